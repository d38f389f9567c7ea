#pragma once

#include <algorithm>
#include <cmath>

#include <lbt/medium/medium.hpp>

namespace lbt {

/// A box at rest in the lab, in fm. Its sides may lie at infinity.
struct Box {
  ThreeVector lower;
  ThreeVector upper;
};

namespace detail {

/// Cuts `passage` down to the times at which the path is inside `box`.
inline Passage within(const Box& box, Passage passage, const FourVector& position,
                      const ThreeVector& velocity) {
  const ThreeVector start = position.spatial();
  for (Eigen::Index axis = 0; axis < 3; ++axis) {
    const double to_lower = box.lower[axis] - start[axis];
    const double to_upper = box.upper[axis] - start[axis];
    if (velocity[axis] == 0) {
      if (to_lower > 0 || to_upper < 0) return {};
      continue;
    }
    const double first = to_lower / velocity[axis];
    const double second = to_upper / velocity[axis];
    passage.begin = std::max(passage.begin, position.t() + std::min(first, second));
    passage.end = std::min(passage.end, position.t() + std::max(first, second));
  }
  return passage;
}

}  // namespace detail
}  // namespace lbt
