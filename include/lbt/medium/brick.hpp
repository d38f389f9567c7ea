#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include <lbt/medium/medium.hpp>

namespace lbt {

/// A box at rest in the lab, in fm. Its sides may lie at infinity.
struct Box {
  ThreeVector lower;  ///< the corner of least x, y and z
  ThreeVector upper;  ///< the opposite one
};

namespace detail {

/// The lab times between which a path is inside `box`, from now on. Both are 0 if it runs beside
/// it.
inline std::array<double, 2> times_within(const Box& box, const FourVector& position,
                                          const ThreeVector& velocity) {
  double begin = position.t();
  double end = HUGE_VAL;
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
    begin = std::max(begin, position.t() + std::min(first, second));
    end = std::min(end, position.t() + std::max(first, second));
  }
  return {begin, end};
}

}  // namespace detail

/// A uniform, unchanging plasma that fills all space, or a box through which it flows. At zero
/// temperature it is vacuum.
class Brick {
 public:
  using Promises = lbt::Promises<Brick, Promise::uniform>;

  /// The temperature in GeV, and the fluid's velocity in the lab. Throws InvalidValue for a
  /// negative temperature, a speed of 1 or more, or a box with no volume.
  explicit Brick(double temperature, const ThreeVector& flow = {},
                 const std::optional<Box>& box = std::nullopt)
      : cell_{detail::require_non_negative("temperature", temperature), flow},
        hottest_{temperature * detail::lorentz_factor(flow) *
                 (1 + std::sqrt(detail::squared(flow)))},
        box_{box} {
    for (Eigen::Index axis = 0; box && axis < 3; ++axis) {
      if (box->lower[axis] < box->upper[axis]) continue;
      detail::fail("the brick's lower corner ", detail::components(box->lower),
                   " must lie below its upper corner ", detail::components(box->upper));
    }
  }

  const FluidCell& cell() const { return cell_; }  ///< The plasma, wherever there is any.

  /// The plasma at (t, x, y, z), in fm. There is none outside the box.
  FluidCell at(const FourVector& position) const {
    if (!box_) return cell_;
    const ThreeVector x = position.spatial();
    for (Eigen::Index axis = 0; axis < 3; ++axis) {
      if (!(box_->lower[axis] <= x[axis] && x[axis] <= box_->upper[axis])) return {};
    }
    return cell_;
  }

  /// When a straight path from here is in the plasma, and how hot that gets.
  Passage passage(const FourVector& position, const ThreeVector& velocity) const {
    if (!box_) return {position.t(), HUGE_VAL, hottest_};
    const auto [begin, end] = detail::times_within(*box_, position, velocity);
    return {begin, end, begin == 0 && end == 0 ? 0 : hottest_};
  }

 private:
  FluidCell cell_;
  double hottest_;
  std::optional<Box> box_;
};

}  // namespace lbt
