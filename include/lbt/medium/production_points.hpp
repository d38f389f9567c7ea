#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include <lbt/medium/grid.hpp>
#include <lbt/random/draws.hpp>

namespace lbt {

/// Draws the vertices of hard processes, at t = z = 0. It chooses a node of the transverse plane by
/// its weight, and the vertex is uniform within half a step of it.
class ProductionPoints {
 public:
  /// From the first frame of a grid, at the η nearest to zero. Binary collisions go as T_A T_B and
  /// the entropy as √(T_A T_B), so a node has the weight s² ∝ T⁶.
  explicit ProductionPoints(const Grid& grid) : x_{grid.shape().x}, y_{grid.shape().y} {
    const GridAxis& eta = grid.shape().eta;
    std::size_t middle = 0;
    for (std::size_t k = 1; k < eta.count; ++k) {
      if (std::abs(eta.at(k)) < std::abs(eta.at(middle))) middle = k;
    }
    add_up([&](std::size_t i, std::size_t j) {
      return std::pow(grid.nodes()[grid.shape().index(0, i, j, middle)].temperature, 6);
    });
    if (cumulative_.back() == 0) {
      detail::fail(
          "no vertex can be drawn: the grid's first frame has a temperature of 0 everywhere");
    }
  }

  /// From the weight `density(x, y)` at the nodes of these axes. Throws InvalidValue if it is
  /// negative anywhere, or zero everywhere.
  template <std::invocable<double, double> Density>
  ProductionPoints(const GridAxis& x, const GridAxis& y, Density density) : x_{x}, y_{y} {
    cumulative_.reserve(GridShape{{1, 1, 2}, x, y}.size() / 2);  // which checks the axes
    add_up([&](std::size_t i, std::size_t j) {
      return detail::require_non_negative("the density of vertices", density(x.at(i), y.at(j)));
    });
    detail::require_positive("the integral of the density of vertices", total_weight());
  }

  /// The weight's integral over x and y. For a grid that is ∫ T⁶ dx dy, in GeV⁶ fm², which stands
  /// in for its number of binary collisions.
  double total_weight() const { return cumulative_.back() * x_.step * y_.step; }

  /// Draws one vertex, (0, x, y, 0) in fm.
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
  template <std::invocable<std::size_t, std::size_t> Weight>
  void add_up(Weight weight) {
    double sum = 0;
    for (std::size_t i = 0; i < x_.count; ++i) {
      for (std::size_t j = 0; j < y_.count; ++j) cumulative_.push_back(sum += weight(i, j));
    }
  }

  GridAxis x_;
  GridAxis y_;
  std::vector<double> cumulative_;
};

}  // namespace lbt
