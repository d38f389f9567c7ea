#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include <lbt/core/units.hpp>
#include <lbt/qcd/heavy_quarks.hpp>
#include <lbt/rates/detail/transfer_nodes.hpp>
#include <lbt/scattering/elastic_kernel.hpp>
#include <lbt/scattering/heavy_quark_kernel.hpp>

namespace lbt {

/// The transport coefficients of one parton in a plasma at rest, from its elastic scatterings.
struct TransportCoefficients {
  double rate = 0;  ///< Γ, in 1/fm
  double qhat = 0;  ///< ∫ dΓ k⊥², in GeV²/fm
  /// A in d⟨p⟩/dt = −A p, in 1/fm. A light parton is followed through its less deflected product.
  double drag = 0;
  /// 2πT D_s, with D_s = T/(E A). The usual figure is that at p = 0. Zero where A is not positive.
  double two_pi_t_ds = 0;
};

namespace detail {

/// Averages over the scatterings of one parton by quadrature, to about 1e-6. In units of μ, and
/// with x = E₂/T,
///
///     Γ = (α_s² T³/μ²)/(π(κ₊² − κ₋²)) ∫ ds̃/s̃ ∫ dx f(x) ∫ dt weight,    s̃/κ₊ < x < s̃/κ₋.
class ScatteringIntegral {
 public:
  template <ModelKernel K>
  ScatteringIntegral(const K& kernel, Flavour flavour, double momentum, double temperature)
      : integrand_{kernel.model(), Combridge{}},
        flavour_{flavour},
        mass_{mass_in(kernel, flavour)},
        energy_{std::hypot(require_non_negative("momentum", momentum), mass_)},
        temperature_{require_positive("temperature", temperature)} {
    if constexpr (HasMasses<K>) integrand_.matrix_elements = kernel.heavy_model().matrix_elements;
    if (mass_ == 0 && !is_light_parton(flavour, kernel.model().flavours)) {
      fail("the flavour ", flavour, " does not scatter in this kernel");
    }
    const double alpha_s =
        kernel.coupling().alpha_s(require_positive("energy", energy_), temperature);
    mu2_ = debye_mass_squared(temperature, alpha_s, kernel.model().flavours);
    at_ = MassiveConditions::at_energy(energy_, mass_, temperature, mu2_, 1e-3);
    scale_ = std::pow(alpha_s * temperature, 2) * temperature / (mu2_ * hbar_c);
  }

  double rate(Channel channel) const {
    return integral(channel, [](Mandelstam, double) { return 1.0; });
  }

  TransportCoefficients coefficients() const {
    // A scattering takes ⟨Δp⟩ = |t|/s̃² (s̃ p − (2M² + s̃) E₂ cos θ₂), with 2p E₂ cos θ₂ = 2EE₂ − s̃.
    const double mu = std::sqrt(mu2_);
    const double momentum2 =
        std::pow((at_.kappa_plus - at_.kappa_minus) * mu / (4 * temperature_), 2);
    const auto slowing = [&](Mandelstam reduced, double x) {
      const auto [s, t, u] = reduced;
      const double along = (x * (at_.kappa_plus + at_.kappa_minus) / 4 - s / 2) / momentum2;
      return (mass_ > 0 ? -t : -std::max(t, u)) / (s * s) * (s - (2 * at_.mass2 + s) * along);
    };
    const auto kick = [&](Mandelstam reduced, double) {
      return mu2_ * kick_squared(reduced, at_.mass2);
    };

    TransportCoefficients sum;
    const auto add = [&](Channel channel) {
      sum.rate += rate(channel);
      sum.qhat += integral(channel, kick);
      sum.drag += integral(channel, slowing);
    };
    std::for_each(channels.begin(), channels.end(), add);
    std::for_each(heavy_channels.begin(), heavy_channels.end(), add);
    if (sum.drag > 1e-200) {
      sum.two_pi_t_ds =
          2 * std::numbers::pi * temperature_ * temperature_ / (energy_ * sum.drag * hbar_c);
    }
    return sum;
  }

 private:
  static constexpr double thermal_reach = 64;  // in T

  /// ∫ dΓ moment(invariants, x), for a moment that is linear in x.
  double integral(Channel channel, const std::function<double(Mandelstam, double)>& moment) const {
    if (is_heavy(channel) != (mass_ > 0) || incident_species(channel) != species_of(flavour_) ||
        at_.kappa_plus < 1e-30) {
      return 0;
    }
    const AnyStatistics& statistics = integrand_.light.statistics;
    const Species partner = partner_species(channel);
    const double threshold = integrand_.threshold(at_.mass2);
    const double scale = std::fmin(at_.kappa_plus, 1);

    const auto over_s = [&](double z) {
      const double excess = scale * std::expm1(z);
      const double s = threshold + excess;
      const double from = s / at_.kappa_plus;
      const double to =
          s < (from + thermal_reach) * at_.kappa_minus ? s / at_.kappa_minus : from + thermal_reach;
      const double partners =
          statistics.occupation_above(partner, from) - statistics.occupation_above(partner, to);
      if (!(partners > 0)) return 0.0;
      const double mean_x =
          integrate([&](double x) { return x * statistics.occupation(partner, x); }, from, to,
                    1e-9) /
          partners;
      double sum = 0;
      for_each_transfer<30>(integrand_.light, s, at_.mass2, [&](Mandelstam reduced, double weight) {
        sum += weight * moment(reduced, mean_x) *
               (mass_ > 0 ? integrand_.weight(channel, reduced, at_.mass2)
                          : channel_weight(integrand_.light, channel, reduced));
      });
      return (scale + excess) * partners * sum / s;
    };
    const double peak = std::log1p(at_.kappa_plus / scale);
    const double end = std::log1p(thermal_reach * at_.kappa_plus / scale);
    return require_finite(
        "a transport coefficient",
        scale_ * (integrate(over_s, 0, peak, 1e-8, 7) + integrate(over_s, peak, end, 1e-8, 7)) /
            (std::numbers::pi * (at_.kappa_plus - at_.kappa_minus) *
             (at_.kappa_plus + at_.kappa_minus)));
  }

  HeavyIntegrand integrand_;
  Flavour flavour_;
  double mass_;
  double energy_;
  double temperature_;
  double mu2_ = 0;
  MassiveConditions at_{};
  double scale_ = 0;
};

}  // namespace detail

/// Those of a parton at a momentum and a temperature in GeV, by quadrature, in milliseconds. The
/// integrals are of the model, so they are for a kernel that makes Promise::unscaled, as an
/// ElasticKernel and a HeavyQuarkKernel do. Throws InvalidValue if the flavour does not scatter.
template <Promising<Promise::unscaled> K>
TransportCoefficients transport_coefficients(const K& kernel, Flavour flavour, double momentum,
                                             double temperature) {
  return detail::ScatteringIntegral{kernel, flavour, momentum, temperature}.coefficients();
}

/// The rate of one channel in the same way, in 1/fm. Zero for the channels of other partons.
template <Promising<Promise::unscaled> K>
double integrated_rate(const K& kernel, Channel channel, Flavour flavour, double momentum,
                       double temperature) {
  return detail::ScatteringIntegral{kernel, flavour, momentum, temperature}.rate(channel);
}

}  // namespace lbt
