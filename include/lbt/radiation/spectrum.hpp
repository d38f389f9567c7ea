#pragma once

#include <cmath>
#include <concepts>
#include <numbers>

#include <lbt/core/flavour.hpp>
#include <lbt/core/units.hpp>
#include <lbt/qcd/matrix_elements.hpp>

namespace lbt {

/// A parton that may radiate, in the fluid's frame. Its gluon has the energy xE, and the transverse
/// momentum k against it.
struct Emitter {
  Species species = Species::gluon;  ///< a heavy quark is a quark with a mass
  double energy = 0;                 ///< E, in GeV
  double mass = 0;                   ///< M, in GeV
  double temperature = 0;            ///< T, in GeV
  double debye_mass = 0;             ///< μ, in GeV
  double alpha_s = 0;                ///< the kernel's coupling at this E and T
  double qhat = 0;                   ///< in GeV²/fm, with the parton's colour factor
  double clock = 0;                  ///< Δt in fm, since the parton was formed or last radiated

  /// τ = 2E x(1 − x)/(k² + x²M²), in fm.
  double formation_time(double x, double k2) const {
    return 2 * hbar_c * energy * x * (1 - x) / (k2 + x * x * mass * mass);
  }

  /// The region of emission: xE ≥ μ, k ≤ xE, τ ≥ 1/(πT), and x up to 1 − (M + μ)/E for a quark or
  /// ½ for a gluon.
  bool allows(double x, double k2) const {
    const double omega = x * energy;
    return omega >= debye_mass && k2 > 0 && k2 <= omega * omega &&
           omega <= (species == Species::gluon ? energy / 2 : energy - mass - debye_mass) &&
           formation_time(x, k2) * std::numbers::pi * temperature >= hbar_c;
  }
};

/// dΓ/(dx dk²) in 1/(fm GeV²), inside the emitter's region. It is not negative, and at most
///
///     headroom × (4 α_s C_A q̂/π) (1 − x)/x × min(1, (Δt/2τ)²)/(k² + x²M²)²,
///
/// with x/(1 − x) added to (1 − x)/x for a gluon. A value above that throws.
template <class S>
concept EmissionSpectrum = requires(const S& spectrum, const Emitter& emitter, double x,
                                    double k2) {
  { spectrum(emitter, x, k2) } -> std::convertible_to<double>;
};

/// (2 α_s C_A q̂/π) P(x) k⁴/(k² + x²M²)⁴ sin²(Δt/2τ), as in arXiv:2306.13742.
struct HigherTwist {
  /// dΓ/(dx dk²) in 1/(fm GeV²), for a gluon of energy xE and with k² in GeV².
  double operator()(const Emitter& emitter, double x, double k2) const {
    const double rest = 1 - x;
    const double all = 1 - x * rest;
    const double splitting = emitter.species == Species::gluon ? 2 * all * all * all / (x * rest)
                                                               : rest * (1 + rest * rest) / x;
    const double pole = k2 + std::pow(x * emitter.mass, 2);
    const double amplitude =
        k2 / (pole * pole) * std::sin(emitter.clock / (2 * emitter.formation_time(x, k2)));
    return 2 * detail::casimir(Species::gluon) / std::numbers::pi * emitter.alpha_s * emitter.qhat *
           splitting * amplitude * amplitude;
  }
};

}  // namespace lbt
