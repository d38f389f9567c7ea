#pragma once

#include <concepts>

#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/parton.hpp>
#include <lbt/core/promises.hpp>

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

  /// The bound in 1/fm, at a clock in fm.
  double at(double clock) const { return constant + slope * clock; }

  /// The bound on the sum of two rates.
  friend RateBound operator+(const RateBound& a, const RateBound& b) {
    return {a.constant + b.constant, a.slope + b.slope};
  }
  /// The bound on a rate times a factor that is not negative.
  friend RateBound operator*(double factor, const RateBound& bound) {
    return {factor * bound.constant, factor * bound.slope};
  }
};

namespace detail {

template <class R>
concept HasRate = requires(const R& source, const Parton& parton, const FluidCell& cell) {
  { source.rate(parton, cell) } -> std::convertible_to<double>;
};

template <class R>
concept HasRateBound = requires(const R& source, const Parton& parton, const Exposure& exposure) {
  RateBound{source.rate_bound(parton, exposure)};
};

template <class R>
concept HasMaxRate = requires(const R& source, const Flavour& flavour, const double& hottest) {
  { source.max_rate(flavour, hottest) } -> std::convertible_to<double>;
};

/// Its `rate_bound` has a slope in the clock.
template <class R>
concept Grows = requires(const R& source, const Parton& parton, const Exposure& exposure) {
  { source.rate_bound(parton, exposure) } -> std::convertible_to<RateBound>;
};

}  // namespace detail

/// `rate_bound` bounds the parton's rate in every cell within the exposure, wherever on its path.
/// It gives a number, or a RateBound if the rate grows with the clock. A rate above it throws. As
/// with Promises, only the class that wrote it is a model: a derived one may have another rate.
template <class R>
concept BoundedRate = detail::HasRateBound<R> && !detail::InheritsRateBound<R>;

/// All that a propagator needs: `rate` per fm of lab time, and a bound. In place of `rate_bound`,
/// `max_rate(flavour, hottest)` will do, which holds at any energy and time.
template <class R>
concept RateSource = detail::HasRate<R> &&(detail::HasRateBound<R> || detail::HasMaxRate<R>);

namespace detail {

/// An inherited `rate_bound` is the last resort, for a class that has no `max_rate`, or only that
/// of a base whose rate grows. Flights check it like any other.
template <class R>
concept UsesRateBound = BoundedRate<R> ||(HasRateBound<R> && !HasMaxRate<R>) ||
                        (Grows<R> && InheritsMaxRate<R>);

[[noreturn, gnu::cold, gnu::noinline]] inline void reject_rate(double rate, const Parton& parton,
                                                               const FluidCell& cell) {
  fail("a `rate` must be finite and not negative, but is ", rate, "/fm for flavour ",
       parton.flavour, " with E = ", parton.momentum.e(), " GeV, at T = ", cell.temperature,
       " GeV and (t, x, y, z) = ", parton.position);
}

inline double require_rate(double rate, const Parton& parton, const FluidCell& cell) {
  if (!(rate >= 0 && rate < unbounded) || escapes_comparison(rate)) reject_rate(rate, parton, cell);
  return rate;
}

inline bool has_plasma(const FluidCell& cell) {
  return require_non_negative("temperature", cell.temperature) > 0;
}

/// The rate, checked, and 0 in vacuum.
template <RateSource R>
double rate_in(const R& source, const Parton& parton, const FluidCell& cell) {
  return has_plasma(cell) ? require_rate(source.rate(parton, cell), parton, cell) : 0;
}

}  // namespace detail

/// The bound of any RateSource, for a kernel around it or a propagator.
template <RateSource R>
auto bound_of(const R& source, const Parton& parton, const Exposure& exposure) {
  if constexpr (detail::UsesRateBound<R>) {
    return source.rate_bound(parton, exposure);
  } else {
    return static_cast<double>(source.max_rate(parton.flavour, exposure.hottest));
  }
}

}  // namespace lbt
