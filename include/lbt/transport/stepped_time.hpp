#pragma once

#include <algorithm>
#include <cmath>

#include <lbt/random/draws.hpp>
#include <lbt/transport/propagator.hpp>

// The paper's two schemes. A parton takes steps of Δt from its own time, the last one shorter, and
// scatters at the end of a step. Their bias is of first order in Δt.

namespace lbt {
namespace detail {

/// `draw(ΔN)` gives the number of scatterings in a step, with ΔN = Δt × the rate, Eq. (11).
template <RateSource R, Medium M, std::invocable<double> Draw>
Stop take_steps(double step, Parton& parton, double until, const R& rates, const M& medium,
                Draw draw) {
  until = end_time(parton, require_finite("the end time", until), medium);
  stream_to(parton, std::min(parton.formation_time, until));
  if ((until - parton.position.t()) / step > max_steps) reject_flight(until);
  while (parton.position.t() < until) {
    const double now = parton.position.t();
    if (now + step == now) fail("a time step of ", step, " fm is lost in rounding at t = ", now);
    stream_to(parton, std::min(now + step, until));
    const FluidCell cell = medium.at(parton.position);
    const double rate = require_rate(rates.rate(parton, cell), parton, cell);
    const double expected = require_countable((parton.position.t() - now) * rate);
    const int scatterings = expected > 0 ? draw(expected) : 0;
    if (scatterings > 0) return {scatterings, cell};
  }
  return {};
}

}  // namespace detail

/// A Poisson number of scatterings in each step, Eq. (10).
class PoissonSteps {
 public:
  /// Δt in fm. Throws InvalidValue unless it is positive.
  explicit PoissonSteps(double step) : step_{detail::require_positive("the time step", step)} {}

  /// Moves the parton to the end of its next step that has scatterings, as Propagator states.
  template <RateSource R, Medium M, RandomEngine Engine>
  Stop advance(Parton& parton, double until, const R& rates, const M& medium, Engine& rng) const {
    return detail::take_steps(step_, parton, until, rates, medium,
                              [&](double expected) { return detail::poisson(expected, rng); });
  }

 private:
  double step_;
};

/// At most one scattering in each step, with the probability 1 − e^−ΔN of Eq. (12).
class OnePerStep {
 public:
  /// Δt in fm. Throws InvalidValue unless it is positive.
  explicit OnePerStep(double step) : step_{detail::require_positive("the time step", step)} {}

  /// Moves the parton to the end of its next step that has a scattering, as Propagator states.
  template <RateSource R, Medium M, RandomEngine Engine>
  Stop advance(Parton& parton, double until, const R& rates, const M& medium, Engine& rng) const {
    return detail::take_steps(step_, parton, until, rates, medium,
                              [&](double expected) { return exponential(rng) < expected ? 1 : 0; });
  }

 private:
  double step_;
};

}  // namespace lbt
