#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// The polynomial of degree 7 through eight values at the Chebyshev nodes of (−½, ½).
class Polynomial {
 public:
  static constexpr std::size_t size = 8;
  using Values = std::array<double, size>;

  static double node(std::size_t i) {
    return -std::cos(std::numbers::pi * (static_cast<double>(i) + 0.5) / size) / 2;
  }

  /// Newton's divided differences, multiplied out in place.
  explicit Polynomial(const Values& at_nodes) : c_{at_nodes} {
    Values x{};
    for (std::size_t i = 0; i < size; ++i) x[i] = node(i);
    for (std::size_t order = 1; order < size; ++order) {
      for (std::size_t i = size - 1; i >= order; --i) {
        c_[i] = (c_[i] - c_[i - 1]) / (x[i] - x[i - order]);
      }
    }
    for (std::size_t k = size - 1; k-- > 0;) {
      for (std::size_t i = k; i + 1 < size; ++i) c_[i] -= x[k] * c_[i + 1];
    }
  }

  /// By Estrin's scheme, whose chain of dependent operations is half as long as Horner's.
  double operator()(double x) const {
    const double x2 = x * x;
    return (c_[0] + c_[1] * x + x2 * (c_[2] + c_[3] * x)) +
           x2 * x2 * (c_[4] + c_[5] * x + x2 * (c_[6] + c_[7] * x));
  }

 private:
  Values c_;
};

}  // namespace lbt::detail
