#pragma once

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <numbers>

#include <lbt/core/units.hpp>
#include <lbt/radiation/interaction.hpp>

// [kicks]
/// Large-angle kicks of light partons, from scattering centres that are at rest in the fluid and
/// take no energy there: dΓ/dq² = 4π α_s² C_R n/q⁴. The centres have the density n. The parton has
/// the colour factor C_R, and the momentum p in the fluid's frame.
struct Kicks {
  using Promises = lbt::Promises<Kicks, lbt::Promise::steady>;

  double alpha_s = 0.3;
  double density = 1;  // n/T³, with the centres' colour factor
  double least = 2;    // the momentum transfer q runs from this, in GeV, up to 2p

  double rate(const lbt::Parton& parton, const lbt::FluidCell& cell) const {
    const double p = lbt::fluid_frame_energy(parton.momentum, cell);
    const double range = std::max(1 / (least * least) - 1 / (4 * p * p), 0.0);
    return strength(parton) * std::pow(cell.temperature, 3) * range * p / parton.momentum.e();
  }

  double rate_bound(const lbt::Parton& parton, const lbt::Exposure& exposure) const {
    return strength(parton) * std::pow(exposure.temperature / least, 2) * exposure.hottest;
  }

  template <lbt::RandomEngine Engine>
  lbt::Interaction interact(const lbt::Parton& parton, const lbt::FluidCell& cell,
                            Engine& rng) const {
    const lbt::FourVector before = lbt::boosted(parton.momentum, -cell.flow);  // the fluid's frame
    const double p = before.e();
    // 1/q² is uniform between its limits.
    const double q2 = 1 / std::lerp(1 / (4 * p * p), 1 / (least * least), lbt::uniform(rng));
    // Deflect by θ, where q = 2p sin(θ/2), and turn around the old direction by a random azimuth.
    const lbt::ThreeVector axis = before.spatial().normalized();
    const Eigen::AngleAxisd kick{2 * std::asin(std::sqrt(q2) / (2 * p)), axis.unitOrthogonal()};
    const Eigen::AngleAxisd turn{2 * std::numbers::pi * lbt::uniform(rng), axis};
    const lbt::FourVector after = lbt::massless(p, turn * (kick * axis));
    return lbt::Interaction::deflection(parton, cell, lbt::boosted(after, cell.flow));
  }

  /// 4π α_s² C_R n/T³, over ħc to give a rate in 1/fm.
  double strength(const lbt::Parton& parton) const {
    if (!lbt::is_light_parton(parton.flavour)) return 0;
    const double casimir = parton.flavour == lbt::gluon ? 3 : 4.0 / 3;
    return 4 * std::numbers::pi * alpha_s * alpha_s * casimir * density / lbt::hbar_c;
  }
};
// [kicks]
