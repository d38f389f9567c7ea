#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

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

/// A uniform, unchanging plasma that fills all space, or a box through which it flows. At zero
/// temperature it is vacuum.
class Brick {
 public:
  explicit Brick(double temperature, const ThreeVector& flow = {},
                 const std::optional<Box>& box = std::nullopt)
      : cell_{detail::require_non_negative("temperature", temperature), flow},
        hottest_{temperature * detail::lorentz_factor(flow) * (1 + flow.norm())},
        box_{box} {
    if (box && !(box->lower.array() < box->upper.array()).all()) {
      detail::fail("the brick's lower corner ", detail::components(box->lower),
                   " must lie below its upper corner ", detail::components(box->upper));
    }
  }

  const FluidCell& cell() const { return cell_; }

  FluidCell at(const FourVector& position) const {
    if (!box_) return cell_;
    const ThreeVector x = position.spatial();
    const bool inside =
        (box_->lower.array() <= x.array()).all() && (x.array() <= box_->upper.array()).all();
    return inside ? cell_ : FluidCell{};
  }

  Passage passage(const FourVector& position, const ThreeVector& velocity) const {
    const Passage for_ever{position.t(), HUGE_VAL, hottest_};
    return box_ ? detail::within(*box_, for_ever, position, velocity) : for_ever;
  }

 private:
  FluidCell cell_;
  double hottest_;
  std::optional<Box> box_;
};

}  // namespace lbt
