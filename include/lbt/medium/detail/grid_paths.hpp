#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include <lbt/core/detail/columns.hpp>
#include <lbt/medium/detail/grid_interpolation.hpp>
#include <lbt/medium/detail/grid_outlook.hpp>
#include <lbt/medium/detail/proper_time.hpp>
#include <lbt/rates/rate_bound.hpp>

namespace lbt::detail {

/// Straight paths through a grid, in columns for the vector registers. It gives bounds alone, so
/// single precision does, with a margin. Times count from each path's own start, where nothing
/// cancels at any rapidity: τ² = τ₀² + (2 slope + curvature t) t. It is a template so that only
/// flights through a grid compile it.
template <std::same_as<Floats> Pack = Floats>
class GridPaths {
 public:
  GridPaths(const GridShape& shape, const GridNode* nodes, const GridOutlook& outlook,
            double critical_temperature, std::size_t count)
      : shape_{shape},
        nodes_{nodes},
        outlook_{outlook},
        coldest_{static_cast<float>(std::max(critical_temperature * (1 - margin), 1e-20))},
        slack_{outlook.peak() * misplacement(shape)},
        path_{count},
        scratch_{count} {}

  /// Starts a path in `lane`, and returns the lab time from which it counts. That is `unbounded` if
  /// there is no plasma ahead.
  double start(std::size_t lane, const FourVector& position, const ThreeVector& velocity,
               double energy) {
    const double vz = velocity.z();
    const ProperTimePath path{position, vz};
    const auto [begin, tau, pace] = path.entry(shape_.tau.first);
    if (!(tau < outlook_.last_tau() && begin < 1e15)) return unbounded;
    const FourVector x = position + (begin - position.t()) * FourVector{1, velocity};
    const auto set = [&](Field field, double value) {
      path_[field][lane] = static_cast<float>(value);
    };
    set(tau2_, tau * tau);
    set(slope_, pace * tau);
    set(curvature_, std::max((1 - vz) * (1 + vz), 0.0));
    set(x_, x.x());
    set(y_, x.y());
    set(vx_, velocity.x());
    set(vy_, velocity.y());
    set(drift_, x.t() * vz - x.z());
    set(energy_, std::min(energy, 1e15));
    set(sector_, GridOutlook::sector_of(velocity));
    if (shape_.eta.count > 1) {
      const double plus = std::max(x.t() + x.z(), 1e-15);
      const double minus = std::max(x.t() - x.z(), 1e-15);
      set(eta_, std::log(plus / minus) / 2);
      set(plus_, std::abs(1 + vz) / plus);
      set(minus_, std::abs(1 - vz) / minus);
    }
    return begin;
  }

  void copy(std::size_t from, std::size_t to) { path_.copy(from, to); }

  /// Finds the tiles at these times, for the pack of lanes that starts at `first`.
  void find_tiles(std::size_t first, const Pack& time) {
    const Point at = point(first, time);
    const Pack across = (get(vx_, first).square() + get(vy_, first).square()).sqrt();
    const auto [slab, tile] = outlook_.locate(at.tau, at.x, at.y);
    scratch_[pace_].pack(first) = (at.pace * (1 + 1e-5F) - across).max(0);
    scratch_[across_].pack(first) = across;
    scratch_[node_].pack(first) = slab;
    scratch_[node_ + 1].pack(first) = tile;
  }

  /// The tables outgrow the cache. Asking for all lanes first lets the waits overlap.
  void prefetch_tile(std::size_t lane) const {
    outlook_.prefetch(node(1, lane), static_cast<int>(path_[sector_][lane]));
  }

  /// After `find_tiles`: finds the `exposure` of a lane's next leg, and Leg's `is_last`.
  bool find_leg(std::size_t lane) {
    const GridOutlook::View view =
        outlook_.view(node(0, lane), node(1, lane), static_cast<int>(path_[sector_][lane]));
    scratch_[leg_end_][lane] = static_cast<float>(view.last_tau);
    const float along = scratch_[pace_][lane];
    const float across = scratch_[across_][lane];
    scratch_[hottest_][lane] = along * view.bounds[0] + across * view.bounds[1];
    scratch_[hardness_][lane] = along * view.bounds[2] + across * view.bounds[3];
    return view.is_last;
  }

  Exposure exposure(std::size_t lane) const {
    return {scratch_[hottest_][lane], double{path_[energy_][lane]} * scratch_[hardness_][lane],
            outlook_.peak()};
  }

  /// After `find_leg`: the times at which the legs end.
  Pack leg_ends(std::size_t first) const {
    const Pack missing = (scratch_[leg_end_].pack(first).square() - get(tau2_, first)).max(0);
    const Pack slope = get(slope_, first);
    return missing / (slope + (slope.square() + get(curvature_, first) * missing).sqrt());
  }

