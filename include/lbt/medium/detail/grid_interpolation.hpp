#pragma once

#include <array>
#include <concepts>

#include <lbt/core/detail/simd.hpp>
#include <lbt/medium/grid_shape.hpp>

namespace lbt::detail {

/// T and u at the `fractions` of the way from `corner` to the next nodes in τ, x, y and η.
template <std::floating_point Real>
[[gnu::flatten]] inline Simd<Real, 4> interpolate(const GridShape& shape, const GridNode* corner,
                                                  const std::array<Real, 4>& fractions) {
  using Values = Simd<Real, 4>;
  const auto mix = [](const Values& from, const Values& to, Real fraction) -> Values {
    return from + fraction * (to - from);
  };
  const auto load = [](const GridNode* node) -> Values {
    return {node->temperature, node->ux, node->uy, node->ueta};
  };
  const auto line = [&](const GridNode* node) {
    return mix(load(node), load(node + shape.index(0, 0, 1)), fractions[2]);
  };
  const auto plane = [&](const GridNode* node) {
    return mix(line(node), line(node + shape.index(0, 1, 0)), fractions[1]);
  };
  const auto cube = [&](const GridNode* node) {
    return mix(plane(node), plane(node + shape.index(1, 0, 0)), fractions[0]);
  };
  return shape.eta.count == 1 ? cube(corner) : mix(cube(corner), cube(corner + 1), fractions[3]);
}

}  // namespace lbt::detail
