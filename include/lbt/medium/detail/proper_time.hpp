#pragma once

#include <algorithm>
#include <cmath>

#include <lbt/medium/medium.hpp>

namespace lbt::detail {

/// τ = √(t² − z²) in the forward light cone, and 0 elsewhere.
inline double proper_time(const FourVector& x) {
  return x.t() > std::abs(x.z()) ? std::sqrt((x.t() - x.z()) * (x.t() + x.z())) : 0;
}

/// τ along a straight path. In the forward light cone it only rises, and ever more slowly.
class ProperTimePath {
 public:
  ProperTimePath(const FourVector& position, double vz)
      : now_{position.t()},
        tau2_{(position.t() - position.z()) * (position.t() + position.z())},
        slope_{position.t() - position.z() * vz},
        curvature_{std::max((1 - vz) * (1 + vz), 0.0)} {}

  /// The lab time at which the path has reached `tau`: now if it has already, or infinity.
  double time_at(double tau) const {
    const double missing = tau * tau - tau2_;
    if (!is_finite(missing)) return HUGE_VAL;
    if (slope_ > 0) return missing > 0 ? now_ + missing / (slope_ + root(missing)) : now_;
    return curvature_ > 0 ? now_ + (root(missing) - slope_) / curvature_ : HUGE_VAL;
  }

  /// dτ/dt at `tau`, which is p·u/E in a fluid that moves with η.
  double pace_at(double tau) const { return root(tau * tau - tau2_) / tau; }

  struct Point {
    double time;
    double tau;
    double pace;
  };

  /// The path's first point, from now on, that is at `first_tau` or later.
  Point entry(double first_tau) const {
    if (slope_ > 0 && tau2_ >= first_tau * first_tau && now_ > 0) {
      const double tau = std::sqrt(tau2_);
      return {now_, tau, slope_ / tau};
    }
    return {time_at(first_tau), first_tau, pace_at(first_tau)};
  }

 private:
  // τ² after a time Δ is tau2 + 2 slope Δ + curvature Δ².
  double root(double missing) const {
    return std::sqrt(std::max(slope_ * slope_ + curvature_ * missing, 0.0));
  }

  double now_;
  double tau2_;
  double slope_;
  double curvature_;
};

/// The cell, unless its flow is so fast (beyond rapidity 17) that it rounds to the speed of light.
inline FluidCell unless_lightlike(double temperature, double vx, double vy, double vz) {
  return vx * vx + vy * vy + vz * vz < 1 - 4e-15 ? FluidCell{temperature, {vx, vy, vz}}
                                                 : FluidCell{};
}

}  // namespace lbt::detail
