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
/// cancels at any rapidity: τ² = τ₀² + (2 slope + curvature t) t.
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
  void find_tiles(std::size_t first, const Floats& time) {
    const Point at = point(first, time);
    const Floats across = (get(vx_, first).square() + get(vy_, first).square()).sqrt();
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

  /// After `find_tiles`: the Exposure of a lane's next leg. `is_last` as in Leg.
  std::array<double, 2> leg(std::size_t lane, bool& is_last) {
    const GridOutlook::View view =
        outlook_.view(node(0, lane), node(1, lane), static_cast<int>(path_[sector_][lane]));
    is_last = view.is_last;
    scratch_[leg_end_][lane] = static_cast<float>(view.last_tau);
    const float along = scratch_[pace_][lane];
    const float across = scratch_[across_][lane];
    return {along * view.bounds[0] + across * view.bounds[1],
            double{path_[energy_][lane]} * (along * view.bounds[2] + across * view.bounds[3])};
  }

  /// After `leg`: the times at which the legs end.
  Floats leg_ends(std::size_t first) const {
    const Floats missing = (scratch_[leg_end_].pack(first).square() - get(tau2_, first)).max(0);
    const Floats slope = get(slope_, first);
    return missing / (slope + (slope.square() + get(curvature_, first) * missing).sqrt());
  }

  /// Finds the cells at these times. A point outside the grid takes the nearest.
  void find_cells(std::size_t first, const Floats& time) {
    const Point at = point(first, time);
    scratch_[pace_].pack(first) = at.pace;
    scratch_[across_].pack(first) = get(drift_, first) * at.inverse_tau;
    const auto locate = [&](std::size_t axis, const GridAxis& nodes, const Floats& coordinate) {
      const auto last = static_cast<float>(nodes.count - 1);
      const Floats steps =
          ((coordinate - static_cast<float>(nodes.first)) / static_cast<float>(nodes.step))
              .max(0)
              .min(last);
      const Floats below = steps.floor().min(std::floor(last * (1 - 1e-7F) - 0.5F));
      scratch_[node_ + axis].pack(first) = below;
      scratch_[fraction_ + axis].pack(first) = steps - below;
    };
    locate(0, shape_.tau, at.tau);
    locate(1, shape_.x, at.x);
    locate(2, shape_.y, at.y);
    if (shape_.eta.count == 1) return;
    const Floats ratio = (1 + get(plus_, first) * time) / (1 + get(minus_, first) * time);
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

  /// After `find_cells`: the Exposure of a lane right there.
  std::array<double, 2> here(std::size_t lane, const GridNode* corner) const {
    const auto fraction = [&](std::size_t axis) { return scratch_[fraction_ + axis][lane]; };
    const Eigen::Array4f cell =
        interpolate<float>(shape_, corner, {fraction(0), fraction(1), fraction(2), fraction(3)});
    const float gamma = std::sqrt(1 + cell[1] * cell[1] + cell[2] * cell[2] + cell[3] * cell[3]);
    const float share =  // p·u/E
        std::abs((1 + margin) * gamma * scratch_[pace_][lane] - cell[1] * path_[vx_][lane] -
                 cell[2] * path_[vy_][lane] - cell[3] * scratch_[across_][lane]);
    const float warmest = cell[0] + slack_;
    const float is_hot = 0.5F + std::copysign(0.5F, warmest - coldest_);
    return {is_hot * warmest * share,
            double{path_[energy_][lane]} * share / std::max(cell[0] - slack_, coldest_)};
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
    node_,
    fraction_ = node_ + 4,
    scratches = fraction_ + 4
  };

  struct Point {
    Floats tau;
    Floats inverse_tau;
    Floats pace;
    Floats x;
    Floats y;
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

  Floats get(Field field, std::size_t first) const { return path_[field].pack(first); }
  std::size_t node(std::size_t axis, std::size_t lane) const {
    return static_cast<std::size_t>(static_cast<int>(scratch_[node_ + axis][lane]));
  }

  Point point(std::size_t first, const Floats& time) const {
    const Floats slope = get(slope_, first) + get(curvature_, first) * time;
    const Floats tau = (get(tau2_, first) + (get(slope_, first) + slope) * time).sqrt();
    const Floats inverse = 1 / tau;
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
