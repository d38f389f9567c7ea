#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <optional>
#include <vector>

#include <lbt/core/detail/octave_bins.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/rates/tabulated_rates.hpp>
#include <lbt/scattering/detail/cell_bounds.hpp>
#include <lbt/scattering/sampler.hpp>

namespace lbt {

/// The paper's method, kept as a reference: a channel by its share of the rate, then flat rejection
/// in E₂, θ₂, θ₃ and φ₂₃ under the maximum of Eq. (9). The number of trials grows with the energy.
///
/// In these variables the integrand is f(E₂) E₂ sin θ₂ × E₃² sin θ₃ × weight/s, in units of μ.
class RejectionSampler {
 public:
  /// Finds the maxima of this model.
  explicit RejectionSampler(const ElasticModel& model = {})
      : model_{model}, rates_{model}, kappa_bins_{lowest_octave(model), highest_octave} {
    for (std::size_t edge = 0; edge <= kappa_bins_.size(); ++edge) {
      maxima_.push_back(find_maxima(kappa_bins_.edge(edge)));
    }
  }

  /// Draws one collision at κ = 4ET/μ², or none if there is next to no phase space. Throws
  /// InvalidValue unless 0 ≤ κ < 2²⁰, and LimitExceeded if no trial is accepted.
  template <RandomEngine Engine>
  std::optional<Collision> operator()(Species incident, double kappa, Engine& rng) const {
    if (kappa >= 0 && kappa < kappa_bins_.edge(0)) return std::nullopt;
    const std::size_t bin = kappa_bins_.index(kappa);
    if (bin >= kappa_bins_.size()) {
      detail::fail("flat rejection needs 4ET/mu^2 from 0 to 2^", highest_octave, ", but it is ",
                   kappa, ": use the importance sampler");
    }
    const std::optional<Channel> channel = draw_channel(incident, kappa, rng);
    if (!channel) return std::nullopt;

    const std::size_t column = detail::index(*channel);
    const detail::CellBounds ceiling{
        headroom * std::max(maxima_[bin][column], maxima_[bin + 1][column]), 0};
    const double least = detail::threshold(model_) / kappa;
    for (std::int64_t trial = 0; trial < max_trials; ++trial) {
      const double partner_energy = least + thermal_reach * uniform(rng);
      const double theta2 = std::numbers::pi * uniform(rng);
      const double theta3 = std::numbers::pi * uniform(rng);
      const double phi23 = std::numbers::pi * uniform(rng);

      const double e1 = incident_energy(kappa);
      const double e2 = partner_energy * temperature;
      const double half2 = std::sin(theta2 / 2);
      const double half3 = std::sin(theta3 / 2);
      const double sin2 = std::sin(theta2);
      const double sin3 = std::sin(theta3);
      const double apart23 =
          2 * std::pow(std::sin((theta2 - theta3) / 2), 2) + sin2 * sin3 * (1 - std::cos(phi23));
      const double s = 4 * e1 * e2 * half2 * half2;
      const double e3 = s / (4 * e1 * half3 * half3 + 2 * e2 * apart23);
      const Mandelstam invariants{s, -4 * e1 * e3 * half3 * half3, -2 * e2 * e3 * apart23};
      if (!(-std::max(invariants.t, invariants.u) > model_.cutoff.minimum_transfer)) continue;

      const double density = thermal_factor(partner_species(*channel), kappa, partner_energy) * e2 *
                             sin2 * e3 * e3 * sin3 *
                             detail::channel_weight(model_, *channel, invariants) / s;
      if (uniform(rng) < ceiling.ratio(density)) {
        return Collision{*channel, invariants, partner_energy};
      }
    }
    detail::fail<LimitExceeded>("flat rejection accepted nothing in ", max_trials,
                                " trials at 4ET/mu^2 = ", kappa, ": use the importance sampler");
  }

