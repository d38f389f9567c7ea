#pragma once

#include <concepts>

#include <lbt/core/fluid_cell.hpp>

namespace lbt {

/// The plasma at every lab position (t, x, y, z), with zero temperature where there is none.
/// Threads may call `at` at the same time.
template <class M>
concept Medium = requires(const M& medium, const FourVector& position) {
  { medium.at(position) } -> std::convertible_to<FluidCell>;
};

/// What lies ahead on a straight path: all of its plasma is between two lab times, and
/// T × p·u/E stays at or below `hottest`. The default says that there is none.
struct Passage {
  double begin = 0;
  double end = 0;
  double hottest = 0;
};

/// A medium that can look ahead, which lets a propagator skip the vacuum and take long strides.
template <class M>
concept BoundedMedium = Medium<M> &&
    requires(const M& medium, const FourVector& position, const ThreeVector& velocity) {
  { medium.passage(position, velocity) } -> std::same_as<Passage>;
};

/// A medium that is the same `cell()` throughout every passage.
template <class M>
concept UniformMedium = BoundedMedium<M> && requires(const M& medium) {
  { medium.cell() } -> std::convertible_to<FluidCell>;
};

/// In GeV. Expanding media hold no plasma below it, unless told otherwise.
inline constexpr double default_critical_temperature = 0.165;

}  // namespace lbt
