#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <lbt/radiation/detail/gluon_sampler.hpp>
#include <lbt/radiation/interaction.hpp>
#include <lbt/random/detail/azimuths.hpp>
#include <lbt/scattering/detail/parton_frame.hpp>

namespace lbt::detail {

/// The 2 → 3 kinematics of a gluon that has been drawn, and waits for a collision to pay for it.
/// It works in the fluid's frame, with z along the parton. The gluon is never changed.
class Emission {
 public:
  /// `turn` is the gluon's azimuth, from 0 to 1.
  Emission(const Parton& parton, double mass, const FluidCell& cell, const Gluon& drawn,
           double turn)
      : frame_{parton.momentum, mass, cell}, mass_{mass} {
    Azimuths<2> azimuth;
    azimuth.set(turn);
    const double omega = drawn.x * frame_.parton().e();
    const double k = std::sqrt(drawn.k2);
    gluon_ = {omega, k * azimuth.cosine[0], k * azimuth.sine[0],
              std::sqrt(std::abs(omega * omega - drawn.k2))};
  }

  /// The parton to scatter, in a fluid at rest. Its products have fresh clocks.
  Parton in_frame(Parton parton) const {
    parton.momentum = frame_.parton();
    parton.formation_time = parton.position.t();
    return parton;
  }

  /// Keeps that scattering's partner, flavours and transverse recoil. False if there is no room.
  bool complete(const Scattering& collision, std::optional<Interaction>& result) const {
    const FourVector& partner = collision.negative.momentum;
    const std::optional<FourVector> recoil = share(partner, collision.recoil.momentum);
    if (!recoil) return false;

    auto& outcome = result.emplace(collision);
    Parton& third = outcome.radiated.emplace(collision.leading);
    third.flavour = gluon;
    third.origin = Origin::radiated;
    third.momentum = frame_.to_lab(gluon_);
    outcome.recoil.momentum = frame_.to_lab(*recoil);
    outcome.negative.momentum = frame_.to_lab(partner);
    outcome.leading.momentum =
        frame_.after(outcome.negative.momentum - outcome.recoil.momentum - third.momentum, mass_);
    if (mass_ > 0) return true;

    // The most energetic product takes the leading place. The places keep their origins.
    const auto exchange = [&](Parton& other) {
      std::swap(outcome.leading.flavour, other.flavour);
      std::swap(outcome.leading.momentum, other.momentum);
    };
    const double energy = frame_.parton().e() + partner.e() - gluon_.e() - recoil->e();
    if (recoil->e() > energy) exchange(outcome.recoil);
    if (gluon_.e() > std::max(energy, recoil->e())) exchange(third);
    return true;
  }

 private:
  /// The recoil, when it shares P = p₁ + p₂ − k with the parton. In p± = E ± p_z each has
  /// p⁺p⁻ = m_T². Of the two solutions, this is the one in which the parton goes further forward.
  std::optional<FourVector> share(const FourVector& partner,
                                  const FourVector& elastic_recoil) const {
    const auto plus = [](const FourVector& p) { return p.e() + p.pz(); };
    const FourVector& parton = frame_.parton();
    const double total_plus = plus(parton) + plus(partner) - plus(gluon_);
    // E − p_z of the two fast ones would cancel.
    const double total_minus =
        mass_ * mass_ / plus(parton) + (partner.e() - partner.pz()) -
        (gluon_.px() * gluon_.px() + gluon_.py() * gluon_.py()) / plus(gluon_);
    const double qx = elastic_recoil.px();
    const double qy = elastic_recoil.py();
    const double recoil_mt2 = qx * qx + qy * qy;
    const double parton_mt2 = mass_ * mass_ + std::pow(partner.px() - gluon_.px() - qx, 2) +
                              std::pow(partner.py() - gluon_.py() - qy, 2);

    const double spare = total_plus * total_minus - parton_mt2 - recoil_mt2;
    const double root2 = spare * spare - 4 * parton_mt2 * recoil_mt2;
    if (!(total_plus > 0 && spare > 0 && root2 > 0)) return std::nullopt;
    const double recoil_minus = (spare + 2 * recoil_mt2 + std::sqrt(root2)) / (2 * total_plus);
    const double recoil_plus = recoil_mt2 / recoil_minus;
    return FourVector{(recoil_plus + recoil_minus) / 2, qx, qy, (recoil_plus - recoil_minus) / 2};
  }

  PartonFrame frame_;
  double mass_;
  FourVector gluon_;
};

}  // namespace lbt::detail
