#pragma once

#include <algorithm>
#include <cmath>

#include <lbt/medium/bjorken.hpp>

// [fireball]
/// Bjorken's expansion in a cylinder: T = T₀ (τ₀/τ)^⅓ (1 − r²/R²), down to the critical
/// temperature. τ is the proper time, r the distance from the beam axis, and R the `radius`.
struct Fireball {
  using Promises = lbt::Promises<Fireball, lbt::Promise::legs>;

  lbt::Bjorken axis{0.45};  // the plasma at r = 0, with T₀ in GeV
  double radius = 8;
  double critical = lbt::default_critical_temperature;

  lbt::FluidCell at(const lbt::FourVector& x) const {
    lbt::FluidCell cell = axis.at(x);
    cell.temperature *= profile(x);
    return cell.temperature >= critical ? cell : lbt::FluidCell{};
  }

  /// For a path from x with the velocity v. No place is hotter than the axis, or lives longer.
  lbt::Passage passage(const lbt::FourVector& x, const lbt::ThreeVector& v) const {
    return axis.passage(x, v);
  }

  /// The axis's leg, cut to the circle that is still hot when it begins, and scaled by the profile.
  lbt::Leg leg(const lbt::FourVector& x, const lbt::ThreeVector& v, double energy) const {
    const auto [begin, end, most, is_last] = axis.leg(x, v, energy);
    const auto on_path = [&](double t) { return profile(x + (t - x.t()) * lbt::FourVector{1, v}); };
    const double speed2 = v.x() * v.x() + v.y() * v.y() + 1e-30;
    const double closest = x.t() - (x.x() * v.x() + x.y() * v.y()) / speed2;  // to the axis
    const double edge = critical / most.temperature;  // the profile on that circle
    const double half = radius * std::sqrt(std::max(on_path(closest) - edge, 0.0) / speed2);
    const double from = std::max(begin, closest - half);
    const double to = std::min(end, closest + half);
    const bool leaves = is_last || to < end;  // for good, as the circle only shrinks
    if (from >= to) return {begin, end, {.hottest = 0}, leaves};

    const double high = on_path(std::clamp(closest, from, to));
    const double low = std::max(std::min(on_path(from), on_path(to)), 1e-30);
    return {from, to, {high * most.hottest, most.hardest / low, high * most.temperature}, leaves};
  }

  double profile(const lbt::FourVector& x) const {
    return 1 - (x.x() * x.x() + x.y() * x.y()) / (radius * radius);
  }
};
// [fireball]
