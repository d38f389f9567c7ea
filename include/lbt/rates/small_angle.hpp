#pragma once

#include <cmath>
#include <numbers>

#include <lbt/core/units.hpp>
#include <lbt/qcd/model.hpp>

/// The paper's formulas for E ≫ T, with its numbers for N_f = 3 written out for any N_f.
namespace lbt::small_angle {

/// Eq. (6): dσ/dq⊥² = C_ab 2πα_s²/q⊥⁴, in GeV⁻⁴.
inline double cross_section(Species a, Species b, double q_perp2, double alpha_s) {
  const double ratio =
      detail::require_positive("alpha_s", alpha_s) / detail::require_positive("q_perp^2", q_perp2);
  return detail::colour_factor(a, b) * 2 * std::numbers::pi * ratio * ratio;
}

/// Eqs. (7) and (8): Γ = 42 C_a ζ(3) α_s² T³/(πμ²), in 1/fm.
inline double rate(Species a, const Conditions& conditions, int flavours = 3) {
  constexpr double zeta3 = 1.2020569031595943;
  const auto [energy, temperature, alpha_s] = detail::validated(conditions);
  return 6 * (4 + flavours) * detail::casimir(a) * zeta3 * alpha_s * alpha_s *
         std::pow(temperature, 3) /
         (std::numbers::pi * debye_mass_squared(temperature, alpha_s, flavours) * hbar_c);
}

/// Eq. (16): ⟨Γ/2ω⟩ = C_a 3πα_s² T²/(2μ²), in 1/(GeV fm).
inline double rate_over_twice_energy(Species a, const Conditions& conditions, int flavours = 3) {
  const auto [energy, temperature, alpha_s] = detail::validated(conditions);
  return detail::casimir(a) * std::numbers::pi * (1 + flavours / 6.0) *
         std::pow(alpha_s * temperature, 2) /
         (debye_mass_squared(temperature, alpha_s, flavours) * hbar_c);
}

/// ⟨q⊥²⟩ = μ² ln(s*/4μ²) of one scattering, with s* = 2cET, in GeV². It is negative for s* < 4μ².
inline double mean_transfer(const Conditions& conditions, double c, int flavours = 3) {
  const auto [energy, temperature, alpha_s] = detail::validated(conditions);
  const double mu2 = debye_mass_squared(temperature, alpha_s, flavours);
  return mu2 * std::log(2 * detail::require_positive("c", c) * energy * temperature / (4 * mu2));
}

/// Eq. (13): q̂ = Γ⟨q⊥²⟩, in GeV²/fm.
inline double qhat(Species a, const Conditions& conditions, double c, int flavours = 3) {
  return rate(a, conditions, flavours) * mean_transfer(conditions, c, flavours);
}

/// Eq. (17): dE/dλ = ⟨Γ/2ω⟩⟨q⊥²⟩, in GeV/fm.
inline double energy_loss(Species a, const Conditions& conditions, double c, int flavours = 3) {
  return rate_over_twice_energy(a, conditions, flavours) * mean_transfer(conditions, c, flavours);
}

}  // namespace lbt::small_angle