 private:
  static constexpr int highest_octave = 20;
  static constexpr std::int64_t max_trials = 500'000'000;
  static constexpr double thermal_reach = 25;  // in T; it leaves out 5e-9 of the partners
  static constexpr double headroom = 1.3;      // over the maxima found on a grid
  // Any T/μ gives the same collisions at one κ, as changing it is a boost along p₁.
  static constexpr double temperature = 0.4;

  /// Below it the rate is under 1e-8 of its peak, and the allowed angles are too narrow to hit.
  static int lowest_octave(const ElasticModel& model) {
    return std::max(detail::lowest_kappa_octave(model) + 4, -8);
  }

  static double incident_energy(double kappa) { return kappa / (4 * temperature); }

  /// f(E₂), without the factor e^(−s₀/κμ²) that all partners share.
  double thermal_factor(Species partner, double kappa, double partner_energy) const {
    return model_.statistics.occupation(partner, partner_energy) *
           std::exp(detail::threshold(model_) / kappa);
  }

  template <RandomEngine Engine>
  std::optional<Channel> draw_channel(Species incident, double kappa, Engine& rng) const {
    double remaining = uniform(rng) * rates_.reduced_rate(incident, kappa);
    std::optional<Channel> chosen;
    for (const Channel channel : channels) {
      if (incident_species(channel) != incident) continue;
      const double rate = rates_.reduced_rate(channel, kappa);
      if (rate > 0 && remaining > 0) chosen = channel;
      remaining -= rate;
    }
    return chosen;
  }

  /// The peaks are too narrow to find in the angles, so the search runs over E₂, s and t.
  detail::PerChannel find_maxima(double kappa) const {
    constexpr int steps = 16;
    detail::PerChannel maxima{};
    for (int i = 1; i <= steps; ++i) {
      const double rho = 0.05 * i * i;
      const double partner_energy = detail::threshold(model_) / kappa + rho;
      const std::array thermal{thermal_factor(Species::gluon, kappa, partner_energy),
                               thermal_factor(Species::quark, kappa, partner_energy)};
      const auto visit = [&](Mandelstam invariants) {
        const double geometry = widest_geometry(kappa, partner_energy, invariants);
        for (const Channel channel : channels) {
          double& maximum = maxima[detail::index(channel)];
          maximum = std::max(maximum, thermal[detail::index(partner_species(channel))] * geometry *
                                          detail::channel_weight(model_, channel, invariants));
        }
      };
      for (int j = 0; j < steps; ++j) {
        // Dense at both ends: in ln s just above threshold, and in θ₂ towards head-on.
        const double even = std::sin(std::numbers::pi / 2 * (j + 0.5) / steps);
        const double logarithmic =
            std::expm1(std::log1p(kappa * rho) * j / steps + 1e-6 * std::min(1.0, kappa * rho));
        for (const double excess : {kappa * rho * even * even, logarithmic}) {
          for (int k = 0; k <= steps / 2; ++k) {
            const double share = std::max(std::pow(2.0 * k / steps, 2), 1e-9);
            const Mandelstam forward = detail::above_threshold(
                model_.cutoff.minimum_transfer, excess, std::expm1(share * std::log1p(excess / 2)));
            visit(forward);
            visit(detail::crossed(forward));
          }
        }
      }
    }
    return maxima;
  }

  /// E₂ sin θ₂ E₃² sin θ₃/s, at the azimuth that gives p₃ its largest transverse momentum.
  static double widest_geometry(double kappa, double partner_energy, Mandelstam invariants) {
    const auto [s, t, u] = invariants;
    const double opening = s / (kappa * partner_energy);  // sin²(θ₂/2)
    const double pt2 = 2 * partner_energy * temperature * std::sqrt(opening * (1 - opening));
    const double pt3 = -t / s * pt2 + std::sqrt(t * u / s);
    const double minus3 = -t / (2 * incident_energy(kappa));  // E₃ − p₃z
    return pt2 * pt3 * (minus3 + pt3 * pt3 / minus3) / (2 * s);
  }

  ElasticModel model_;
  TabulatedRates rates_;
  detail::OctaveBins<1> kappa_bins_;
  std::vector<detail::PerChannel> maxima_;
};

}  // namespace lbt
