#pragma once

#include <algorithm>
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

  double at(double clock) const { return constant + slope * clock; }

  friend RateBound operator+(const RateBound& a, const RateBound& b) {
    return {a.constant + b.constant, a.slope + b.slope};
  }
  friend RateBound operator*(double factor, const RateBound& bound) {
    return {factor * bound.constant, factor * bound.slope};
  }
};

/// `rate_bound` bounds the parton's rate in every cell within the exposure, wherever on its path.
/// It gives a number, or a RateBound if the rate grows with the clock.
template <class R>
concept BoundedRate = requires(const R& source, const Parton& parton, const Exposure& exposure) {
  RateBound{source.rate_bound(parton, exposure)};
};

namespace detail {

template <class R>
concept HasRate = requires(const R& source, const Parton& parton, const FluidCell& cell) {
  { source.rate(parton, cell) } -> std::convertible_to<double>;
};

template <class R>
concept HasMaxRate = requires(const R& source, const Flavour& flavour, const double& hottest) {
  { source.max_rate(flavour, hottest) } -> std::convertible_to<double>;
};

/// Its `rate_bound` has the last word, so a rate above that is an error.
template <class R>
concept StrictlyBounded = Promising<R, Promise::rate_bound> ||(BoundedRate<R> && !HasMaxRate<R>);

/// False for an infinite or absurd bound, and for NaN.
inline bool is_bound(double rate) {
  return rate < 1e18 && !escapes_comparison(rate);
}

}  // namespace detail

/// All that a propagator needs: `rate` per fm of lab time, and a bound. In place of `rate_bound`,
/// `max_rate(flavour, hottest)` will do, which holds at any energy and time.
template <class R>
concept RateSource = detail::HasRate<R> &&(BoundedRate<R> || detail::HasMaxRate<R>);

/// The bound of any RateSource, for a kernel around it or a propagator. A class with both kinds may
/// have inherited either, so the larger counts, unless it makes Promise::rate_bound. But no
/// `max_rate` is asked beside a RateBound, which says that the rate may grow without limit.
template <RateSource R>
auto bound_of(const R& source, const Parton& parton, const Exposure& exposure) {
  if constexpr (!BoundedRate<R>) {
    return static_cast<double>(source.max_rate(parton.flavour, exposure.hottest));
  } else {
    const auto tight = source.rate_bound(parton, exposure);
    if constexpr (detail::StrictlyBounded<R> || !std::convertible_to<decltype(tight), double>) {
      return tight;
    } else {
      const double loose = source.max_rate(parton.flavour, exposure.hottest);
      return std::max<double>(tight, detail::is_bound(loose) ? loose : 0);
    }
  }
}

namespace detail {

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

/// A rate is never asked for in vacuum, which a policy need not know.
inline bool has_plasma(const FluidCell& cell) {
  return require_non_negative("temperature", cell.temperature) > 0;
}

template <RateSource R>
double checked_rate(const R& source, const Parton& parton, const FluidCell& cell) {
  return has_plasma(cell) ? require_rate(source.rate(parton, cell), parton, cell) : 0;
}

}  // namespace detail
}  // namespace lbt
