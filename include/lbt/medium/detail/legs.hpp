#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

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

inline bool covers(const Exposure& most, const Exposure& met) {
  return met.hottest == 0 ||
         (met.hottest <= (1 + 1e-9) * most.hottest && met.hardest <= (1 + 1e-9) * most.hardest &&
          met.temperature <= (1 + 1e-9) * most.temperature);
}

/// The plasma at a place within a passage.
template <Medium M>
FluidCell cell_at(const M& medium, const FourVector& position) {
  if constexpr (Promising<M, Promise::uniform>) return medium.cell();
  return medium.at(position);
}

/// The passage without its first leg. Flattened, so that the compiler drops the work for that.
template <BoundedMedium M>
[[gnu::flatten]] Passage bare_passage(const M& medium, const FourVector& position,
                                      const ThreeVector& velocity) {
  const Passage passage = medium.passage(position, velocity);
  return {passage.begin, passage.end, passage.hottest};
}

/// What is left of a whole passage.
template <BoundedMedium M>
Leg leg_of(const Passage& passage, const M& medium, const Parton& parton) {
  Leg leg{std::max(passage.begin, parton.position.t()), passage.end, {passage.hottest}};
  if constexpr (UniformMedium<M>) {
    const Exposure in_cell = exposure_in(medium.cell(), parton.momentum);
    if constexpr (Promising<M, Promise::uniform>)
      leg.exposure = in_cell;
    else
      leg.exposure.hottest = std::max(passage.hottest, in_cell.hottest);
  }
  return leg;
}

template <class M>
concept PromisesLegs =
    Promising<M, Promise::legs> || Promising<M, Promise::grid> || Promising<M, Promise::uniform>;

/// The next piece of the parton's path: one with tight bounds where the medium promises them, and
/// otherwise its whole passage.
template <BoundedMedium M>
Leg next_leg(const M& medium, const Parton& parton, const ThreeVector& velocity) {
  const FourVector& x = parton.position;
  if constexpr (Promising<M, Promise::grid>) {
    return medium.grid().leg(x, velocity, parton.momentum.e());
  } else if constexpr (Promising<M, Promise::legs>) {
    Leg leg = medium.leg(x, velocity, parton.momentum.e());
    if (!leg.is_last && leg.end <= x.t()) {  // rounding has left the parton on the last leg
      leg = medium.leg(position_at(parton, x.t() + 1e-12 * (1 + std::abs(x.t()))), velocity,
                       parton.momentum.e());
    }
    leg.begin = std::max(leg.begin, x.t());
    if (!(leg.begin < leg.end) && !(leg.is_last && leg.begin >= leg.end)) {
      fail("a medium's `leg` must end after its begin and after t = ", x.t(),
           " fm, unless it is the last, but is from ", leg.begin, " to ", leg.end);
    }
    return leg;
  } else {
    return leg_of(bare_passage(medium, x, velocity), medium, parton);
  }
}

/// The start of an open passage with the bounds of its `first_leg`, or of the medium's `cell()`.
/// Nobody has promised those, so this is empty unless `at` keeps within them: at both its ends, and
/// every half fm where it claims vacuum. A forward parton's longer leg gets 16 steps, as its time
/// is dilated.
template <BoundedMedium M>
std::optional<Leg> offered_leg(const Passage& passage, const M& medium, const Parton& parton) {
  Leg leg{std::max(passage.begin, parton.position.t())};
  if (const std::optional<Leg>& first = passage.first_leg) {
    leg.end = first->is_last && first->exposure.hottest == 0 ? passage.end : first->end;
    leg.exposure = first->exposure;
    leg.exposure.hardest *= parton.momentum.e();
  } else if constexpr (UniformMedium<M>) {
    leg.end = leg.begin + 1;
    leg.exposure = exposure_in(medium.cell(), parton.momentum);
  } else {
    return std::nullopt;
  }
  leg.end = std::min(leg.end, passage.end);
  leg.is_last = leg.end == passage.end;
  const double length = leg.end - leg.begin;
  if (!(length > 0 && length < unbounded)) return std::nullopt;
  const double steps = leg.exposure.hottest > 0 ? 1 : std::min(std::ceil(2 * length), 16.0);
  for (int n = 0; n <= steps; ++n) {
    const double share =
        0.001 + 0.998 * n / steps;  // right at an end, rounding could break a bound
    const FluidCell cell = medium.at(position_at(parton, leg.begin + share * length));
    if (!covers(leg.exposure, exposure_in(cell, parton.momentum))) return std::nullopt;
  }
  return leg;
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

/// The lab time at which the parton's passage ends, or its own if it has none.
template <Medium M>
double end_of_passage(const Parton& parton, const M& medium) {
  double begin = parton.position.t();
  if constexpr (Promising<M, Promise::grid>) {
    const ProperTimePath path{parton.position, parton.momentum.pz() / parton.momentum.e()};
    const double end = path.time_at(medium.grid().last_tau());
    return end < unbounded && medium.grid().last_tau() > 0 ? end : begin;
  } else if constexpr (BoundedMedium<M>) {
    const Passage passage = bare_passage(medium, parton.position, velocity(parton));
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
