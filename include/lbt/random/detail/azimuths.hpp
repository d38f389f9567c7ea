#pragma once

#include <Eigen/Core>
#include <numbers>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// Cosines and sines at fractions of a turn, to rounding, in vector registers: Taylor series at a
/// quarter of the angle, which is then doubled twice.
template <int Size>
struct Azimuths {
  using Array = Eigen::Array<double, Size, 1>;

  [[gnu::flatten]] void set(const Array& turns) {
    const Array x = (turns - 0.5) * (std::numbers::pi / 2);
    const Array x2 = x * x;
    const Array x4 = x2 * x2;
    const Array high = (1 / 362880.0 - x2 * (1 / 39916800.0)) +
                       x4 * (1 / 6227020800.0 - x2 * (1 / 1307674368000.0));
    const Array quarter =
        x * ((1.0 - x2 * (1 / 6.0)) + x4 * ((1 / 120.0 - x2 * (1 / 5040.0)) + x4 * high));
    const Array half = 2.0 * quarter * (1.0 - quarter * quarter).sqrt();
    cosine = 1.0 - 2.0 * half * half;
    sine = half * (2.0 - 4.0 * quarter * quarter);
  }

  Array cosine;
  Array sine;
};

}  // namespace lbt::detail
