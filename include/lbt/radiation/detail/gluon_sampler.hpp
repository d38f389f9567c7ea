#pragma once

#include <algorithm>
#include <numbers>
#include <optional>

#include <lbt/radiation/spectrum.hpp>
#include <lbt/random/draws.hpp>

namespace lbt::detail {

struct Gluon {
  double x;
  double k2;
};

/// ∫ du min(1, 1/u²) up to πTΔt/2, which tends to 2. TΔt is in GeV fm.
inline double phase_area(double t_clock) {
  const double reach = std::numbers::pi / (2 * hbar_c) * t_clock;
  return std::min(reach, 1.0) + 1 - 1 / std::max(reach, 1.0);
}

/// Exact emission by candidates and a veto. With u = Δt/2τ ≤ πTΔt/2, the bound of EmissionSpectrum
/// is
///
///     dΓ = (α_s C_A q̂ Δt/πE) dx/x² × min(1, 1/u²) du,    μ/E < x < 1 − (M + μ)/E,
///
/// where a gluon's x above ½ stands for 1 − x.
template <EmissionSpectrum S>
class GluonSampler {
 public:
  GluonSampler(S spectrum, double headroom)
      : spectrum_{std::move(spectrum)},
        strength_{require_positive("the headroom", headroom) * casimir(Species::gluon) /
                  std::numbers::pi} {}

  /// Candidates per fm in the fluid's frame, over Δt, at large Δt. Gluons have energies from `mu`
  /// to `top`.
  double slope(double alpha_s_qhat, double mu, double top) const {
    top = std::max(top, mu);
    return alpha_s_qhat * (2 / hbar_c * strength_ * (top - mu) / (mu * top));
  }

  /// Candidates per fm in the fluid's frame.
  double candidates(const Emitter& emitter) const {
    const double top = emitter.energy - emitter.mass - emitter.debye_mass;
    return slope(emitter.alpha_s * emitter.qhat, emitter.debye_mass, top) *
           (emitter.clock * phase_area(emitter.temperature * emitter.clock) / 2);
  }

  /// The gluon of one candidate, unless it is vetoed.
  template <RandomEngine Engine>
  std::optional<Gluon> operator()(const Emitter& emitter, Engine& rng) const {
    const auto [share, level] = unit_pair(random_bits(rng));
    const double top = emitter.energy - emitter.mass - emitter.debye_mass;
    double x =
        emitter.debye_mass * top / (emitter.energy * (top + share * (emitter.debye_mass - top)));
    if (emitter.species == Species::gluon) x = std::min(x, 1 - x);
    const double area = phase_area(emitter.temperature * emitter.clock) * uniform(rng);
    const double u = area < 1 ? area : 1 / (2 - area);

    const double rest = 1 - x;
    const double pole = 4 * hbar_c * emitter.energy * x * rest * u / emitter.clock;
    const double k2 = pole - std::pow(x * emitter.mass, 2);
    if (!emitter.allows(x, k2)) return std::nullopt;

    const double splitting = rest / x + (emitter.species == Species::gluon ? x / rest : 0);
    const double ratio =
        spectrum_(emitter, x, k2) * pole * pole /
        (4 * strength_ * emitter.alpha_s * emitter.qhat * splitting * std::min(1.0, u * u));
    if (!(is_finite(ratio) && ratio >= 0 && ratio <= 1 + 1e-9)) {
      fail("the emission spectrum is ", ratio, " times its bound at x = ", x, " and k^2 = ", k2,
           ": it must not be negative, and above 1 it needs more headroom");
    }
    return level < ratio ? std::optional{Gluon{x, k2}} : std::nullopt;
  }

 private:
  S spectrum_;
  double strength_;  // headroom × C_A/π
};

}  // namespace lbt::detail
