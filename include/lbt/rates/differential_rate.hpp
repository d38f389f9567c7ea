#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <lbt/core/units.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/rates/detail/quadrature.hpp>

namespace lbt {

/// One of the outgoing partons of a + b → c + d.
enum class Product {
  c,  ///< that of t = (p_a − p_c)²
  d   ///< that of u = (p_a − p_d)²
};

/// Eq. (9): the rate of one channel, differential in the energy E₃ and the polar angle θ₃ of one
/// product, against the incident direction, in a plasma at rest. Good to about 1e-4.
///
/// At fixed E₃ and θ₃ the exchange (ω, q) = p₁ − p₃ is fixed. The integral over the partner is
/// taken in its energy and its azimuth φ about q, where the edges of the cutoff are known exactly:
///
///     dΓ/dE₃ dcos θ₃ = E₃ / (16 (2π)⁴ E₁ q) ∫ dE₂ f(E₂) ∫ dφ g_b |M|² S₂
class DifferentialRate {
 public:
  /// For this product of this channel. Throws InvalidValue unless the conditions are positive.
  DifferentialRate(Channel channel, Product product, const Conditions& conditions,
                   const ElasticModel& model = {})
      : model_{detail::validated(model)},
        channel_{channel},
        product_{product},
        mu_{std::sqrt(debye_mass_squared(detail::validated(conditions).temperature,
                                         conditions.alpha_s, model.flavours))},
        incident_{conditions.energy / mu_},
        temperature_{conditions.temperature / mu_},
        scale_{std::pow(conditions.alpha_s / (4 * std::numbers::pi), 2) / 4 / hbar_c} {}

  /// dΓ/dE₃ dθ₃, in 1/(fm GeV rad). Throws InvalidValue unless E₃ ≥ 0 and 0 ≤ θ₃ ≤ π.
  double in_energy_and_angle(double energy, double theta) const {
    const double outgoing = detail::require_non_negative("outgoing energy", energy) / mu_;
    if (!(theta >= 0 && theta <= std::numbers::pi)) {
      detail::fail("the polar angle must be from 0 to pi, but is ", theta);
    }
    const double transfer = 4 * incident_ * outgoing * std::pow(std::sin(theta / 2), 2);
    return 2 * incident_ * outgoing * std::sin(theta) * per_transfer(outgoing, transfer);
  }

  /// dΓ/dθ₃ for E₃ between two energies, in 1/(fm rad).
  double in_angle(double theta, double from_energy, double to_energy) const {
    const double cut = model_.cutoff.minimum_transfer * mu_ /
                       (4 * incident_ * std::pow(std::sin(theta / 2), 2) + 1e-300);
    const auto integrand = [&](double energy) { return in_energy_and_angle(energy, theta); };
    double from = std::max(detail::require_non_negative("outgoing energy", from_energy), cut);
    detail::require_non_negative("outgoing energy", to_energy);

    // The peaks near the cut and near E₁ are a few T wide, however long the range.
    const double reach = thermal_reach * temperature_ * mu_;
    double integral = 0;
    for (const double edge :
         {from + reach, incident_ * mu_ - reach, incident_ * mu_ + reach, to_energy}) {
      const double to = std::max(from, std::min(edge, to_energy));
      integral += detail::integrate(integrand, from, to, 1e-4, 8);
      from = to;
    }
    return integral;
  }

  /// dΓ/dE₃, in 1/(fm GeV).
  double in_energy(double energy) const {
    const double outgoing = detail::require_non_negative("outgoing energy", energy) / mu_;
    const double minimum = model_.cutoff.minimum_transfer;
    // The partner needs E₂ > (q − ω)/2, which the thermal tail limits, and with it |t| = q² − ω².
    const double omega = incident_ - outgoing;
    const double reach = std::max(-omega, 0.0) + thermal_reach * temperature_;
    const double maximum = std::min(4 * incident_ * outgoing, 4 * reach * (reach + omega));
    const auto integrand = [&](double z) {
      return std::exp(z) * per_transfer(outgoing, std::expm1(z));
    };
    return detail::integrate(integrand, std::log1p(minimum), std::log1p(maximum), 1e-4, 6);
  }

