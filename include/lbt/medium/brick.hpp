#pragma once

#include <cmath>
#include <optional>

#include <lbt/medium/box.hpp>
#include <lbt/medium/medium.hpp>

namespace lbt {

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

  [[gnu::always_inline]] Passage passage(const FourVector& position,
                                         const ThreeVector& velocity) const {
    const Passage for_ever{position.t(), HUGE_VAL, hottest_};
    return box_ ? detail::within(*box_, for_ever, position, velocity) : for_ever;
  }

 private:
  FluidCell cell_;
  double hottest_;
  std::optional<Box> box_;
};

}  // namespace lbt
