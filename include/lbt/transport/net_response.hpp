#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <memory>
#include <numbers>
#include <numeric>
#include <optional>

#include <lbt/radiation/interaction.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/transport/detail/gain_and_loss.hpp>
#include <lbt/transport/response.hpp>

namespace lbt {

/// Cancels gain against loss at each elastic scattering, and leaves every mean as it is in `full`.
///
/// At a momentum p′ and a flavour c, the scatterings of p₁ add partons at the density G, and remove
/// them at the density L. With (ω, q) = p₁ − p′ in the fluid's frame, and a common factor left out,
///
///     G = ∫ dE₂ dφ/2π g,    g = Σ g_b f_b(E₂) |M(ab → cd)|²/|q|,
///     L = g_c f_c(E′) ∫ dt Σ |M|²/s′,
///
/// where φ is the partner's azimuth about q, and s′ = 2p₁·p′. Take m points (E₂, φ), each with the
/// density h, and let R be their mean of g/(hL). In the space of p′ and such sets, negative partons
/// have the density L. Products have LR, if their own partner is one of the points. So both may
/// lose L min(1, R): a negative parton is kept with the chance 1 − R, and a product with 1 − 1/R.
///
/// The points are a shifted lattice, which any one of them fixes. It has less variance than
/// independent ones. h is uniform in φ, and e^(−E₂/T) above the least E₂.
///
/// Two partons can cancel only if they are alike in all that decides their future and their use. So
/// the leading product is left out of G, and always kept, unless it is the medium's and has the
/// negative parton's clock.
class NetResponse {
 public:
  /// `samples` is m. More leave fewer partons, at a higher cost. Copies share the tables.
  explicit NetResponse(const ElasticModel& model, int samples = 5)
      : tables_{std::make_shared<const detail::GainAndLoss>(model)},
        samples_{static_cast<int>(detail::require_positive("the number of samples", samples))} {
    int stride = std::max(static_cast<int>(std::lround(0.38 * samples)), 1);
    while (std::gcd(stride, samples) != 1) ++stride;
    turn_ = std::polar(1.0, 2 * std::numbers::pi * stride / samples);
  }

  /// For an elastic `outcome` of `incident`, by a kernel with this model, and with `mu2` its
  /// debye_mass_squared there. A heavy quark's scattering keeps all.
  template <RandomEngine Engine>
  Survivors survivors(const Parton& incident, const FluidCell& cell, double mu2,
                      const Scattering& outcome, Engine& rng) const {
    if (!is_light_parton(incident.flavour, tables_->model().flavours)) return {};
    const double unit = 1 / std::sqrt(detail::require_positive("mu^2", mu2));
    const Setting setting{
        incident.flavour,
        unit * incident.momentum,
        detail::lorentz_factor(cell.flow) * FourVector{1, cell.flow},
        unit * detail::require_positive("temperature", cell.temperature),
        unit,
        (incident.origin == Origin::recoil || incident.origin == Origin::negative) &&
            outcome.leading.formation_time == outcome.negative.formation_time};
    Survivors kept;
    if (setting.counts_leading)
      kept.leading = survives(setting, outcome.leading, &outcome.negative, rng);
    kept.recoil = survives(setting, outcome.recoil, &outcome.negative, rng);
    kept.negative = survives(setting, outcome.negative, nullptr, rng);
    return kept;
  }

 private:
  using Points = detail::GainAndLoss::Points;

  static constexpr double hard_above = 14;  // in T. Beyond it L is tiny, and nothing is cancelled

  /// What the three partons of a scattering share, in units of μ.
  struct Setting {
    Flavour flavour;
    FourVector momentum;
    FourVector fluid;
    double temperature;
    double unit;
    bool counts_leading;
  };

  /// `partner` is that of a product, and null for the negative parton.
  template <RandomEngine Engine>
  bool survives(const Setting& setting, const Parton& parton, const Parton* partner,
                Engine& rng) const {
    const FourVector p = setting.unit * parton.momentum;
    const double temperature = setting.temperature;
    const double energy = dot(p, setting.fluid);
    if (!(energy < hard_above * temperature)) return true;
    const detail::GainAndLoss::Pair& pair = tables_->pair(setting.flavour, parton.flavour);
    const double transfer = 2 * dot(setting.momentum, p);
    const double loss = tables_->loss(pair, transfer, energy / temperature);
    if (!(loss > 0)) return true;

    // With a the excess of E₂ over its least value, 2p₂·p′ = base + rise a − swing √(a(q + a)) cos
    // φ.
    const double incident = dot(setting.momentum, setting.fluid);
    const double omega = incident - energy;
    const double q = std::sqrt(transfer + omega * omega);
    const double least = omega > 0 ? transfer / (2 * (q + omega)) : (q - omega) / 2;
    const double spread2 = std::max(4 * incident * energy - transfer, 0.0);
    const double rise = transfer * (incident + energy) / (q * q);
    const double base = transfer * spread2 / (2 * q * (incident + energy + q));
    const double swing = transfer * std::sqrt(spread2) / (q * q);

    // The lattice is even in `place`, which is folded about ½ to give e^(−a/T).
    const auto [level, choice] = detail::unit_pair(detail::random_bits(rng));
    double place = 0;
    std::complex<double> azimuth;
    if (partner != nullptr) {
      const FourVector own = setting.unit * partner->momentum;
      const double a = std::max(dot(own, setting.fluid) - least, 0.0);
      const double cosine = std::clamp(
          (base + rise * a - 2 * dot(own, p)) / (swing * std::sqrt(a * (q + a)) + 1e-300), -1.0,
          1.0);
      // g is even in φ, so the sign of φ is free, and that of the fold can stand for both.
      azimuth = {cosine, std::copysign(std::sqrt(1 - cosine * cosine), choice - 0.5)};
      place = std::exp(-a / temperature) / 2;
    } else {
      azimuth = std::polar(1.0, 2 * std::numbers::pi * choice);
      place = uniform(rng);
    }

    // The sums leave out e^(−E/T), which h takes up but for that of the least E₂.
    const double decisive = samples_ * loss * std::exp((least - energy) / temperature) * q /
                            temperature * (partner != nullptr ? 1 / level : level);
    const double counts_above = setting.counts_leading ? -1 : energy - least - omega;
    const double step = 1.0 / samples_;
    double sum = 0;
    for (int n = 0; n < samples_ && sum <= decisive;) {
      Points points;
      for (const int last = std::min<int>(n + Points::capacity, samples_); n < last; ++n) {
        const double a = -temperature * std::log(std::max(2 * std::min(place, 1 - place), 1e-300));
        const double u = base + rise * a - swing * std::sqrt(a * (q + a)) * azimuth.real();
        points.u[points.size] = u;
        points.x[points.size] = (least + a) / temperature;
        points.size +=
            (u > tables_->model().cutoff.minimum_transfer ? 1 : 0) & (a > counts_above ? 1 : 0);
        place += step - std::floor(place + step);
        azimuth = {azimuth.real() * turn_.real() - azimuth.imag() * turn_.imag(),
                   azimuth.real() * turn_.imag() + azimuth.imag() * turn_.real()};
      }
      sum += tables_->gain(pair, transfer, points);
    }
    return (sum > decisive) == (partner != nullptr);
  }

  std::shared_ptr<const detail::GainAndLoss> tables_;
  int samples_;
  std::complex<double> turn_;  // from one point's azimuth to the next
};

}  // namespace lbt
