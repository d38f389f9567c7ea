#pragma once

#include <algorithm>
#include <cmath>

#include <lbt/random/draws.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt {

/// Free flights with no time step, and so no step bias.
///
/// In a uniform medium a flight is exponential. In a varying one the optical depth is sampled
/// exactly by null collisions: candidates come at a rate that bounds the true one, and each is real
/// with the ratio of the two.
class ContinuousTime {
 public:
  /// A medium with no `passage` gives no bound, so candidates come every `mean_step` fm on average.
  /// That is exact while the rate stays below 1/mean_step. Where it is higher, a candidate stands
  /// for several scatterings, which keeps their mean number right.
  explicit ContinuousTime(double mean_step = 0.1)
      : blind_bound_{1 / detail::require_positive("the mean step", mean_step)} {}

  template <RateSource R, Medium M, RandomEngine Engine>
  [[gnu::always_inline]] Stop advance(Parton& parton, double until, const R& rates, const M& medium,
                                      Engine& rng) const {
    detail::require_finite("the end time", until);
    Stop stop;
    if constexpr (UniformMedium<M>) {
      stop = fly(parton, until, rates, medium, rng);
    } else {
      stop = thin(parton, until, rates, medium, rng);
    }
    if (!stop) detail::stream_to(parton, until);
    return stop;
  }

 private:
  template <RateSource R, UniformMedium M, RandomEngine Engine>
  [[gnu::always_inline]] static Stop fly(Parton& parton, double until, const R& rates,
                                         const M& medium, Engine& rng) {
    const Passage passage = medium.passage(parton.position, velocity(parton));
    const double begin = std::max({passage.begin, parton.position.t(), parton.formation_time});
    const double duration = std::min(passage.end, until) - begin;
    const double rate = rates.rate(parton, medium.cell());
    const double depth = exponential(rng);
    if (!(depth < rate * duration)) return {};
    detail::stream_to(parton, begin + depth / rate);
    return {1, medium.cell()};
  }

  template <RateSource R, Medium M, RandomEngine Engine>
  Stop thin(Parton& parton, double until, const R& rates, const M& medium, Engine& rng) const {
    const ThreeVector direction = velocity(parton);
    detail::stream_to(parton, std::min(parton.formation_time, until));
    for (int step = 0; step < detail::max_steps; ++step) {
      double begin = parton.position.t();
      double end = until;
      double bound = blind_bound_;
      if constexpr (BoundedMedium<M>) {
        const Passage passage = medium.passage(parton.position, direction);
        begin = std::max(begin, passage.begin);
        end = std::min(end, passage.end);
        bound = rates.max_rate(parton.flavour, passage.hottest);
      }
      const double depth = exponential(rng);
      if (!(begin < end && depth < bound * (end - begin))) return {};
      detail::stream_to(parton, begin + depth / bound);

      const FluidCell cell = medium.at(parton.position);
      const double expected = detail::require_countable(rates.rate(parton, cell) / bound);
      const int scatterings = static_cast<int>(expected + uniform(rng));
      if (scatterings > 0) return {scatterings, cell};
    }
    detail::reject_flight(until);
  }

  double blind_bound_;
};

}  // namespace lbt
