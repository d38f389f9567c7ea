#pragma once

#include <concepts>

#include <lbt/core/detail/inherited.hpp>
#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/parton.hpp>

namespace lbt {
namespace detail {

/// Stands in for infinity where numbers are multiplied.
inline constexpr double unbounded = 1e100;

}  // namespace detail

/// The most that a parton meets on a piece of its path, with E its energy in the lab. So p·u T is
/// at most E × `hottest`.
struct Exposure {
  double hottest = 0;                      ///< T p·u/E, in GeV
  double hardest = detail::unbounded;      ///< p·u/T; 1e100 if the medium cannot tell
  double temperature = detail::unbounded;  ///< T, in GeV; likewise
};

/// rate ≤ constant + slope × clock, with the clock in lab time since the parton's `formation_time`.
struct RateBound {
  double constant = 0;  ///< in 1/fm
  double slope = 0;     ///< in 1/fm²

  double at(double clock) const { return constant + slope * clock; }

  friend RateBound operator+(const RateBound& a, const RateBound& b) {
    return {a.constant + b.constant, a.slope + b.slope};
  }
  friend RateBound operator*(double factor, const RateBound& bound) {
    return {factor * bound.constant, factor * bound.slope};
  }
};

/// `rate_bound` bounds the parton's rate in every cell within the exposure, wherever on its path.
/// It gives a number if the rate does not depend on the clock, and a RateBound if it may. A rate
/// above it throws. It is not inherited, since a derived class may have changed the rate.
template <class R>
concept BoundedRate = requires(const R& source, const Parton& parton, const Exposure& exposure) {
  RateBound{source.rate_bound(parton, exposure)};
  requires !requires {
    requires detail::is_inherited<R, decltype(&R::rate_bound)>;
  };
};

/// All that a propagator needs: `rate` per fm of lab time, and a bound. In place of `rate_bound`,
/// `max_rate(flavour, hottest)` will do, which holds at any energy and time.
template <class R>
concept RateSource = requires(const R& source, const Parton& parton, const FluidCell& cell) {
  { source.rate(parton, cell) } -> std::convertible_to<double>;
  requires BoundedRate<R> || requires {
    { source.max_rate(parton.flavour, cell.temperature) } -> std::convertible_to<double>;
  };
};

/// The bound of any RateSource, for a kernel around it or a propagator.
template <RateSource R>
auto bound_of(const R& source, const Parton& parton, const Exposure& exposure) {
  if constexpr (BoundedRate<R>) {
    return source.rate_bound(parton, exposure);
  } else {
    return static_cast<double>(source.max_rate(parton.flavour, exposure.hottest));
  }
}

}  // namespace lbt
