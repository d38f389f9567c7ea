#pragma once

#include <cmath>

#include <lbt/rates/rate_bound.hpp>

// What both kinds of flight by null collisions share.

namespace lbt::detail {

/// Keeps a free path finite where the rate is zero.
inline constexpr double tiny_rate = 1e-300;

/// Candidates that every leg in plasma gets beyond its bound, on average. They find out a bound
/// that is so low that it would give none.
inline constexpr double audits_per_leg = 0.005;

template <RateSource R>
RateBound checked_bound(const R& rates, const Parton& parton, const Exposure& exposure) {
  const RateBound bound{bound_of(rates, parton, exposure)};
  const double sum = bound.constant + bound.slope;
  if (!(bound.constant >= 0 && bound.slope >= 0 && sum < 1e18) || escapes_comparison(sum)) {
    fail("the bound on the rate of flavour ", parton.flavour, " must be finite and not negative, ",
         "but is ", bound.constant, " + ", bound.slope, " x clock",
         exposure.temperature < unbounded ? "" : "; this medium gives no bound on T");
  }
  return bound;
}

/// Throws for a rate that is above its bound by more than rounding, which grows with the flow's γ².
[[gnu::cold, gnu::noinline]] inline void require_bounded(double rate, double bound,
                                                         const Parton& parton,
                                                         const FluidCell& cell) {
  if (rate <= bound * (1 + 1e-4 + 1e-13 / (1 - cell.flow.squaredNorm()))) return;
  // Far forward, a momentum from single precision can be too spacelike for p·u to mean anything.
  const double energy = fluid_frame_energy(parton.momentum, cell);
  if (-dot(parton.momentum, parton.momentum) > 1e-4 * energy * energy && is_finite(rate)) return;
  fail("the rate of flavour ", parton.flavour, " is ", rate, "/fm, above its bound of ", bound,
       "/fm, at T = ", cell.temperature, ", p.u = ", energy, " and a clock of ",
       parton.position.t() - parton.formation_time, " fm: check `rate_bound`");
}

}  // namespace lbt::detail
