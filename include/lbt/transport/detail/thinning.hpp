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

inline RateBound require_bound(RateBound bound, const Parton& parton) {
  const double sum = bound.constant + bound.slope;
  if (!(bound.constant >= 0 && bound.slope >= 0 && sum < 1e18) || escapes_comparison(sum)) {
    fail("the bound on the rate of flavour ", parton.flavour, " must be finite and not negative, ",
         "but is ", bound.constant, " + ", bound.slope, " x clock");
  }
  return bound;
}

/// Is the rate above its bound by more than rounding, which grows with the flow's γ²?
[[gnu::cold, gnu::noinline]] inline bool exceeds(double rate, double bound, const Parton& parton,
                                                 const FluidCell& cell) {
  if (rate <= bound * (1 + 1e-4 + 1e-13 / (1 - squared(cell.flow)))) return false;
  // Far forward, a momentum from single precision can be too spacelike for p·u to mean anything.
  return -dot(parton.momentum, parton.momentum) <=
         1e-4 * std::pow(fluid_frame_energy(parton.momentum, cell), 2);
}

[[noreturn, gnu::cold, gnu::noinline]] inline void reject_bound(
    double rate, double bound, const Parton& parton, const FluidCell& cell,
    const char* suspect = "`rate_bound` or `max_rate`, and in a KernelSum that of each part") {
  fail("the rate of flavour ", parton.flavour, " is ", rate, "/fm, above its bound of ", bound,
       "/fm, at T = ", cell.temperature, ", p.u = ", fluid_frame_energy(parton.momentum, cell),
       " and a clock of ", parton.position.t() - parton.formation_time, " fm: check ", suspect);
}

}  // namespace lbt::detail
