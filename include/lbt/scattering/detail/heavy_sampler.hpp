#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include <lbt/qcd/heavy_quarks.hpp>
#include <lbt/random/detail/alias_tables.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/rates/detail/transfer_nodes.hpp>
#include <lbt/scattering/detail/cell_bounds.hpp>
#include <lbt/scattering/detail/partner_envelope.hpp>
#include <lbt/scattering/sampler.hpp>

namespace lbt::detail {

/// A heavy quark's collision, with s̃ and ũ for s and u.
struct HeavyCollision : Collision {
  double opening;  ///< 1 − cos θ₂, which s̃ does not give for a quark at rest
};

/// Exact thinning, in units of μ and with x = E₂/T. The density is
///
///     x² f(x) dx × (1 − v cos θ₂) d cos θ₂ × weight/s̃² dt.
///
/// x comes from a staircase, θ₂ exactly, and t from A/(|t| + a)² + B/(|ũ| + a)², whose area is the
/// same for every s̃ and mass. The kinematic limit on t rejects a trial before anything costly.
class HeavySampler {
 public:
  explicit HeavySampler(const HeavyIntegrand& integrand)
      : integrand_{integrand},
        minimum_{integrand.light.cutoff.minimum_transfer},
        scale_{pole_scale(integrand.light)},
        poles_{find_poles(Channel::Qg_Qg), find_poles(Channel::Qq_Qq)} {
    for (std::size_t table = 0; table < tables; ++table) {
      std::array<double, 2 * bins> weights{};
      for (std::size_t cell = 0; cell < weights.size(); ++cell) {
        bounds_.push_back(bound_cell(
            [&](double place, double) { return partners(cell, energy(table, cell, place)); }));
        weights[cell] = bounds_.back().upper * (energy(0, cell, 1) - energy(0, cell, 0)) *
                        (poles_[cell / bins].forward + poles_[cell / bins].backward);
      }
      aliases_.append(weights);
    }
  }

  /// Empty where there is no phase space, or under a millionth of the envelope.
  template <RandomEngine Engine>
  std::optional<HeavyCollision> operator()(const MassiveConditions& at, Engine& rng) const {
    const double first = tables_per_t * integrand_.threshold(at.mass2) / at.kappa_plus;
    if (!(first < tables)) return std::nullopt;
    const auto table = static_cast<std::size_t>(first);
    const double span = (at.kappa_plus - at.kappa_minus) * (at.kappa_plus + at.kappa_minus);

    for (int trial = 0; trial < max_trials; ++trial) {
      const std::size_t cell = aliases_.draw(table, random_bits(rng));
      const auto [place, level] = unit_pair(random_bits(rng));
      const auto [angle, pole] = unit_pair(random_bits(rng));
      const double x = energy(table, cell, place);
      const double kappa = std::sqrt(at.kappa_minus * at.kappa_minus + angle * span);
      const double s = x * kappa;

      const Poles& poles = poles_[cell / bins];
      const double area = pole * (poles.forward + poles.backward);
      const bool backward = area > poles.forward;
      const double near =
          scale_ * (backward ? poles.backward / (area - poles.forward) : poles.forward / area) -
          (scale_ - minimum_);
      const double transfer = backward ? s - near : near;
      if (!(s - near > minimum_ && transfer * (s + at.mass2) < s * s)) continue;

      const Channel channel = cell < bins ? Channel::Qg_Qg : Channel::Qq_Qq;
      const Mandelstam reduced{s, -transfer, backward ? -near : near - s};
      const double ratio = CellBounds{envelope(poles, reduced), 0}.ratio(
          integrand_.weight(channel, reduced, at.mass2) / (s * s));
      const CellBounds& bounds = bounds_[table * 2 * bins + cell];
      if (level < ratio * bounds.squeeze ||
          (level < ratio && level < ratio * bounds.ratio(partners(cell, x)))) {
        const double opening =
            2 * angle * (at.kappa_plus + at.kappa_minus) / (kappa + at.kappa_minus);
        return HeavyCollision{{channel, reduced, x}, opening};
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr int max_trials = 1'000'000;
  static constexpr std::size_t bins = PartnerEnvelope::energy_bins;
  // Table n starts at x = n/2, so that few trials lie below the threshold.
  static constexpr double tables_per_t = 2;
  static constexpr std::size_t tables = 64;

  /// A and B.
  struct Poles {
    double forward = 0;
    double backward = 0;
  };

  static double energy(std::size_t table, std::size_t cell, double place) {
    return static_cast<double>(table) / tables_per_t + PartnerEnvelope::rho(cell, place);
  }

  double partners(std::size_t cell, double x) const {
    return x * x * integrand_.light.statistics.occupation(static_cast<Species>(cell / bins), x);
  }

  double envelope(const Poles& poles, Mandelstam reduced) const {
    const double t2 = std::pow(scale_ - minimum_ - reduced.t, 2);
    const double u2 = std::pow(scale_ - minimum_ - reduced.u, 2);
    return (poles.forward * u2 + poles.backward * t2) / (t2 * u2);
  }

  /// A bounds the forward hemisphere, and B what then still stands out, on a grid in M, s̃ and t.
  Poles find_poles(Channel channel) const {
    Poles poles;
    for (const bool backward : {false, true}) {
      double highest = 0;
      for (int mass_octave = -8; mass_octave <= 32; mass_octave += 2) {
        const double mass2 = mass_octave == -8 ? 0 : std::ldexp(scale_, mass_octave);
        for (int octave = -8; octave <= 32; ++octave) {
          const double s = integrand_.threshold(mass2) +
                           std::ldexp(HeavyIntegrand::least_s(scale_, mass2), octave);
          for_each_transfer<20>(integrand_.light, s, mass2, [&](Mandelstam reduced, double) {
            if ((reduced.t < reduced.u) != backward) return;
            const double rest =
                integrand_.weight(channel, reduced, mass2) / (s * s) - envelope(poles, reduced);
            highest =
                std::max(highest, rest / envelope(backward ? Poles{0, 1} : Poles{1, 0}, reduced));
          });
        }
      }
      (backward ? poles.backward : poles.forward) = (backward ? 1.25 : 1.05) * highest;
    }
    return poles;
  }

  HeavyIntegrand integrand_;
  double minimum_;
  double scale_;
  std::array<Poles, 2> poles_;  // by the partner's species
  AliasTables aliases_{2 * bins};
  std::vector<CellBounds> bounds_;
};

}  // namespace lbt::detail
