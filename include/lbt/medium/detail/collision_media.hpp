#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include <lbt/medium/centrality.hpp>
#include <lbt/medium/ensemble.hpp>

// What the built-in collisions share.

namespace lbt::detail {

[[noreturn]] inline void fail_for_lack_of_plasma(const GlauberCollision& collision) {
  fail("at an impact parameter of ", collision.impact_parameter, " fm and a temperature of ",
       collision.temperature, " GeV, the nuclei have no overlap that is hotter than ",
       collision.critical_temperature, " GeV");
}

inline Grid grid_without_plasma(const GlauberCollision& collision) {
  const GridShape shape{{collision.tau0, 1, 2}, {-1, 2, 2}, {-1, 2, 2}};
  return {shape, std::vector<GridNode>(shape.size()), collision.critical_temperature};
}

/// A boost-invariant grid of the nodes `node(frame, i, j)`.
template <std::invocable<std::size_t, std::size_t, std::size_t> Node>
Grid grid_of(const GridShape& shape, const Node& node, double critical_temperature) {
  std::vector<GridNode> nodes;
  nodes.reserve(shape.size());
  for (std::size_t frame = 0; frame < shape.tau.count; ++frame) {
    for (std::size_t i = 0; i < shape.x.count; ++i) {
      for (std::size_t j = 0; j < shape.y.count; ++j) nodes.push_back(node(frame, i, j));
    }
  }
  return {shape, std::move(nodes), critical_temperature};
}

/// The part of it that holds plasma, with one cold node around. There must be some.
template <std::invocable<std::size_t, std::size_t, std::size_t> Node>
Grid trimmed_grid(const GridShape& shape, const Node& node, double critical_temperature) {
  struct Range {
    std::size_t from;
    std::size_t to = 0;
    void cover(std::size_t hot, const GridAxis& axis) {
      from = std::min(from, std::max<std::size_t>(hot, 1) - 1);
      to = std::max(to, std::min(hot + 2, axis.count));
    }
    GridAxis of(const GridAxis& axis) const { return {axis.at(from), axis.step, to - from}; }
  };
  Range x{shape.x.count};
  Range y{shape.y.count};
  for (std::size_t frame = 0; frame < shape.tau.count; ++frame) {
    for (std::size_t i = 0; i < shape.x.count; ++i) {
      for (std::size_t j = 0; j < shape.y.count; ++j) {
        if (node(frame, i, j).temperature < critical_temperature * (1 - 1e-6)) continue;
        x.cover(i, shape.x);
        y.cover(j, shape.y);
      }
    }
  }
  return grid_of(
      {shape.tau, x.of(shape.x), y.of(shape.y)},
      [&](std::size_t frame, std::size_t i, std::size_t j) {
        return node(frame, x.from + i, y.from + j);
      },
      critical_temperature);
}

/// Vertices from T_A T_B.
inline ProductionPoints binary_collision_points(const GlauberCollision& collision) {
  const NuclearOverlap overlap{collision.nucleus, collision.cross_section};
  const GridAxis across{-overlap.reach(), overlap.reach() / 48, 97};
  return {across, across, [&](double x, double y) {
            return overlap.collision_density(collision.impact_parameter, x, y);
          }};
}

/// The grids `make(collision)` at the class's equally likely impact parameters.
template <std::invocable<const GlauberCollision&> Make>
MediumEnsemble media_of(const Centrality& centrality, Make make) {
  GlauberCollision collision = centrality.collision();
  std::vector<MediumEnsemble::Member> members;
  for (const double b : centrality.impact_parameters()) {
    collision.impact_parameter = b;
    members.push_back({make(collision), binary_collision_points(collision), 1, b});
  }
  return MediumEnsemble{std::move(members)};
}

}  // namespace lbt::detail
