#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>

#include <lbt/core/errors.hpp>

namespace lbt::detail {

/// Bounds on a density over one cell of an envelope.
struct CellBounds {
  double upper;
  double squeeze;  ///< lower/upper: a draw below it is accepted without a look at the density

  /// density/upper. Bounds that do not hold would bias the result in silence, so they are checked.
  double ratio(double density) const {
    const double share = density / upper;
    if (!(share >= squeeze && share <= 1)) {
      fail("the density is ", share, " of the sampler's envelope, outside its bounds: ",
           "the model's matrix elements, cutoff and statistics must be smooth");
    }
    return share;
  }
};

/// The bounds over two cells together.
inline CellBounds joined(const CellBounds& a, const CellBounds& b) {
  const double upper = std::max(a.upper, b.upper);
  return {upper, upper > 0 ? std::min(a.upper * a.squeeze, b.upper * b.squeeze) / upper : 0};
}

/// Bounds on a smooth f over the unit square, from its corners, edges and centre. Between three
/// points a parabola strays from them by at most ⅛ of its second difference; we allow twice that.
template <std::invocable<double, double> Density>
CellBounds bound_cell(Density f) {
  constexpr std::array places{0x1p-33, 0.5, 1 - 0x1p-33};  // as far out as unit_pair goes
  std::array<std::array<double, 3>, 3> value{};
  double highest = 0;
  double lowest = HUGE_VAL;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      value[i][j] = f(places[i], places[j]);
      highest = std::max(highest, value[i][j]);
      lowest = std::min(lowest, value[i][j]);
    }
  }
  double bend_x = 0;
  double bend_y = 0;
  for (int i = 0; i < 3; ++i) {
    bend_x = std::max(bend_x, std::abs(value[0][i] - 2 * value[1][i] + value[2][i]));
    bend_y = std::max(bend_y, std::abs(value[i][0] - 2 * value[i][1] + value[i][2]));
  }
  const double margin = (bend_x + bend_y) / 4 + 1e-3 * highest;
  const double upper = highest + margin;
  return {upper, lowest > margin ? (lowest - margin) / upper : 0};
}

}  // namespace lbt::detail
