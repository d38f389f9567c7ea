#pragma once

#include <algorithm>
#include <array>
#include <span>

#include <lbt/core/detail/columns.hpp>
#include <lbt/medium/detail/grid_paths.hpp>
#include <lbt/medium/grid.hpp>
#include <lbt/radiation/interaction.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/transport/detail/thinning.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt::detail {

/// The null collisions of ThinnedFlight for a block of partons in a grid, in vector registers.
///
/// A candidate has a level, uniform below its leg's bound, and is real if the rate is above that.
/// Most of the others already fail against a bound at their own place, which is cheap. So only
/// about one candidate a scattering moves its parton, and asks the medium and the kernel.
template <UsesRateBound R, std::same_as<Floats> Pack = Floats>
class ScreenedFlights {
 public:
  /// Leaves those that find no scattering somewhere on their way.
  template <RandomEngine Engine>
  static void run(std::span<Parton* const> partons, double until, const R& rates,
                  const Grid& medium, std::span<Stop> stops, Engine& rng) {
    ScreenedFlights flights{rates, medium, partons.size()};
    for (std::size_t i = 0; i < partons.size(); ++i) flights.start(*partons[i], stops[i], until);
    for (int step = 0; flights.size_ > 0; ++step) {
      if (step == max_steps) reject_flight(until);
      flights.bound_legs(rng);
      flights.move();
      flights.settle(until);
    }
  }

 private:
  static constexpr bool may_grow = !Promising<R, Promise::steady>;

  enum Field : std::size_t { time_, until_, clock_, fields };
  enum Scratch : std::size_t { constant_, slope_, ceiling_, level_, overshoot_, scratches };

  struct Lane {
    Parton* parton;
    Stop* stop;
    double start;  ///< the lab time from which its columns count
  };

  ScreenedFlights(const R& rates, const Grid& medium, std::size_t count)
      : rates_{rates},
        medium_{medium},
        paths_{medium.paths<Pack>(count)},
        state_{count},
        scratch_{count} {
    for (auto& draws : draws_)
      std::fill_n(draws.begin(), (count + lane_count - 1) / lane_count * lane_count, 1);
  }

  void start(Parton& parton, Stop& stop, double until) {
    stop.scatterings = 0;
    stream_to(parton, std::min(parton.formation_time, until));
    const double start =
        paths_.start(size_, parton.position, velocity(parton), parton.momentum.e());
    if (!(start < std::min(until, unbounded))) return;
    lanes_[size_] = {&parton, &stop, start};
    state_[time_][size_] = 0;
    state_[until_][size_] = static_cast<float>(std::min(until - start, 1e30));
    state_[clock_][size_] = static_cast<float>(std::min(start - parton.formation_time, 1e15));
    ++size_;
  }

  template <RandomEngine Engine>
  [[gnu::flatten]] void bound_legs(Engine& rng) {
    for (std::size_t first = 0; first < size_; first += lane_count) {
      paths_.find_tiles(first, state_[time_].pack(first));
    }
    for (std::size_t i = 0; i < size_; ++i) paths_.prefetch_tile(i);
    for (std::size_t i = 0; i < size_; ++i) {
      const std::uint64_t bits = random_bits(rng);
      draws_[0][i] = static_cast<std::int32_t>(bits >> 33);
      draws_[1][i] = static_cast<std::int32_t>(bits & 0x7fffffff);
    }
    for (std::size_t i = 0; i < size_; ++i) is_last_[i] = paths_.find_leg(i);
    for (std::size_t i = 0; i < size_; ++i) {
      const RateBound bound = bound_for(i);
      scratch_[constant_][i] = static_cast<float>(bound.constant);
      if constexpr (may_grow) scratch_[slope_][i] = static_cast<float>(bound.slope);
    }
  }

  /// A leg has about 1 GeV fm of T p·u/E.
  RateBound bound_for(std::size_t i) const {
    const Exposure exposure = paths_.exposure(i);
    const Parton& parton = *lanes_[i].parton;
    return require_bound(RateBound{bound_of(rates_, parton, exposure)}, parton) +
           RateBound{audits_per_leg * exposure.hottest};
  }

