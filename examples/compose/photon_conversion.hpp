#pragma once

#include <cmath>
#include <numbers>

#include <lbt/lbt.hpp>

/// An isotropic momentum in units of T, with the density x/(eˣ − 1) = Σ x e^(−nx).
template <lbt::RandomEngine Engine>
lbt::FourVector thermal_gluon(Engine& rng) {
  double n = 0;
  do {  // from 1/(n(n + 1)) to 1/n²
    n = std::floor(1 / lbt::uniform(rng));
  } while (2 * n * lbt::uniform(rng) > n + 1);
  const double first = lbt::exponential(rng);
  const double x = (first + lbt::exponential(rng)) / n;
  const double z = 2 * lbt::uniform(rng) - 1;
  const double phi = 2 * std::numbers::pi * lbt::uniform(rng);
  const double across = std::sqrt(1 - z * z);
  return x * lbt::FourVector{1, across * std::cos(phi), across * std::sin(phi), z};
}

// [conversion]
/// q g → q γ at its pole, where the photon takes the quark's momentum, and the quark the gluon's.
/// In the fluid's frame Γ = (2π/9) α α_s e_q² (T²/E) ln(1 + κ), with κ = 4ET/μ². The quark has the
/// energy E and the charge e_q, and μ is the Debye mass.
struct PhotonConversion {
  using Promises = lbt::Promises<PhotonConversion, lbt::Promise::steady>;

  double alpha = 1 / 137.036;
  double alpha_s = 0.3;

  double rate(const lbt::Parton& quark, const lbt::FluidCell& cell) const {
    const double t = cell.temperature;
    const double energy = lbt::fluid_frame_energy(quark.momentum, cell);
    const double kappa = 4 * energy * t / lbt::debye_mass_squared(t, alpha_s);
    return strength(quark.flavour) * t * t / quark.momentum.e() * std::log1p(kappa);
  }

  /// From ln(1 + κ) ≤ κ.
  double rate_bound(const lbt::Parton& quark, const lbt::Exposure& exposure) const {
    return strength(quark.flavour) * 4 * exposure.hottest / lbt::debye_mass_squared(1, alpha_s);
  }

  template <lbt::RandomEngine Engine>
  lbt::Interaction interact(const lbt::Parton& quark, const lbt::FluidCell& cell,
                            Engine& rng) const {
    const lbt::FourVector k = lbt::boosted(cell.temperature * thermal_gluon(rng), cell.flow);
    return lbt::Interaction::two_to_two(quark, cell, {.flavour = lbt::gluon, .momentum = k},
                                        {.flavour = {22}, .momentum = quark.momentum},
                                        {.flavour = quark.flavour, .momentum = k});
  }

  double strength(lbt::Flavour flavour) const {
    if (flavour == lbt::gluon || !lbt::is_light_parton(flavour)) return 0;
    const double charge = std::abs(flavour.pdg) == 2 ? 2.0 / 3 : 1.0 / 3;
    return 2 * std::numbers::pi / 9 * alpha * alpha_s * charge * charge / lbt::hbar_c;
  }
};
// [conversion]
