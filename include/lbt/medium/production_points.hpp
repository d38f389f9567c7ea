#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include <lbt/medium/grid.hpp>
#include <lbt/random/draws.hpp>

namespace lbt {

/// Draws the vertices of hard processes from the first frame of a grid, at the η nearest to zero.
///
/// Binary collisions go as T_A T_B and the entropy as √(T_A T_B), so a node is chosen with the
/// weight s² ∝ T⁶. The vertex is uniform within half a step of it, at t = z = 0.
class ProductionPoints {
 public:
  explicit ProductionPoints(const Grid& grid) : x_{grid.shape().x}, y_{grid.shape().y} {
    const GridAxis& eta = grid.shape().eta;
    std::size_t middle = 0;
    for (std::size_t k = 1; k < eta.count; ++k) {
      if (std::abs(eta.at(k)) < std::abs(eta.at(middle))) middle = k;
    }
    double sum = 0;
    for (std::size_t i = 0; i < x_.count; ++i) {
      for (std::size_t j = 0; j < y_.count; ++j) {
        sum += std::pow(grid.nodes()[grid.shape().index(0, i, j, middle)].temperature, 6);
        cumulative_.push_back(sum);
      }
    }
    if (sum == 0) {
      detail::fail(
          "no vertex can be drawn: the grid's first frame has a temperature of 0 everywhere");
    }
  }

  template <RandomEngine Engine>
  FourVector operator()(Engine& rng) const {
    const auto found =
        std::lower_bound(cumulative_.begin(), cumulative_.end(), uniform(rng) * cumulative_.back());
    const auto node = static_cast<std::size_t>(found - cumulative_.begin());
    const double x = x_.at(node / y_.count) + (uniform(rng) - 0.5) * x_.step;
    const double y = y_.at(node % y_.count) + (uniform(rng) - 0.5) * y_.step;
    return {0, x, y, 0};
  }

 private:
  GridAxis x_;
  GridAxis y_;
  std::vector<double> cumulative_;
};

}  // namespace lbt
