#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include <lbt/core/detail/lanes.hpp>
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
  Stop advance(Parton& parton, double until, const R& rates, const M& medium, Engine& rng) const {
    detail::require_finite("the end time", until);
    if constexpr (UniformMedium<M>) {
      const double path = exponential(rng) / (rates.rate(parton, medium.cell()) + tiny_rate);
      return {fly(parton, path, until, medium), medium.cell()};
    } else {
      Stop stop = thin(parton, until, rates, medium, rng);
      if (!stop) detail::stream_to(parton, until);
      return stop;
    }
  }

  /// The same for several partons, and faster: each step is taken for all, so that they overlap.
  template <RateSource R, UniformMedium M, RandomEngine Engine>
  [[gnu::noinline]] void advance(std::span<Parton* const> partons, double until, const R& rates,
                                 const M& medium, std::span<Stop> stops, Engine& rng) const {
    detail::require_finite("the end time", until);
    if (stops.size() != partons.size()) {
      detail::fail(partons.size(), " partons need as many stops, not ", stops.size());
    }
    using detail::block_size;
    const FluidCell& cell = medium.cell();
    for (std::size_t first = 0; first < partons.size(); first += block_size) {
      const std::size_t size = std::min(block_size, partons.size() - first);
      std::array<double, block_size> path;
      std::array<double, block_size> rate;
      path.fill(1);
      rate.fill(1);
      for (std::size_t i = 0; i < size; ++i) path[i] = uniform(rng);
      for (std::size_t i = 0; i < size; ++i) rate[i] = rates.rate(*partons[first + i], cell);
      for (std::size_t i = 0; i < size; i += detail::lane_count) {
        Eigen::Map<detail::Lanes> lanes{&path[i]};
        lanes = -lanes.log() / (Eigen::Map<detail::Lanes>{&rate[i]} + tiny_rate);
      }
      for (std::size_t i = 0; i < size; ++i) {
        stops[first + i] = {fly(*partons[first + i], path[i], until, medium), cell};
      }
    }
  }

 private:
  static constexpr int candidates_per_bound = 4;  // a new bound is tighter, but costs a look-up
  static constexpr double tiny_rate = 1e-300;     // keeps a free path finite where the rate is zero

  /// Flies `path` fm through the plasma and returns 1, or to the end time and returns 0. No branch
  /// depends on chance.
  template <UniformMedium M>
  [[gnu::always_inline]] static int fly(Parton& parton, double path, double until,
                                        const M& medium) {
    const Passage passage = medium.passage(parton.position, velocity(parton));
    const double time =
        std::max(passage.begin, std::max(parton.position.t(), parton.formation_time)) + path;
    const int scatterings = time < std::min(passage.end, until) ? 1 : 0;
    const std::array times{until, time};
    parton.position = position_at(parton, std::max(times[scatterings], parton.position.t()));
    return scatterings;
  }

  template <RateSource R, Medium M, RandomEngine Engine>
  Stop thin(Parton& parton, double until, const R& rates, const M& medium, Engine& rng) const {
    const ThreeVector direction = velocity(parton);
    detail::stream_to(parton, std::min(parton.formation_time, until));
    // Always drawn one ahead, while the processor waits for the medium.
    double depth = exponential(rng);
    for (int step = 0; step < detail::max_steps;) {
      double time = parton.position.t();
      double end = until;
      double bound = blind_bound_;
      if constexpr (BoundedMedium<M>) {
        const Passage passage = medium.passage(parton.position, direction);
        time = std::max(time, passage.begin);
        end = std::min(end, passage.end);
        bound = rates.max_rate(parton.flavour, passage.hottest);
      }
      const double spacing = 1 / (bound + tiny_rate);
      const FourVector start = parton.position;
      for (int i = 0; i < candidates_per_bound; ++i) {
        ++step;
        time += spacing * depth;
        if (!(time < end)) return {};
        depth = exponential(rng);
        const FourVector x = start + (time - start.t()) * FourVector{1, direction};
        parton.position = {time, x.x(), x.y(), x.z()};

        const FluidCell cell = medium.at(parton.position);
        if (cell.temperature == 0) break;  // there may be no more plasma ahead
        const double expected = rates.rate(parton, cell) * spacing;
        const double rounded_up = expected + uniform(rng);
        if (!(rounded_up < 1)) {
          return {static_cast<int>(detail::require_countable(rounded_up)), cell};
        }
      }
    }
    detail::reject_flight(until);
  }

  double blind_bound_;
};

}  // namespace lbt
