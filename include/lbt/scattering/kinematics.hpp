#pragma once

#include <array>
#include <cmath>
#include <numbers>

#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/lanes.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/scattering/sampler.hpp>

// From a collision's invariants to its momenta in the lab, with no boost and no branch.

namespace lbt::detail {

/// A checked cell, with its four-velocity.
struct Fluid {
  [[gnu::always_inline]] explicit Fluid(const FluidCell& cell)
      : temperature{require_finite("temperature", cell.temperature)}, u{lorentz_factor(cell.flow) * FourVector{1, cell.flow}} {}

  double temperature;
  FourVector u;
};

/// A parton as the fluid sees it.
struct FluidFrame {
  Fluid fluid;
  double energy;  ///< p·u
  double mu2;
  double kappa;
  double rate_scale;  ///< α_s² T³/μ², in 1/fm
};

/// What is known of a scattering before its collision is drawn.
template <RealOrLanes Real>
struct Encounter {
  std::array<Real, 4> momentum;  ///< p₁
  std::array<Real, 3> flow;      ///< γv
  Real hemisphere;               ///< the sign of p₁z
  Real gamma;
  Real fluid_energy;  ///< p₁·u
  Real temperature;
  Real mu2;
  Real kick_turn;  ///< azimuths, as fractions of a turn
  Real partner_turn;

  [[gnu::always_inline]] void set(std::size_t lane, const FourVector& p, const FluidFrame& frame, std::uint64_t random) {
    const auto put = [lane](Real& field, double value) { lane_of(field, lane) = value; };
    put(momentum[0], p.e());
    put(momentum[1], p.px());
    put(momentum[2], p.py());
    put(momentum[3], p.pz());
    put(flow[0], frame.fluid.u.x());
    put(flow[1], frame.fluid.u.y());
    put(flow[2], frame.fluid.u.z());
    put(hemisphere, std::copysign(1.0, p.pz()));
    put(gamma, frame.fluid.u.t());
    put(fluid_energy, frame.energy);
    put(temperature, frame.fluid.temperature);
    put(mu2, frame.mu2);
    put(kick_turn, unit_pair(random).first);
    put(partner_turn, unit_pair(random).second);
  }
};

/// A Collision, as numbers alone.
template <RealOrLanes Real>
struct Invariants {
  Real s;
  Real t;
  Real u;
  Real partner_energy;

  [[gnu::always_inline]] void set(std::size_t lane, const Collision& collision) {
    lane_of(s, lane) = collision.invariants.s;
    lane_of(t, lane) = collision.invariants.t;
    lane_of(u, lane) = collision.invariants.u;
    lane_of(partner_energy, lane) = collision.partner_energy;
  }
};

template <RealOrLanes Real>
struct Momenta {
  std::array<Real, 4> partner;
  std::array<std::array<Real, 4>, 2> products;  ///< c and d
  Real lead_of_d;  ///< positive if d has more energy than c in the fluid's frame
};

/// Cosine and sine at a fraction of a turn, to rounding: Taylor series at an eighth of the angle,
/// which is then doubled three times.
template <RealOrLanes Real>
[[gnu::always_inline]] inline std::array<Real, 2> on_circle(const Real& turn) {
  const Real x = (turn - 0.5) * (std::numbers::pi / 4);
  const Real x2 = x * x;
  const Real x4 = x2 * x2;
  const Real sine = x * ((1.0 - x2 * (1 / 6.0)) + x4 * ((1 / 120.0 - x2 * (1 / 5040.0)) + x4 * ((1 / 362880.0 - x2 * (1 / 39916800.0)) + x4 * (1/6227020800.0))));
  const Real cosine = (1.0 - x2 * 0.5) + x4 * ((1 / 24.0 - x2 * (1 / 720.0)) + x4 * ((1 / 40320.0 - x2 * (1 / 3628800.0)) + x4 * (1 / 479001600.0)));
  std::array<Real,2> p{cosine, sine};
  for (int i = 0; i < 3; ++i) p = {1.0 - 2.0 * p[1] * p[1], 2.0 * p[0] * p[1]};
  return p;
}

/// Builds the momenta in light-cone components along n = p₁/E₁. With p∓ = (E ∓ p·n)/2,
///
///     p₃ = (−t/s) p₂ + k⊥,   p₄ = (−u/s) p₂ − k⊥   in (p⁻, p⊥),   k⊥² = tu/s,   p⁺ = p⊥²/4p⁻.
///
/// Nothing large cancels, so a 1 GeV recoil of a 10 TeV parton is on shell to rounding.
template <RealOrLanes Real>
class Kinematics {
 public:
  /// Does all that can be done without the collision, which the processor draws meanwhile.
  [[gnu::always_inline]] explicit Kinematics(const Encounter<Real>& in) {
    const Real inverse_energy = 1.0 / in.momentum[0];
    for (std::size_t i = 0; i < 3; ++i) n_[i] = in.momentum[i + 1] * inverse_energy;

    // Two unit vectors across n, with no special direction (Duff et al., JCGT 6(1), 2017).
    const Real bend = -1.0 / (in.hemisphere + n_[2]);
    const Real cross = n_[0] * n_[1] * bend;
    const Vector a{1.0 + in.hemisphere * n_[0] * n_[0] * bend, in.hemisphere * cross,
                   -in.hemisphere * n_[0]};
    const Vector b{cross, in.hemisphere + n_[1] * n_[1] * bend, -n_[1]};

    const auto [cosine, sine] = on_circle(in.kick_turn);
    for (std::size_t i = 0; i < 3; ++i) {
      a_[i] = cosine * a[i] + sine * b[i];
      b_[i] = cosine * b[i] - sine * a[i];
    }
    partner_azimuth_ = on_circle(in.partner_turn);

    const auto fluid_along = [&](const Vector& axis) -> Real {
      return in.flow[0] * axis[0] + in.flow[1] * axis[1] + in.flow[2] * axis[2];
    };
    fluid_a_ = fluid_along(a_);
    fluid_b_ = fluid_along(b_);
    per_plus_ = in.fluid_energy * inverse_energy;
    per_minus_ = 2.0 * in.gamma - per_plus_;
    mu2_ = in.mu2;
    minus_unit_ = 0.25 * in.mu2 * inverse_energy;
    fluid_unit_ = 0.5 * in.mu2 / in.fluid_energy;
    twice_temperature_ = 2.0 * in.temperature;
  }

