#pragma once

#include <cmath>
#include <numbers>

#include <lbt/qcd/model.hpp>
#include <lbt/rates/detail/quadrature.hpp>
#include <lbt/rates/rates.hpp>

namespace lbt {

/// Eq. (4) by adaptive quadrature at every call, to about 1e-9. With x = s/μ²,
///
///     G(κ) = 1/(πκ²) ∫ dx/x L(x/κ) ∫ d(t/μ²) multiplicity |M|²/g⁴,     L(y) = ∫_y^∞ f.
class IntegratedRates {
 public:
  using Promises = lbt::Promises<IntegratedRates, Promise::model_rates>;

  /// Keeps the model, and builds no table. Throws InvalidValue for an N_f outside 0 to 6.
  explicit IntegratedRates(const ElasticModel& model = {}) : model_{detail::validated(model)} {}

  /// G(κ) of one channel, as Rates states. Throws InvalidValue for a negative κ.
  double reduced_rate(Channel channel, double kappa) const {
    // Past these ends G has reached its limits to double precision, and the integrand overflows.
    if (detail::require_non_negative("kappa", kappa) < 1e-30) return 0;
    kappa = std::fmin(kappa, 1e30);

    const double threshold = detail::threshold(model_);
    // In z = ln(1 + excess/scale), which resolves both the threshold and the thermal tail.
    const double scale = std::fmin(kappa, 1);
    const auto integrand = [&](double z) {
      const double excess = scale * std::expm1(z);
      const double x = threshold + excess;
      const double partners =
          model_.statistics.occupation_above(partner_species(channel), x / kappa);
      return partners > 0 ? (scale + excess) * partners * over_angles(channel, excess) / x : 0;
    };
    const double peak = std::log1p(kappa / scale);
    const double end = std::log1p(thermal_reach * kappa / scale);
    return (detail::integrate(integrand, 0, peak, tolerance) +
            detail::integrate(integrand, peak, end, tolerance)) /
           (std::numbers::pi * kappa * kappa);
  }

  /// Its sum over the channels of this species.
  double reduced_rate(Species incident, double kappa) const {
    double sum = 0;
    for (const Channel channel : channels) {
      if (incident_species(channel) == incident) sum += reduced_rate(channel, kappa);
    }
    return sum;
  }

 private:
  static constexpr double tolerance = 1e-8;
  static constexpr double thermal_reach = 64;  // in T; partners beyond it are below rounding

  /// The t integral, folded about 90°. Its variable, ln(scale + transfer), flattens the poles.
  double over_angles(Channel channel, double excess) const {
    const double scale = detail::pole_scale(model_);
    const auto integrand = [&](double z) {
      const double transfer = scale * std::expm1(z);
      const Mandelstam forward =
          detail::above_threshold(model_.cutoff.minimum_transfer, excess, transfer);
      return (scale + transfer) *
             (detail::channel_weight(model_, channel, forward) +
              detail::channel_weight(model_, channel, detail::crossed(forward)));
    };
    return detail::integrate(integrand, 0, std::log1p(excess / 2 / scale), tolerance);
  }

  ElasticModel model_;
};

}  // namespace lbt
