#pragma once

#include <cmath>
#include <concepts>

#include <lbt/core/detail/standard.hpp>

// What media and kernels tell a propagator, so that it can space its candidates.

namespace lbt::detail {

/// One of our own media or kernels, whose shortcuts we may take. A class derived from it is none,
/// as it may have changed the physics.
template <class T>
concept Ours = std::same_as<typename T::ExactType, T>;

/// Stands in for infinity where numbers are multiplied.
inline constexpr double unbounded = 1e100;

/// Keeps a free path finite where the rate is zero.
inline constexpr double tiny_rate = 1e-300;

/// Bounds on the plasma that one parton meets on a piece of its path. The default is vacuum.
struct Exposure {
  double hottest = 0;  ///< T p·u/E
  double hardest = 0;  ///< p·u/T
};

/// The next piece of a path, in lab time. There is no plasma before `begin`.
struct Leg {
  double begin = 0;
  double end = 0;
  Exposure exposure{};
  bool is_last = true;  ///< nor any after `end`
};

/// rate ≤ constant + slope × clock, with the clock in lab time since the parton's formation.
struct RateBound {
  double constant = 0;
  double slope = 0;

  double at(double clock) const { return constant + slope * clock; }

  /// The time from `clock` in which the bound integrates to `depth`.
  double time_for(double depth, double clock) const {
    const double now = at(clock);
    return 2 * depth / (now + std::sqrt(now * now + 2 * slope * depth) + tiny_rate);
  }
};

}  // namespace lbt::detail
