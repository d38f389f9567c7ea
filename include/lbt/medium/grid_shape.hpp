#pragma once

#include <cmath>
#include <cstddef>
#include <string_view>

#include <lbt/core/errors.hpp>

namespace lbt {

/// Evenly spaced nodes.
struct GridAxis {
  double first = 0;       ///< the coordinate of node 0
  double step = 1;        ///< from one node to the next
  std::size_t count = 1;  ///< the number of nodes

  /// The coordinate of a node, counted from 0.
  double at(std::size_t node) const { return first + step * static_cast<double>(node); }
  double last() const { return at(count - 1); }  ///< That of the last node.
};

/// The axes of a grid: τ, x and y in fm, and the space-time rapidity η. One node in η, the default,
/// means boost invariance.
struct GridShape {
  GridAxis tau{};  ///< the proper time, from above 0; it needs two nodes or more, as do x and y
  GridAxis x{};    ///< across the beam
  GridAxis y{};    ///< likewise
  GridAxis eta{};  ///< η = artanh(z/t)

  /// The most that a grid may have: 2²⁹ nodes, or 8.6 GB.
  static constexpr std::size_t max_nodes = std::size_t{1} << 29;

  /// The number of nodes. Throws InvalidValue if the axes make no sense, and LimitExceeded beyond
  /// `max_nodes`, so call it before allocating.
  std::size_t size() const {
    const double nodes =
        checked("tau", tau, 2) * checked("x", x, 2) * checked("y", y, 2) * checked("eta", eta, 1);
    detail::require_positive("the grid's first tau", tau.first);
    if (nodes > max_nodes) {
      detail::fail<LimitExceeded>("a grid of ", tau.count, " x ", x.count, " x ", y.count, " x ",
                                  eta.count, " nodes passes the limit of ", max_nodes,
                                  ": use a coarser one");
    }
    return static_cast<std::size_t>(nodes);
  }

  /// Where a node is stored: η runs fastest, and τ slowest.
  std::size_t index(std::size_t i_tau, std::size_t i_x, std::size_t i_y,
                    std::size_t i_eta = 0) const {
    return ((i_tau * x.count + i_x) * y.count + i_y) * eta.count + i_eta;
  }

 private:
  static double checked(std::string_view name, const GridAxis& axis, std::size_t least) {
    if (axis.count < least) {
      detail::fail("the grid needs at least ", least, " nodes in ", name, ", but has ", axis.count);
    }
    detail::require_finite(detail::text("the grid's first ", name), axis.first);
    if (axis.count > 1) {
      detail::require_positive(detail::text("the grid's step in ", name), axis.step);
    }
    return static_cast<double>(axis.count);
  }
};

/// The plasma at one node. The flow is the spatial four-velocity γv in the frame that moves with η,
/// so `ueta` is zero for Bjorken flow, and any interpolated speed is below 1.
struct GridNode {
  float temperature = 0;  ///< in GeV
  float ux = 0;           ///< γv along x
  float uy = 0;           ///< γv along y
  float ueta = 0;         ///< γv along the beam, which is τ u^η
};

}  // namespace lbt
