#pragma once

#include <cmath>
#include <cstddef>

#include <lbt/core/detail/simd.hpp>
#include <lbt/core/fluid_cell.hpp>
#include <lbt/random/detail/azimuths.hpp>
#include <lbt/scattering/detail/fluid_frame.hpp>
#include <lbt/scattering/kernel.hpp>
#include <lbt/scattering/sampler.hpp>

namespace lbt::detail {

/// From a collision's invariants to its momenta in the lab, with no boost and no branch.
///
/// It works in light-cone components along n = p₁/E₁. With p∓ = (E ∓ p·n)/2,
///
///     p₃ = (−t/s) p₂ + k⊥,   p₄ = (−u/s) p₂ − k⊥   in (p⁻, p⊥),   k⊥² = tu/s,   p⁺ = p⊥²/4p⁻.
///
/// Nothing large cancels, so a 1 GeV recoil of a 10 TeV parton is on shell to rounding. Its
/// steps are apart so that a batch can take each for all of its partons.
class Kinematics {
 public:
  /// All that does not depend on the collision.
  [[gnu::flatten]] void prepare(const FourVector& p, const FluidCell& cell,
                                const FluidFrame& frame) {
    // With |p| in place of E, to first order, so that no trace of a mass is handed on and grows.
    const double inverse_e = 1 / p.e();
    const double excess = 0.5 * dot(p, p) * inverse_e;
    const double energy = p.e() - excess;
    const double inverse_energy = inverse_e + excess * (inverse_e * inverse_e);
    forward_ = Four{energy, p.px(), p.py(), p.pz()} * inverse_energy;

    // The reflection through w that takes z to ∓n also takes x and y to two axes across n.
    const double side = std::copysign(1.0, p.pz());
    const Four w = forward_ * Four{0, 1, 1, 1} + side * Four{0, 0, 0, 1};
    const double scale = 1 / (energy + std::abs(p.pz()));
    a_ = Four{0, 1, 0, 0} - p.px() * scale * w;
    b_ = Four{0, 0, 1, 0} - p.py() * scale * w;

    const ThreeVector& v = cell.flow;
    const double flow_along_w =
        (v.x() * p.px() + v.y() * p.py() + v.z() * p.pz()) * inverse_energy + side * v.z();
    fluid_a_ = frame.gamma * (v.x() - p.px() * scale * flow_along_w);
    fluid_b_ = frame.gamma * (v.y() - p.py() * scale * flow_along_w);
    per_plus_ = frame.energy * inverse_energy;
    per_minus_ = 2 * frame.gamma - per_plus_;
    mu2_ = frame.mu2;
    minus_unit_ = 0.25 * frame.mu2 * inverse_energy;
    opening_unit_ = 0.5 * frame.mu2 / frame.energy;
    twice_temperature_ = 2 * cell.temperature;
  }

  /// The transverse momenta.
  void orient(const Collision& collision, const AzimuthPair& azimuths) {
    const auto [s, t, u] = collision.invariants;
    const double inverse_s = 1 / s;

    // The partner has E₂ sin θ₂ across n in the fluid's frame, and the fluid's own drift.
    const double opening = s * opening_unit_;  // E₂ (1 − cos θ₂)
    const double across =
        std::sqrt(std::abs(opening * (collision.partner_energy * twice_temperature_ - opening)));
    partner_a_ = across * (inverse_s * azimuths.cos_partner) + opening_unit_ * fluid_a_;
    partner_b_ = across * (inverse_s * azimuths.sin_partner) + opening_unit_ * fluid_b_;

    const double kick = std::sqrt(mu2_ * s * (t * u));
    kick_a_ = kick * (inverse_s * azimuths.cos_kick);
    kick_b_ = kick * (inverse_s * azimuths.sin_kick);
  }

  /// The components of c, d and the partner at once, and their rank.
  [[gnu::flatten]] void solve(const Mandelstam& invariants) {
    const Four shares = invariants.s * Four{0, 0, 1, 1} - invariants.t * Four{1, 0, 0, 0} -
                        invariants.u * Four{0, 1, 0, 0};
    minus_ = shares * minus_unit_;
    along_a_ = shares * partner_a_ + Four{1, -1, 0, 0} * kick_a_;
    along_b_ = shares * partner_b_ + Four{1, -1, 0, 0} * kick_b_;
    plus_ = (along_a_ * along_a_ + along_b_ * along_b_) * (0.25 / minus_);

    const Four fluid_energy =
        plus_ * per_plus_ + (minus_ * per_minus_ - along_a_ * fluid_a_ - along_b_ * fluid_b_);
    leading_ = fluid_energy[1] > fluid_energy[0] ? 1 : 0;
  }

  Scattering outcome(const Parton& incident, Channel channel, const FlavourChoice& flavours) const {
    const FourVector& x = incident.position;
    const double formed = incident.formation_time;
    const std::size_t other = 1 - leading_;
    return {channel,
            {flavours.products[leading_], incident.origin, in_lab(leading_), x, incident.weight,
             formed},
            {flavours.products[other], Origin::recoil, in_lab(other), x, incident.weight, formed},
            {flavours.partner, Origin::negative, in_lab(2), x, -incident.weight, formed}};
  }

 private:
  using Four = Simd<double, 4>;

  [[gnu::flatten]] FourVector in_lab(std::size_t i) const {
    const Four p = minus_[i] * (forward_ * Four{1, -1, -1, -1}) + along_a_[i] * a_ +
                   along_b_[i] * b_ + plus_[i] * forward_;
    return {p[0], p[1], p[2], p[3]};
  }

  // Four-vectors: (1, n), and the axes across it.
  Four forward_;
  Four a_;
  Four b_;
  // Components, each of c, d and the partner.
  Four plus_;
  Four minus_;
  Four along_a_;
  Four along_b_;
  std::size_t leading_;
  // p·u = p⁺ per_plus + p⁻ per_minus − p_a fluid_a − p_b fluid_b
  double per_plus_;
  double per_minus_;
  double fluid_a_;
  double fluid_b_;
  double mu2_;
  double minus_unit_;    // p₂⁻ per unit of s/μ²
  double opening_unit_;  // E₂ (1 − cos θ₂) per unit of s/μ²
  double twice_temperature_;
  double partner_a_;  // p₂⊥ per unit of s/μ²
  double partner_b_;
  double kick_a_;
  double kick_b_;
};

}  // namespace lbt::detail