  /// Finds the cells at these times. A point outside the grid takes the nearest.
  void find_cells(std::size_t first, const Pack& time) {
    const Point at = point(first, time);
    scratch_[pace_].pack(first) = at.pace;
    scratch_[across_].pack(first) = get(drift_, first) * at.inverse_tau;
    const auto locate = [&](std::size_t axis, const GridAxis& nodes, const Pack& coordinate) {
      const auto last = static_cast<float>(nodes.count - 1);
      const Pack steps =
          ((coordinate - static_cast<float>(nodes.first)) / static_cast<float>(nodes.step))
              .max(0)
              .min(last);
      const Pack below = steps.floor().min(std::floor(last * (1 - 1e-7F) - 0.5F));
      scratch_[node_ + axis].pack(first) = below;
      scratch_[fraction_ + axis].pack(first) = steps - below;
    };
    locate(0, shape_.tau, at.tau);
    locate(1, shape_.x, at.x);
    locate(2, shape_.y, at.y);
    if (shape_.eta.count == 1) return;
    const Pack ratio = (1 + get(plus_, first) * time) / (1 + get(minus_, first) * time);
    locate(3, shape_.eta, get(eta_, first) + 0.5F * ratio.log());
  }

  /// After `find_cells`: the first corner of a lane's cell, whose nodes are then on their way.
  const GridNode* fetch_cell(std::size_t lane) const {
    const GridNode* const corner =
        nodes_ + shape_.index(node(0, lane), node(1, lane), node(2, lane),
                              shape_.eta.count > 1 ? node(3, lane) : 0);
    for (const std::size_t frame : {0, 1}) {
      for (const std::size_t i : {0, 1}) __builtin_prefetch(corner + shape_.index(frame, i, 0));
    }
    return corner;
  }

  /// Interpolates T and u for a lane.
  void read_cell(std::size_t lane, const GridNode* corner) {
    const auto fraction = [&](std::size_t axis) { return scratch_[fraction_ + axis][lane]; };
    const auto cell = interpolate<typename Pack::Scalar>(
        shape_, corner, {fraction(0), fraction(1), fraction(2), fraction(3)});
    for (int i = 0; i < 4; ++i) scratch_[cell_ + i][lane] = cell[i];
  }

  /// After `read_cell`: finds the `exposure` right there, for a pack of lanes.
  void find_exposures(std::size_t first) {
    const auto cell = [&](std::size_t i) -> Pack { return scratch_[cell_ + i].pack(first); };
    const Pack gamma = (1 + cell(1).square() + cell(2).square() + cell(3).square()).sqrt();
    const Pack share =  // p·u/E
        ((1 + margin) * gamma * scratch_[pace_].pack(first) - cell(1) * get(vx_, first) -
         cell(2) * get(vy_, first) - cell(3) * scratch_[across_].pack(first))
            .abs();
    const Pack warmest = cell(0) + slack_;
    const Pack is_hot = ((warmest - coldest_) * 1e20F).max(0).min(1);
    scratch_[hottest_].pack(first) = is_hot * warmest * share;
    scratch_[hardness_].pack(first) = share / (cell(0) - slack_).max(coldest_);
  }

 private:
  static constexpr float margin = 1e-3F;

  /// `drift` is τ p_η/E; `plus` and `minus` are d ln(t ± z)/dt at the start.
  enum Field : std::size_t {
    tau2_,
    slope_,
    curvature_,
    x_,
    y_,
    vx_,
    vy_,
    drift_,
    energy_,
    sector_,
    eta_,
    plus_,
    minus_,
    fields
  };
  enum Scratch : std::size_t {
    pace_,
    across_,
    leg_end_,
    hottest_,
    hardness_,  // `hardest` over E
    node_,
    fraction_ = node_ + 4,
    cell_ = fraction_ + 4,
    scratches = cell_ + 4
  };

  struct Point {
    Pack tau;
    Pack inverse_tau;
    Pack pace;
    Pack x;
    Pack y;
  };

  /// The share of a cell by which rounding may move a point. Towards an edge where T falls to 0, no
  /// relative margin would cover that.
  static float misplacement(const GridShape& shape) {
    const double life = shape.tau.at(shape.tau.count - 1);
    double cells = 0;
    for (const GridAxis* axis : {&shape.tau, &shape.x, &shape.y, &shape.eta}) {
      if (axis->count == 1) continue;
      cells += (life + std::abs(axis->first)) / axis->step + static_cast<double>(axis->count);
    }
    return static_cast<float>(5e-7 * cells);
  }

  Pack get(Field field, std::size_t first) const { return path_[field].pack(first); }
  std::size_t node(std::size_t axis, std::size_t lane) const {
    return static_cast<std::size_t>(static_cast<int>(scratch_[node_ + axis][lane]));
  }

  Point point(std::size_t first, const Pack& time) const {
    const Pack slope = get(slope_, first) + get(curvature_, first) * time;
    const Pack tau = (get(tau2_, first) + (get(slope_, first) + slope) * time).sqrt();
    const Pack inverse = 1 / tau;
    return {tau, inverse, slope * inverse, get(x_, first) + get(vx_, first) * time,
            get(y_, first) + get(vy_, first) * time};
  }

  const GridShape& shape_;
  const GridNode* nodes_;
  const GridOutlook& outlook_;
  float coldest_;
  float slack_;  // in T
  ColumnSet<fields> path_;
  ColumnSet<scratches> scratch_;
};

}  // namespace lbt::detail
