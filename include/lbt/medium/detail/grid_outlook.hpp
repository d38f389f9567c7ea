#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include <lbt/core/detail/columns.hpp>
#include <lbt/core/detail/simd.hpp>
#include <lbt/core/four_vector.hpp>
#include <lbt/medium/grid_shape.hpp>

namespace lbt::detail {

/// Bounds on the plasma that a straight path meets in a grid over its next few fm.
///
/// The plasma is cut into coarse tiles in (τ, x, y), and headings into eight sectors. In the frame
/// that moves with η, with `pace` = dτ/dt, which only falls, and n the heading,
///
///     p·u/E ≤ (pace − v_T) A + v_T B,    A = γ + |u_η|,    B = A − u·n.
///
/// Each tile and sector has the largest TA, TB, A/T and B/T of all tiles that its leg can reach.
class GridOutlook {
 public:
  using Bounds = Simd<float, 4>;

  struct View {
    const Bounds& bounds;
    double last_tau;  ///< up to which they hold
    bool is_last;     ///< there is no plasma ahead after that
  };

  GridOutlook(const GridShape& shape, std::span<const GridNode> nodes,
              double critical_temperature) {
    std::array<std::size_t, 3> from{0, shape.x.count, shape.y.count};
    std::array<std::size_t, 3> to{};
    for_each_hot_cell(shape, nodes, critical_temperature, [&](const Cell& cell) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        from[axis] = std::min(from[axis], cell.place[axis]);
        to[axis] = std::max(to[axis], cell.place[axis] + 1);
      }
      peak_ = std::max(peak_, cell.hottest);
    });
    if (to[0] == 0) return;
    last_tau_ = shape.tau.at(to[0]);
    tau_ = Axis{shape.tau, 0, to[0], 0};
    x_ = Axis{shape.x, from[1], to[1], 1};
    y_ = Axis{shape.y, from[2], to[2], 1};
    bounds_.assign(tau_.count * x_.count * y_.count * sectors, Bounds{0});
    for_each_hot_cell(shape, nodes, critical_temperature, [&](const Cell& cell) { survey(cell); });
    mark_what_lies_ahead();
    for (std::size_t slab = 0; slab < tau_.count; ++slab) extend_over_leg(slab);
  }

  /// After it there is no plasma.
  double last_tau() const { return last_tau_; }

  /// The highest temperature.
  float peak() const { return peak_; }

  /// T (γ + |u|) anywhere from `tau` on, which is before the last.
  double hottest(double tau) const { return hottest_[static_cast<int>(tau_.tile_at(tau))]; }

  /// The slab and the tile of a point before the last τ, or those of a pack of points.
  template <class Number>
  requires std::same_as<Number, double> || std::same_as<Number, Floats> std::array<Number, 2>
  locate(const Number& tau, const Number& x, const Number& y)
  const {
    const Number slab = tau_.tile_at(tau);
    return {slab,
            (slab * static_cast<float>(x_.count) + x_.tile_at(x)) * static_cast<float>(y_.count) +
                y_.tile_at(y)};
  }

  static int sector_of(const ThreeVector& velocity) {
    return (velocity.x() < 0 ? 1 : 0) + (velocity.y() < 0 ? 2 : 0) +
           (std::abs(velocity.y()) > std::abs(velocity.x()) ? 4 : 0);
  }

  void prefetch(std::size_t tile, int sector) const {
    __builtin_prefetch(&bounds_[tile * sectors + sector]);
  }

  View view(std::size_t slab, std::size_t tile, int sector) const {
    const auto [tiles_later, end_tau] = legs_[slab];
    return {bounds_[tile * sectors + sector], end_tau,
            (ahead_[tile + tiles_later] >> (sector & 3) & 1) == 0};
  }

 private:
  static constexpr std::size_t max_tiles = 20;  // along an axis, so the table stays below 1.3 MB
  static constexpr std::size_t sectors = 8;     // 1: towards −x; 2: towards −y; 4: nearer to y

  /// Tiles over a range of cells, with a `margin` of empty ones that stand for all outside.
  struct Axis {
    Axis() = default;
    Axis(const GridAxis& nodes, std::size_t from, std::size_t to, std::size_t margin)
        : cells{(to - from + max_tiles - 1) / max_tiles},
          offset{margin * cells - from},
          count{(to - from + cells - 1) / cells + 2 * margin},
          width{nodes.step * static_cast<double>(cells)},
          inverse_width{(1 - 1e-6) / width},  // so that the last node is still inside
          first{nodes.at(from) - width * static_cast<double>(margin)},
          last_tile{static_cast<double>(count - 1)} {}

    std::size_t tile_of(std::size_t cell) const { return (cell + offset) / cells; }
    double tile_at(double coordinate) const {
      return static_cast<int>(
          std::min(last_tile, std::max(0.0, (coordinate - first) * inverse_width)));
    }
    template <std::same_as<Floats> Pack>
    Pack tile_at(const Pack& coordinate) const {
      const Pack place =
          (coordinate - static_cast<float>(first)) * static_cast<float>(inverse_width);
      return place.max(0).min(static_cast<float>(last_tile)).floor();
    }
    double start_of(std::size_t tile) const { return first + width * static_cast<double>(tile); }

    std::size_t cells = 1;
    std::size_t offset = 0;
    std::size_t count = 0;
    double width = 0;
    double inverse_width = 0;
    double first = 0;
    double last_tile = 0;
  };

  /// The space between 8 or 16 nodes.
  struct Cell {
    std::array<std::size_t, 3> place;
    std::span<const GridNode> corners;
    float coldest;
    float hottest;
  };

  struct LegEnd {
    std::size_t tiles_later;  ///< from a tile to the same one after the leg
    double tau;
  };

  std::size_t tile(std::size_t slab, std::size_t i, std::size_t j) const {
    return (slab * x_.count + i) * y_.count + j;
  }

  template <std::invocable<const Cell&> Visitor>
  static void for_each_hot_cell(const GridShape& shape, std::span<const GridNode> nodes,
                                double critical_temperature, Visitor visit) {
    const std::size_t count = shape.eta.count == 1 ? 8 : 16;
    const auto floor = static_cast<float>(std::max(critical_temperature * (1 - 1e-6), 1e-20));
    std::array<GridNode, 16> corners;
    const auto look_at = [&](std::size_t frame, std::size_t i, std::size_t j, std::size_t k) {
      Cell cell{{frame, i, j}, {corners.data(), count}, 1e30F, 0};
      for (std::size_t n = 0; n < count; ++n) {
        corners[n] =
            nodes[shape.index(frame + (n & 1), i + (n >> 1 & 1), j + (n >> 2 & 1), k + n / 8)];
        cell.coldest = std::min(cell.coldest, std::max(corners[n].temperature, floor));
        cell.hottest = std::max(cell.hottest, corners[n].temperature);
      }
      if (cell.hottest >= floor) visit(cell);
    };
    for (std::size_t frame = 0; frame + 1 < shape.tau.count; ++frame) {
      for (std::size_t i = 0; i + 1 < shape.x.count; ++i) {
        for (std::size_t j = 0; j + 1 < shape.y.count; ++j) {
          for (std::size_t k = 0; k < std::max<std::size_t>(shape.eta.count - 1, 1); ++k) {
            look_at(frame, i, j, k);
          }
        }
      }
    }
  }

  /// A and B are convex in u, so they peak at a corner.
  void survey(const Cell& cell) {
    float a = 0;
    std::array<float, sectors> b{};
    for (const auto& [unused, ux, uy, ueta] : cell.corners) {
      const float across = std::sqrt(ux * ux + uy * uy);
      const float here = std::sqrt(1 + across * across + ueta * ueta) + std::abs(ueta);
      a = std::max(a, here);
      for (std::size_t sector = 0; sector < sectors; ++sector) {
        // −u, along the sector's edge on an axis, and across that edge towards the diagonal.
        float along = (sector & 1) != 0 ? ux : -ux;
        float aside = (sector & 2) != 0 ? uy : -uy;
        if ((sector & 4) != 0) std::swap(along, aside);
        const float against = aside >= 0 && aside <= along
                                  ? across
                                  : std::max(along, (along + aside) * std::sqrt(0.5F));
        b[sector] = std::max(b[sector], here * (1 + 1e-5F) + against);  // room for single precision
      }
    }
    a *= 1 + 1e-5F;
    Bounds* const all =
        &bounds_[sectors * tile(tau_.tile_of(cell.place[0]), x_.tile_of(cell.place[1]),
                                y_.tile_of(cell.place[2]))];
    for (std::size_t sector = 0; sector < sectors; ++sector) {
      all[sector] = all[sector].max(Bounds{a * cell.hottest, b[sector] * cell.hottest,
                                           a / cell.coldest, b[sector] / cell.coldest});
    }
  }

  /// A path stays in its quadrant. This starts from the far corner, so the tiles ahead are
  /// complete.
  void mark_what_lies_ahead() {
    ahead_.assign(tile(tau_.count + 1, 0, 0), 0);
    hottest_.assign(tau_.count + 1, 0);
    for (std::size_t slab = tau_.count; slab-- > 0;) {
      hottest_[slab] = hottest_[slab + 1];
      for (std::size_t n = tile(slab, 0, 0) * sectors; n < tile(slab + 1, 0, 0) * sectors; ++n) {
        hottest_[slab] = std::max<double>(hottest_[slab], bounds_[n][1]);
      }
      for (unsigned quadrant = 0; quadrant < 4; ++quadrant) {
        const auto from_far = [&](std::size_t in, std::size_t i, std::size_t j) {
          return heading(quadrant, in, x_.count - 1 - i, y_.count - 1 - j);
        };
        for (std::size_t i = 0; i < x_.count; ++i) {
          for (std::size_t j = 0; j < y_.count; ++j) {
            int marks = bounds_[from_far(slab, i, j) * sectors][0] > 0
                            ? 15
                            : ahead_[from_far(slab + 1, i, j)];
            if (i > 0) marks |= ahead_[from_far(slab, i - 1, j)];
            if (j > 0) marks |= ahead_[from_far(slab, i, j - 1)];
            ahead_[from_far(slab, i, j)] |= static_cast<std::uint8_t>(marks & 1 << quadrant);
          }
        }
      }
    }
  }

  /// The tile at indices that rise along the sector's heading.
  std::size_t heading(std::size_t sector, std::size_t slab, std::size_t i, std::size_t j) const {
    return tile(slab, (sector & 1) != 0 ? x_.count - 1 - i : i,
                (sector & 2) != 0 ? y_.count - 1 - j : j);
  }

  /// Takes the largest bounds over the leg's later slabs, then over its reach in x, then in y.
  void extend_over_leg(std::size_t slab) {
    // Longer legs have looser bounds, and the plasma changes on the scale of τ.
    const double start = tau_.start_of(slab);
    const auto slabs = static_cast<std::size_t>(
        std::min<double>(std::ceil(std::clamp(0.75 * start, 1.0, 3.5) / tau_.width), max_tiles));
    const std::size_t end = std::min(slab + 1 + slabs, tau_.count);
    legs_.push_back({tile(end - slab, 0, 0), std::min(tau_.start_of(end), last_tau_)});

    for (std::size_t sector = 0; sector < sectors; ++sector) {
      const auto reach = [&](const Axis& axis, bool foremost) {
        const double length = (legs_.back().tau - start) * (foremost ? 1 : std::sqrt(0.5));
        return static_cast<std::size_t>(std::min(std::ceil(length / axis.width), axis.last_tile));
      };
      const auto extend = [&](std::size_t steps, std::size_t dk, std::size_t di, std::size_t dj) {
        for (std::size_t i = 0; i < x_.count; ++i) {
          for (std::size_t j = 0; j < y_.count; ++j) {
            Bounds& here = bounds_[heading(sector, slab, i, j) * sectors + sector];
            for (std::size_t n = 1; n <= steps && i + n * di < x_.count && j + n * dj < y_.count;
                 ++n) {
              here = here.max(
                  bounds_[heading(sector, slab + n * dk, i + n * di, j + n * dj) * sectors +
                          sector]);
            }
          }
        }
      };
      extend(end - slab - 1, 1, 0, 0);
      extend(reach(x_, (sector & 4) == 0), 0, 1, 0);
      extend(reach(y_, (sector & 4) != 0), 0, 0, 1);
    }
  }

  double last_tau_ = 0;
  float peak_ = 0;
  Axis tau_;
  Axis x_;
  Axis y_;
  std::vector<Bounds> bounds_;       // by tile and sector
  std::vector<std::uint8_t> ahead_;  // by tile: the quadrants in which there is or will be plasma
  std::vector<double> hottest_;      // by slab
  std::vector<LegEnd> legs_;         // by slab
};

}  // namespace lbt::detail
