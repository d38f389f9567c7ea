#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/transport/detail/screened_flights.hpp>
#include <lbt/transport/detail/thinned_flight.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt {

/// Free flights with no time step, and so no step bias.
///
/// Where the rate is constant, a flight is exponential. In a varying medium, and for a rate that
/// grows with time, the optical depth is sampled exactly by null collisions.
class ContinuousTime {
 public:
  using Promises = lbt::Promises<ContinuousTime, Promise::batches>;

  /// A medium with no `passage` gives no bound, so candidates come every `mean_step` fm on average.
  /// That is exact while the rate stays below 1/mean_step. Where it is higher, a candidate stands
  /// for several scatterings, which keeps their mean number right. Unless the rate is steady it
  /// also looks one such step ahead, and is exact unless the plasma in between is 30% hotter than
  /// at both ends.
  explicit ContinuousTime(double mean_step = 0.1)
      : blind_bound_{1 / detail::require_positive("the mean step", mean_step)} {}

  /// Moves the parton to its next scattering, or to lab time `until` in fm, as Propagator states.
  /// Throws LimitExceeded for a flight that takes too many steps.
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
    if constexpr (Promising<M, Promise::uniform> && Promising<R, Promise::steady>) {
      fly_uniformly<Capacity>(partons, until, rates, medium, stops, rng);
    } else {
      find_stops<Capacity>(partons, until, rates, medium, stops, rng);
      detail::Selection<Capacity> through;
      for (std::size_t i = 0; i < partons.size(); ++i) through.add_if(i, !stops[i]);
      for (const std::size_t i : through.take()) {
        detail::stream_to(*partons[i], detail::end_time(*partons[i], until, medium));
      }
    }
  }

  /// Exponential draws, with the logarithms of a block in vector registers.
  template <std::size_t Capacity, RandomEngine Engine>
  static void draw_depths(std::array<double, Capacity>& depths, std::size_t size, Engine& rng) {
    constexpr std::size_t lanes = std::min(Capacity, detail::lane_count);
    std::fill_n(&depths[(size - 1) / lanes * lanes], lanes, 1);
    for (std::size_t i = 0; i < size; ++i) depths[i] = uniform(rng);
    for (std::size_t first = 0; first < size; first += lanes) {
      Eigen::Map<Eigen::Array<double, lanes, 1>> pack{&depths[first]};
      pack = -pack.log();
    }
  }

  /// The rate is known, so a flight needs no look-up.
  template <std::size_t Capacity, RateSource R, UniformMedium M, RandomEngine Engine>
  [[gnu::flatten, gnu::noinline]] static void fly_uniformly(std::span<Parton* const> partons,
                                                            double until, const R& rates,
                                                            const M& medium, std::span<Stop> stops,
                                                            Engine& rng) {
    const FluidCell& cell = medium.cell();
    const std::size_t size = partons.size();
    std::array<double, Capacity> depths;
    draw_depths(depths, size, rng);
    std::array<double, Capacity> per_fm;
    const bool has_plasma = detail::has_plasma(cell);
    for (std::size_t i = 0; i < size; ++i)
      per_fm[i] = has_plasma ? rates.rate(*partons[i], cell) : 0;
    for (std::size_t i = 0; i < size; ++i) {  // no branch depends on chance
      Parton& parton = *partons[i];
      const double path =
          depths[i] / (detail::require_rate(per_fm[i], parton, cell) + detail::tiny_rate);
      const Passage passage = medium.passage(parton.position, velocity(parton));
      const double begin =
          std::max(passage.begin, std::max(parton.position.t(), parton.formation_time));
      const std::array times{detail::end_time(parton, until, medium), begin + path};
      const int scatterings = times[1] < std::min(passage.end, times[0]) ? 1 : 0;
      parton.position = position_at(parton, std::max(times[scatterings], parton.position.t()));
      stops[i] = {scatterings, cell};
    }
  }

  template <std::size_t Capacity, RateSource R, Medium M, RandomEngine Engine>
  void find_stops(std::span<Parton* const> partons, double until, const R& rates, const M& medium,
                  std::span<Stop> stops, Engine& rng) const {
    if constexpr (Capacity > 1 && detail::UsesRateBound<R> && Promising<M, Promise::grid>) {
      detail::ScreenedFlights<R>::run(partons, until, rates, medium.grid(), stops, rng);
    } else {
      using Reached = detail::ThinnedFlight::Reached;
      const detail::Lookout<R, M> lookout{rates, medium, blind_bound_};
      detail::Block<detail::ThinnedFlight> block;
      const std::span flights = block.first(partons.size());
      detail::Selection<Capacity> open;
      detail::Selection<Capacity> candidates;
      for (std::size_t i = 0; i < partons.size(); ++i) {
        flights[i].start(*partons[i], stops[i], until, medium);
        if constexpr (Promising<M, Promise::uniform> &&
                      requires { rates.is_frozen(*partons[i], medium.cell()); }) {
          open.add_if(i, !rates.is_frozen(*partons[i], medium.cell()));  // which it then stays
        } else {
          open.add_if(i, true);
        }
      }
      for (int step = 0; !open.empty(); ++step) {
        if (step == detail::max_steps) detail::reject_flight(until);
        const auto all = open.take();
        for (const std::size_t i : all) flights[i].look_ahead(lookout, medium);
        for (const std::size_t i : all) {
          const Reached reached = flights[i].template move<R>(exponential(rng));
          open.add_if(i, reached == Reached::leg_end);
          candidates.add_if(i, reached == Reached::candidate);
        }
        const auto due = candidates.take();
        for (const std::size_t i : due) flights[i].look_at(medium);
        for (const std::size_t i : due) flights[i].ask(rates);
        for (const std::size_t i : due)
          open.add_if(i, !flights[i].template is_real<R, M>(uniform(rng)));
      }
    }
  }

  double blind_bound_;
};

}  // namespace lbt