  [[gnu::always_inline]] Momenta<Real> operator()(const Invariants<Real>& in) const {
    using std::abs;
    using std::sqrt;

    // The partner: E₂ sin θ₂ across n in the fluid's frame, and the fluid's own drift.
    const Real opening = in.s * fluid_unit_;  // E₂ (1 − cos θ₂)
    const Real across = sqrt(abs(opening * (in.partner_energy * twice_temperature_ - opening)));
    const Real partner_a = across * partner_azimuth_[0] + opening * fluid_a_;
    const Real partner_b = across * partner_azimuth_[1] + opening * fluid_b_;

    const Real inverse_s = 1.0 / in.s;
    const Real kick = sqrt(mu2_ * inverse_s * in.t * in.u);
    const Real share_c = -in.t * inverse_s;
    const Real share_d = -in.u * inverse_s;
    const Real minus = in.s * minus_unit_;

    const LightCone c =
        on_shell(-in.t * minus_unit_, share_c * partner_a + kick, share_c * partner_b);
    const LightCone d =
        on_shell(-in.u * minus_unit_, share_d * partner_a - kick, share_d * partner_b);
    return {to_lab(on_shell(minus, partner_a, partner_b)),
            {to_lab(c), to_lab(d)},
            (d.plus - c.plus) * per_plus_ + ((d.minus - c.minus) * per_minus_ -
                                             (d.a - c.a) * fluid_a_ - (d.b - c.b) * fluid_b_)};
  }

 private:
  using Vector = std::array<Real, 3>;

  struct LightCone {
    Real plus;
    Real minus;
    Real a;
    Real b;
  };

  [[gnu::always_inline]] static LightCone on_shell(const Real& minus, const Real& a,
                                                   const Real& b) {
    return {(a * a + b * b) * (0.25 / minus), minus, a, b};
  }

  [[gnu::always_inline]] std::array<Real, 4> to_lab(const LightCone& p) const {
    const Real along = p.plus - p.minus;
    return {p.plus + p.minus, p.a * a_[0] + p.b * b_[0] + along * n_[0],
            p.a * a_[1] + p.b * b_[1] + along * n_[1], p.a * a_[2] + p.b * b_[2] + along * n_[2]};
  }

  Vector n_;
  Vector a_;  // along k⊥
  Vector b_;
  std::array<Real, 2> partner_azimuth_;
  Real fluid_a_;  // p·u = p⁺ per_plus + p⁻ per_minus − p_a fluid_a − p_b fluid_b
  Real fluid_b_;
  Real per_plus_;
  Real per_minus_;
  Real mu2_;
  Real minus_unit_;  // p₂⁻ per unit of s/μ²
  Real fluid_unit_;  // E₂ (1 − cos θ₂) per unit of s/μ²
  Real twice_temperature_;
};

}  // namespace lbt::detail