 private:
  static constexpr double thermal_reach = 32;  // in T

  // All energies below are in units of μ.

  /// dΓ/dE₃ d|t|
  double per_transfer(double outgoing, double transfer) const {
    if (!(transfer > model_.cutoff.minimum_transfer)) return 0;
    const double omega = incident_ - outgoing;
    const double q2 = transfer + omega * omega;
    const double q = std::sqrt(q2);
    const double sum = incident_ + outgoing;
    const double spread2 = std::max(4 * incident_ * outgoing - transfer, 0.0);  // sum² − q²
    const double unit = transfer / (2 * q2);
    const double lowest = omega > 0 ? transfer / (2 * (q + omega)) : (q - omega) / 2;

    // With y = E₂ + E₄ = q + 2(E₂ − lowest): |u| = unit (sum y − q² − √(spread² (y² − q²)) cos φ).
    const auto integrand = [&](double above) {
      const double mean = unit * q * (spread2 / (sum + q)) + unit * 2 * above * sum;
      const double swing = unit * std::sqrt(spread2 * 4 * above * (q + above));
      return model_.statistics.occupation(partner_species(channel_),
                                          (lowest + above) / temperature_) *
             over_azimuth(transfer, mean, swing);
    };

    // The integrand has kinks where the least or the greatest |u| meets the cutoff.
    const double m = q2 + model_.cutoff.minimum_transfer / unit;
    const double gap = std::sqrt(spread2 * (m - q2) * (m + q2));
    const double end = thermal_reach * temperature_;
    const auto kink = [&](double y) { return std::clamp((y - q) / 2, 0.0, end); };
    std::array edges{0.0, kink((sum * m - gap) / q2), kink((sum * m + gap) / q2), end / 32, end / 6,
                     end};
    std::sort(edges.begin(), edges.end());

    double integral = 0;
    for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
      const double width = edges[i + 1] - edges[i];
      if (width == 0) continue;
      // The substitution x²(3 − 2x) smooths the square roots at the ends.
      detail::for_each_gauss_node<15>(0, 1, [&](double x, double weight) {
        integral +=
            weight * width * 6 * x * (1 - x) * integrand(edges[i] + width * x * x * (3 - 2 * x));
      });
    }
    return scale_ * 2 * integral / (incident_ * incident_ * q);
  }

  /// ∫ dφ over the part of the circle where |u| = mean − swing cos φ passes the cutoff.
  double over_azimuth(double transfer, double mean, double swing) const {
    const double minimum = model_.cutoff.minimum_transfer;
    if (!(mean + swing > minimum)) return 0;
    const double first = mean - swing < minimum ? std::acos((mean - minimum) / swing) : 0;
    // The pole in u makes a peak at small φ, which ln(φ + its width) flattens.
    const double width = std::sqrt((std::max(mean - swing, 0.0) + 1) / (swing + 1));
    double integral = 0;
    detail::for_each_gauss_node<15>(
        std::log(first + width), std::log(std::numbers::pi + width), [&](double z, double weight) {
          const double shifted = std::exp(z);
          const double u = std::max(mean - swing * std::cos(shifted - width), 1e-12);
          const Mandelstam invariants{transfer + u, -transfer, -u};
          integral += weight * shifted *
                      detail::channel_weight(
                          model_, channel_,
                          product_ == Product::c ? invariants : detail::crossed(invariants));
        });
    return 2 * integral;
  }

  ElasticModel model_;
  Channel channel_;
  Product product_;
  double mu_;
  double incident_;
  double temperature_;
  double scale_;
};

}  // namespace lbt