  /// To the next candidate or the leg's end.
  [[gnu::flatten]] void move() {
    for (std::size_t first = 0; first < size_; first += lane_count) {
      const auto uniforms = [&](std::size_t which) -> Pack {
        using Integers = Eigen::Array<std::int32_t, Pack::SizeAtCompileTime, 1>;
        return Eigen::Map<const Integers>{&draws_[which][first]}.template cast<float>() * 0x1p-31F +
               0x1p-32F;
      };
      const Pack depth = (-uniforms(0).log()).max(1e-9F);
      const Pack time = state_[time_].pack(first);
      Pack before = scratch_[constant_].pack(first);
      Pack after;
      if constexpr (may_grow) {
        before += scratch_[slope_].pack(first) * (state_[clock_].pack(first) + time);
        after = (before.square() + 2 * scratch_[slope_].pack(first) * depth).sqrt();
      } else {
        after = before;
      }
      const Pack candidate = time + 2 * depth / (before + after + 1e-30F);
      const Pack end = paths_.leg_ends(first).min(state_[until_].pack(first));
      const Pack reached = candidate.min(end);
      state_[time_].pack(first) = reached;
      scratch_[overshoot_].pack(first) = candidate - end;
      scratch_[ceiling_].pack(first) = after;
      scratch_[level_].pack(first) = uniforms(1) * after;
      paths_.find_cells(first, reached);
    }
  }

  /// Keeps the candidates that pass the bound at their own place.
  [[gnu::flatten]] void screen(Selection<block_size>& candidates) {
    const auto due = candidates.take();
    std::array<const GridNode*, block_size> corners;
    for (const std::size_t i : due) corners[i] = paths_.fetch_cell(i);
    for (const std::size_t i : due) paths_.read_cell(i, corners[i]);
    for (std::size_t first = 0; first < size_; first += lane_count) paths_.find_exposures(first);
    for (const std::size_t i : due) candidates.add_if(i, paths_.exposure(i).hottest > 0);
    for (const std::size_t i : candidates.take()) {
      const double clock = may_grow ? state_[clock_][i] + state_[time_][i] : 0;
      const auto here = static_cast<float>(bound_for(i).at(clock));
      scratch_[ceiling_][i] = std::min(scratch_[ceiling_][i], here);
      candidates.add_if(i, scratch_[level_][i] < here);
    }
  }

  /// Tests the candidates, and frees the lanes of the flights that are over.
  void settle(double until) {
    std::array<bool, block_size> is_over;
    Selection<block_size> candidates;
    for (std::size_t i = 0; i < size_; ++i) {
      const bool is_candidate = scratch_[overshoot_][i] < 0;
      const bool is_late = state_[time_][i] >= state_[until_][i];
      is_over[i] = ((is_candidate ? 0 : 1) & ((is_last_[i] ? 1 : 0) | (is_late ? 1 : 0))) != 0;
      candidates.add_if(i, is_candidate);
    }
    screen(candidates);
    const auto likely = candidates.take();
    for (const std::size_t i : likely) {
      const Lane& lane = lanes_[i];
      lane.parton->position =
          position_at(*lane.parton, std::min(lane.start + state_[time_][i], until));
      lane.stop->cell = medium_.at(lane.parton->position);
    }
    for (const std::size_t i : likely) {
      const Lane& lane = lanes_[i];
      const FluidCell& cell = lane.stop->cell;
      const double rate = rate_in(rates_, *lane.parton, cell);
      const double bound = scratch_[ceiling_][i];
      if (rate > bound && exceeds(rate, bound, *lane.parton, cell)) {
        reject_bound(rate, bound, *lane.parton, cell);
      }
      is_over[i] = scratch_[level_][i] < rate;
      lane.stop->scatterings = is_over[i] ? 1 : 0;
    }

    Selection<block_size> over;
    for (std::size_t i = size_; i-- > 0;) over.add_if(i, is_over[i]);
    for (const std::size_t i : over.take()) {
      --size_;
      lanes_[i] = lanes_[size_];
      state_.copy(size_, i);
      paths_.copy(size_, i);
    }
  }

  const R& rates_;
  const Grid& medium_;
  GridPaths<Pack> paths_;
  ColumnSet<fields> state_;
  ColumnSet<scratches> scratch_;
  std::array<std::array<std::int32_t, block_size>, 2> draws_;
  std::array<bool, block_size> is_last_;
  std::array<Lane, block_size> lanes_;
  std::size_t size_ = 0;
};

}  // namespace lbt::detail
