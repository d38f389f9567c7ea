#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include <lbt/core/parton.hpp>
#include <lbt/medium/detail/proper_time.hpp>
#include <lbt/medium/medium.hpp>
#include <lbt/rates/rate_bound.hpp>

namespace lbt::detail {

/// What a parton meets in exactly this cell.
inline Exposure exposure_in(const FluidCell& cell, const FourVector& momentum) {
  if (!(cell.temperature > 0)) return {.temperature = 0};
  const double energy = std::abs(fluid_frame_energy(momentum, cell));
  return {cell.temperature * energy / momentum.e(), energy / cell.temperature, cell.temperature};
}

/// The next piece of the parton's path: a short one with tight bounds where the medium has them,
/// and otherwise its whole passage.
template <BoundedMedium M>
Leg next_leg(const M& medium, const Parton& parton, const ThreeVector& velocity) {
  const FourVector& x = parton.position;
  if constexpr (Promising<M, Promise::grid>) {
    return medium.grid().leg(x, velocity, parton.momentum.e());
  } else if constexpr (Promising<M, Promise::legs>) {
    Leg leg = medium.leg(x, velocity, parton.momentum.e());
    leg.begin = std::max(leg.begin, x.t());
    return leg;
  } else {
    const auto [begin, end, hottest, first] = medium.passage(x, velocity);
    Leg leg{std::max(begin, x.t()), end, {hottest}};
    if constexpr (Promising<M, Promise::uniform>) {
      leg.exposure = exposure_in(medium.cell(), parton.momentum);
    } else if (first && first->passage == std::array{begin, end, hottest} &&
               std::abs(first->sample_of(medium, x, velocity) - first->sample) <=
                   1e-6 * first->sample) {
      leg = first->leg;
      leg.begin = std::max(leg.begin, x.t());
      leg.exposure.hardest *= parton.momentum.e();
    }
    return leg;
  }
}

inline bool is_open(const Passage& passage) {
  return passage.hottest > 0 && passage.begin < passage.end;
}

/// A plasma has an end if light leaves it in every slanted direction. So a slab has one.
template <Medium M>
[[gnu::noinline]] void require_end(const M& medium, const FourVector& position) {
  if constexpr (BoundedMedium<M>) {
    for (int octant = 0; octant < 8; ++octant) {
      const auto sign = [&](int bit) { return (octant >> bit & 1) == 0 ? 1.0 : -1.0; };
      const Passage passage =
          medium.passage(position, {0.48 * sign(0), 0.6 * sign(1), 0.64 * sign(2)});
      if (is_open(passage) && !is_finite(passage.end)) {
        fail("a run to the end is impossible, as this plasma never ends: give a time, a box or a ",
             "critical temperature");
      }
    }
  } else {
    fail("a run to the end needs a medium with `passage`: give a time");
  }
}

/// The lab time at which the parton's passage ends, or its own if it has none. Flattened, so that
/// the compiler drops the first leg.
template <Medium M>
[[gnu::flatten]] double end_of_passage(const Parton& parton, const M& medium) {
  double begin = parton.position.t();
  if constexpr (Promising<M, Promise::grid>) {
    const ProperTimePath path{parton.position, parton.momentum.pz() / parton.momentum.e()};
    const double end = path.time_at(medium.grid().last_tau());
    return end < unbounded && medium.grid().last_tau() > 0 ? end : begin;
  } else if constexpr (BoundedMedium<M>) {
    const Passage passage = medium.passage(parton.position, velocity(parton));
    if (!is_open(passage)) return begin;
    if (is_finite(passage.end)) return std::max(passage.end, begin);
    begin = std::max(passage.begin, begin);
  }
  require_end(medium, parton.position);
  return begin + 1e4;  // at rest in a box, or along a slab: time enough to be knocked out
}

/// Is there plasma on the parton's path? It errs towards yes, by the reach of the medium's bounds.
template <BoundedMedium M>
bool meets_plasma(Parton parton, const M& medium) {
  for (const ThreeVector direction = velocity(parton);;) {
    const Leg leg = next_leg(medium, parton, direction);
    if (!(leg.end > leg.begin)) return false;
    // A run to the end leaves a parton within rounding of it.
    if (leg.exposure.hottest > 0 && leg.end - leg.begin > 1e-6 * std::abs(leg.begin)) return true;
    if (leg.is_last) return false;
    parton.position = position_at(parton, leg.end);
  }
}

}  // namespace lbt::detail
