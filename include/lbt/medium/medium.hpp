#pragma once

#include <concepts>
#include <optional>

#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/promises.hpp>
#include <lbt/rates/rate_bound.hpp>

namespace lbt {

/// The plasma at every lab position (t, x, y, z), with zero temperature where there is none.
/// Threads may call `at` at the same time.
template <class M>
concept Medium = requires(const M& medium, const FourVector& position) {
  { medium.at(position) } -> std::convertible_to<FluidCell>;
};

/// The next piece of a straight path, in lab time, with bounds that are tight because it is short.
/// There is no plasma before `begin`. The default says that there is none at all.
struct Leg {
  double begin = 0;     ///< in fm
  double end = 0;       ///< in fm
  Exposure exposure{};  ///< the most that the parton meets between the two
  bool is_last = true;  ///< there is no plasma after `end` either
};

/// What lies ahead on a straight path: all of its plasma is between two lab times, and
/// T × p·u/E stays at or below `hottest`. The default says that there is none.
struct Passage {
  double begin = 0;    ///< in fm
  double end = 0;      ///< in fm; it may be infinite
  double hottest = 0;  ///< in GeV
  /// Its first leg, for a parton of 1 GeV, for the sake of a class that hands this passage on.
  /// That may have changed the plasma, so a flight compares the leg with `at` before it uses it.
  std::optional<Leg> first_leg{};
};

/// A medium that can look ahead, which lets a propagator skip the vacuum and take long strides.
template <class M>
concept BoundedMedium = Medium<M> &&
    requires(const M& medium, const FourVector& position, const ThreeVector& velocity) {
  { medium.passage(position, velocity) } -> std::same_as<Passage>;
};

/// A BoundedMedium with a `cell()`. With Promise::uniform, that is the plasma in every passage.
template <class M>
concept UniformMedium = BoundedMedium<M> && requires(const M& medium) {
  { medium.cell() } -> std::convertible_to<FluidCell>;
};

/// In GeV. Expanding media hold no plasma below it, unless told otherwise.
inline constexpr double default_critical_temperature = 0.165;

}  // namespace lbt
