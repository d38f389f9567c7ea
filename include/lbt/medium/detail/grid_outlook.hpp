#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include <lbt/core/four_vector.hpp>
#include <lbt/medium/grid_shape.hpp>

namespace lbt::detail {

/// Bounds on the plasma that a straight path can still meet in a grid.
///
/// A path that heads into one quadrant of the (x, y) plane stays in it, and meets only later
/// frames. So for each frame, tile of cells and quadrant, we keep the largest T (γ − u·n) over all
/// that lies ahead, with u and the direction n in the frame that moves with η.
class GridOutlook {
 public:
  GridOutlook(const GridShape& shape, std::span<const GridNode> nodes, double critical_temperature)
      : shape_{shape},
        tile_{shape.eta.count >= 16  ? 1U
              : shape.eta.count >= 4 ? 2U
                                     : 4U},  // 1/16 of the nodes' memory
        nx_{(shape.x.count - 2) / tile_ + 1},
        ny_{(shape.y.count - 2) / tile_ + 1},
        bounds_((shape.tau.count - 1) * nx_ * ny_, Quadrants::Zero()) {
    for (std::size_t frame = shape.tau.count - 1; frame-- > 0;) {
      survey(frame, nodes, critical_temperature);
      look_ahead(frame);
    }
  }

  /// After it there is no plasma.
  double last_tau() const { return last_tau_; }

  double hottest(std::size_t frame, const FourVector& position, const ThreeVector& velocity) const {
    const auto tile = [&](const GridAxis& axis, double coordinate, std::size_t count) {
      const double place = (coordinate - axis.first) / (axis.step * static_cast<double>(tile_));
      return place > 0 ? static_cast<std::size_t>(std::min(place, static_cast<double>(count - 1)))
                       : 0;
    };
    const std::size_t at =
        index(frame, tile(shape_.x, position.x(), nx_), tile(shape_.y, position.y(), ny_));
    return bounds_[at][(velocity.x() < 0 ? 1 : 0) + (velocity.y() < 0 ? 2 : 0)];
  }

 private:
  using Quadrants = Eigen::Array4f;  // heading for (+, +), (−, +), (+, −) and (−, −)

  std::size_t index(std::size_t frame, std::size_t i, std::size_t j) const {
    return (frame * nx_ + i) * ny_ + j;
  }

  /// Only the flow against the heading counts. The bound is convex in u, so it peaks at a corner.
  Quadrants in_cell(const GridNode* corner, double critical_temperature) const {
    const std::size_t corners = shape_.eta.count == 1 ? 8 : 16;
    const auto node = [&](std::size_t i) -> const GridNode& {
      return corner[shape_.index(i & 1, i >> 1 & 1, i >> 2 & 1, i >> 3)];
    };
    float temperature = 0;
    for (std::size_t i = 0; i < corners; ++i) {
      temperature = std::max(temperature, node(i).temperature);
    }
    Quadrants doppler = Quadrants::Zero();
    if (temperature < critical_temperature || temperature == 0) return doppler;

    for (std::size_t i = 0; i < corners; ++i) {
      const auto [unused, ux, uy, ueta] = node(i);
      const Quadrants against2 = (ux * Quadrants{-1, 1, -1, 1}).max(0).square() +
                                 (uy * Quadrants{-1, -1, 1, 1}).max(0).square();
      doppler = doppler.max(std::sqrt(1 + ux * ux + uy * uy + ueta * ueta) +
                            (against2 + (ueta * ueta + 1e-12F)).sqrt());
    }
    return doppler * (temperature * (1 + 1e-5F));  // with room for single precision
  }

  void survey(std::size_t frame, std::span<const GridNode> nodes, double critical_temperature) {
    for (std::size_t i = 0; i + 1 < shape_.x.count; ++i) {
      for (std::size_t j = 0; j + 1 < shape_.y.count; ++j) {
        Quadrants& bound = bounds_[index(frame, i / tile_, j / tile_)];
        for (std::size_t k = 0; k < std::max<std::size_t>(shape_.eta.count - 1, 1); ++k) {
          bound = bound.max(in_cell(&nodes[shape_.index(frame, i, j, k)], critical_temperature));
        }
        if (bound[0] > 0) last_tau_ = std::max(last_tau_, shape_.tau.at(frame + 1));
      }
    }
  }

  /// Starts from each quadrant's far corner, so that the tiles ahead are complete.
  void look_ahead(std::size_t frame) {
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
      const auto bound = [&](std::size_t at_frame, std::size_t i, std::size_t j) -> float& {
        return bounds_[index(at_frame, quadrant % 2 == 0 ? nx_ - 1 - i : i,
                             quadrant < 2 ? ny_ - 1 - j : j)][quadrant];
      };
      for (std::size_t i = 0; i < nx_; ++i) {
        for (std::size_t j = 0; j < ny_; ++j) {
          float& here = bound(frame, i, j);
          if (i > 0) here = std::max(here, bound(frame, i - 1, j));
          if (j > 0) here = std::max(here, bound(frame, i, j - 1));
          if (frame + 2 < shape_.tau.count) here = std::max(here, bound(frame + 1, i, j));
        }
      }
    }
  }

  GridShape shape_;
  std::size_t tile_;  // cells along a side
  std::size_t nx_;
  std::size_t ny_;
  std::vector<Quadrants> bounds_;
  double last_tau_ = 0;
};

}  // namespace lbt::detail
