#pragma once

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <concepts>
#include <cstddef>
#include <functional>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// Adaptive Gauss–Kronrod, to a relative tolerance, with at most 2^depth panels.
inline double integrate(const std::function<double(double)>& f, double from, double to,
                        double tolerance, unsigned depth = 10) {
  if (!(from < to)) return 0;
  // Mapped to (−1, 1) here: Boost 1.74 does not scale its error estimate with the interval.
  const double half = (to - from) / 2;
  const auto mapped = [&](double x) { return f(from + half * (x + 1)); };
  return half * boost::math::quadrature::gauss_kronrod<double, 21>::integrate(mapped, -1.0, 1.0,
                                                                              depth, tolerance);
}

/// Calls `visit(x, weight)` for the Gauss–Legendre nodes of an interval.
template <unsigned Points, std::invocable<double, double> Visitor>
void for_each_gauss_node(double from, double to, Visitor visit) {
  using Rule = boost::math::quadrature::gauss<double, Points>;
  const double half = (to - from) / 2;
  for (std::size_t i = 0; i < Rule::abscissa().size(); ++i) {
    const double x = Rule::abscissa()[i];
    visit(from + half * (1 + x), half * Rule::weights()[i]);
    if (x != 0) visit(from + half * (1 - x), half * Rule::weights()[i]);
  }
}

}  // namespace lbt::detail
