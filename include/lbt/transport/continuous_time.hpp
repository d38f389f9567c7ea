#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/transport/detail/thinned_flight.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt {

/// Free flights with no time step, and so no step bias.
///
/// Where the rate is constant, a flight is exponential. In a varying medium, and for a rate that
/// grows with time, the optical depth is sampled exactly by null collisions.
class ContinuousTime {
 public:
  /// A medium with no `passage` gives no bound, so candidates come every `mean_step` fm on average.
  /// That is exact while the rate stays below 1/mean_step. Where it is higher, a candidate stands
  /// for several scatterings, which keeps their mean number right.
  explicit ContinuousTime(double mean_step = 0.1)
      : blind_bound_{1 / detail::require_positive("the mean step", mean_step)} {}

  template <RateSource R, Medium M, RandomEngine Engine>
  Stop advance(Parton& parton, double until, const R& rates, const M& medium, Engine& rng) const {
    Stop stop;
    Parton* const one = &parton;
    advance_block<1>({&one, 1}, until, rates, medium, {&stop, 1}, rng);
    return stop;
  }

  /// The same for several partons, and faster: each step is taken for all, so that they overlap.
  template <RateSource R, Medium M, RandomEngine Engine>
  void advance(std::span<Parton* const> partons, double until, const R& rates, const M& medium,
               std::span<Stop> stops, Engine& rng) const {
    if (stops.size() != partons.size()) {
      detail::fail(partons.size(), " partons need as many stops, not ", stops.size());
    }
    for (std::size_t first = 0; first < partons.size(); first += detail::block_size) {
      const std::size_t size = std::min(detail::block_size, partons.size() - first);
      advance_block<detail::block_size>(partons.subspan(first, size), until, rates, medium,
                                        stops.subspan(first, size), rng);
    }
  }

 private:
  template <std::size_t Capacity, RateSource R, Medium M, RandomEngine Engine>
  void advance_block(std::span<Parton* const> partons, double until, const R& rates,
                     const M& medium, std::span<Stop> stops, Engine& rng) const {
    detail::require_finite("the end time", until);
    if constexpr (UniformMedium<M> && !detail::Growing<R>) {
      std::array<double, Capacity> paths;
      for (std::size_t i = 0; i < partons.size(); ++i) paths[i] = exponential(rng);
      for (std::size_t i = 0; i < partons.size(); ++i) {
        paths[i] /= rates.rate(*partons[i], medium.cell()) + 1 / detail::unbounded;
      }
      for (std::size_t i = 0; i < partons.size(); ++i) {
        const double end = detail::end_time(*partons[i], until, medium);
        stops[i] = {fly(*partons[i], paths[i], end, medium), medium.cell()};
      }
    } else {
      thin<Capacity>(partons, until, rates, medium, stops, rng);
    }
  }

  /// Flies `path` fm through the plasma and returns 1, or to the end time and returns 0. No branch
  /// depends on chance.
  template <UniformMedium M>
  static int fly(Parton& parton, double path, double until, const M& medium) {
    const Passage passage = medium.passage(parton.position, velocity(parton));
    const double time =
        std::max(passage.begin, std::max(parton.position.t(), parton.formation_time)) + path;
    const int scatterings = time < std::min(passage.end, until) ? 1 : 0;
    const std::array times{until, time};
    parton.position = position_at(parton, std::max(times[scatterings], parton.position.t()));
    return scatterings;
  }

  template <std::size_t Capacity, RateSource R, Medium M, RandomEngine Engine>
  void thin(std::span<Parton* const> partons, double until, const R& rates, const M& medium,
            std::span<Stop> stops, Engine& rng) const {
    using Flight = detail::ThinnedFlight;
    std::array<Flight, Capacity> flights;
    std::array<double, Capacity> ends;
    detail::Selection<Flight, Capacity> open;
    detail::Selection<Flight, Capacity> candidates;
    for (std::size_t i = 0; i < partons.size(); ++i) {
      ends[i] = detail::end_time(*partons[i], until, medium);
      flights[i].template start<R>(*partons[i], stops[i], ends[i], medium);
      open.add_if(&flights[i], true);
    }
    for (int step = 0; !open.empty(); ++step) {
      if (step == detail::max_steps) detail::reject_flight(until);
      const std::span<Flight* const> all = open.take();
      for (Flight* const flight : all) flight->look_ahead(rates, medium, blind_bound_);
      for (Flight* const flight : all) {
        const Flight::Reached reached = flight->move<R>(exponential(rng));
        open.add_if(flight, reached == Flight::Reached::leg_end);
        candidates.add_if(flight, reached == Flight::Reached::candidate);
      }
      const std::span<Flight* const> due = candidates.take();
      for (Flight* const flight : due) flight->look_at(medium);
      for (Flight* const flight : due)
        open.add_if(flight, !flight->is_real<M>(rates, uniform(rng)));
    }
    for (std::size_t i = 0; i < partons.size(); ++i) {
      if (!stops[i]) detail::stream_to(*partons[i], ends[i]);
    }
  }

  double blind_bound_;
};

}  // namespace lbt
