#pragma once

#include <cmath>
#include <concepts>

#include <lbt/analysis/detail/angles.hpp>
#include <lbt/analysis/mean.hpp>
#include <lbt/core/parton.hpp>

namespace lbt {

namespace detail {

inline ThreeVector direction_of(const FourVector& p) {
  return massless(1, p.spatial()).spatial();
}

}  // namespace detail

/// The squared momentum of `p` across the direction of `axis`.
inline double pt2_against(const FourVector& p, const FourVector& axis) {
  const ThreeVector n = detail::direction_of(axis);
  return (p.spatial() - p.spatial().dot(n) * n).squaredNorm();
}

/// What a parton has lost in energy and gained in transverse momentum, per unit length.
class LeadingParton {
 public:
  /// Adds one parton, before and after `length` fm: the path between the two states, or 1/Γ for a
  /// single scattering. Throws InvalidValue unless that is positive.
  void add(const Parton& before, const Parton& after, double length, double event_weight = 1) {
    detail::require_positive("the path length", length);
    qhat_.add(pt2_against(after.momentum, before.momentum) / length, event_weight);
    energy_loss_.add((before.momentum.e() - after.momentum.e()) / length, event_weight);
  }

  /// ⟨pT²⟩/L in GeV²/fm.
  Estimate qhat() const { return qhat_.estimate(); }
  /// ⟨ΔE⟩/L in GeV/fm.
  Estimate energy_loss() const { return energy_loss_.estimate(); }

  /// Adds the other's partons.
  LeadingParton& operator+=(const LeadingParton& other) {
    qhat_ += other.qhat_;
    energy_loss_ += other.energy_loss_;
    return *this;
  }

  /// Visits the whole state, to store it or to send it.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    qhat_.for_each_number(visit);
    energy_loss_.for_each_number(visit);
  }

 private:
  Mean qhat_;
  Mean energy_loss_;
};

}  // namespace lbt
