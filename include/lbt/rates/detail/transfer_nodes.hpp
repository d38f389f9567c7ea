#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include <lbt/qcd/model.hpp>
#include <lbt/rates/detail/quadrature.hpp>

namespace lbt::detail {

/// Calls `visit(invariants, weight)` for a quadrature over all t that the mass and the cutoff allow
/// at this s̃. Each hemisphere is taken in the logarithm of the distance to its pole.
template <unsigned Points, std::invocable<Mandelstam, double> Visitor>
void for_each_transfer(const ElasticModel& model, double s, double mass2, Visitor visit) {
  const double minimum = model.cutoff.minimum_transfer;
  const double shift = pole_scale(model) - minimum;
  const auto from_pole = [&](double from, double to, bool backward) {
    if (!(from < to)) return;
    const double scale = from + shift;
    for_each_gauss_node<Points>(0, std::log1p((to - from) / scale), [&](double z, double weight) {
      const double near = from + scale * std::expm1(z);
      const Mandelstam forward{s, -near, near - s};
      visit(backward ? crossed(forward) : forward, weight * (near + shift));
    });
  };
  from_pole(minimum, s * std::min(0.5, s / (s + mass2)), false);
  from_pole(std::max(minimum, s * mass2 / (s + mass2)), s / 2, true);
}

}  // namespace lbt::detail
