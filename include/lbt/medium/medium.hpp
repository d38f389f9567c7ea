#pragma once

#include <algorithm>
#include <array>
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
  double begin = 0;
  double end = 0;
  Exposure exposure{};
  bool is_last = true;  ///< there is no plasma after `end` either
};

namespace detail {

/// A Leg for a parton of 1 GeV, as it travels in a Passage. Whoever hands that on may have changed
/// it, or the plasma, so the leg holds only while both are still as it remembers them.
struct SealedLeg {
  Leg leg;
  std::array<double, 3> passage;
  double sample;

  /// A number that tells one plasma from another, just after the leg's begin.
  template <Medium M>
  double sample_of(const M& medium, const FourVector& position, const ThreeVector& velocity) const {
    const double time = leg.begin + 1e-3 * std::min(leg.end - leg.begin, 1.0);
    const FluidCell cell = medium.at(position + (time - position.t()) * FourVector{1, velocity});
    return cell.temperature * (2 - dot3(velocity, {0, cell.flow}));
  }
};

}  // namespace detail

/// What lies ahead on a straight path: all of its plasma is between two lab times, and
/// T × p·u/E stays at or below `hottest`. The default says that there is none.
struct Passage {
  double begin = 0;
  double end = 0;
  double hottest = 0;
  std::optional<detail::SealedLeg> first_leg{};  ///< set by `with_first_leg`
};

/// For the `passage` of a medium that has a `leg`: adds that, so that a wrapper or a derived class
/// which hands on the passage gets its tight bounds too.
template <Medium M>
Passage with_first_leg(Passage passage, const M& medium, const FourVector& position,
                       const ThreeVector& velocity) {
  detail::SealedLeg first{
      medium.leg(position, velocity, 1.0), {passage.begin, passage.end, passage.hottest}, 0};
  if (!(first.leg.begin < first.leg.end)) return passage;
  first.sample = first.sample_of(medium, position, velocity);
  passage.first_leg = first;
  return passage;
}

/// A medium that can look ahead, which lets a propagator skip the vacuum and take long strides.
template <class M>
concept BoundedMedium = Medium<M> &&
    requires(const M& medium, const FourVector& position, const ThreeVector& velocity) {
  { medium.passage(position, velocity) } -> std::same_as<Passage>;
};

/// One with a `cell()`. With Promise::uniform, that is the plasma throughout every passage.
template <class M>
concept UniformMedium = BoundedMedium<M> && requires(const M& medium) {
  { medium.cell() } -> std::convertible_to<FluidCell>;
};

/// In GeV. Expanding media hold no plasma below it, unless told otherwise.
inline constexpr double default_critical_temperature = 0.165;

}  // namespace lbt
