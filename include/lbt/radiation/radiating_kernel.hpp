#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numbers>
#include <optional>
#include <utility>

#include <lbt/radiation/detail/emission_kinematics.hpp>
#include <lbt/radiation/detail/gluon_sampler.hpp>
#include <lbt/radiation/interaction.hpp>
#include <lbt/radiation/spectrum.hpp>
#include <lbt/rates/detail/heavy_rate_table.hpp>
#include <lbt/rates/tabulated_rates.hpp>
#include <lbt/scattering/detail/parton_frame.hpp>

namespace lbt {

/// An ElasticKernel or a HeavyQuarkKernel, and medium-induced gluon radiation as a second process.
/// A parton's clock runs from its `formation_time`. Copies share the tables, and threads a kernel.
template <Kernel K, EmissionSpectrum S = HigherTwist>
requires detail::OpenKernel<K>
class RadiatingKernel {
 public:
  /// So a propagator cannot take `rate` to stay as it is along a flight.
  static constexpr bool grows_with_time = true;

  /// `headroom` scales the bound that EmissionSpectrum states.
  explicit RadiatingKernel(K elastic, S spectrum = S{}, double headroom = 1)
      : elastic_{std::move(elastic)},
        gluons_{std::move(spectrum), headroom},
        flavours_{model().flavours},
        debye_coefficient_{detail::debye_coefficient(flavours_)},
        tables_{make_tables()} {}

  const K& elastic() const { return elastic_; }
  const auto& coupling() const { return elastic_.coupling(); }
  const ElasticModel& model() const { return elastic_.model(); }
  QuarkMasses masses() const requires detail::HasMasses<K> { return elastic_.masses(); }

  /// The parton as the spectrum sees it. Its q̂ is 0 in vacuum, and if it does not scatter.
  Emitter emitter(const Parton& parton, const FluidCell& cell) const {
    const double mass = detail::mass_in(elastic_, parton.flavour);
    const double temperature = detail::require_non_negative("temperature", cell.temperature);
    if (!takes_part(parton.flavour) || temperature == 0) return {};
    detail::require_on_shell(parton.momentum, mass);
    const double energy = std::abs(fluid_frame_energy(parton.momentum, cell));
    const double alpha_s =
        detail::require_positive("alpha_s", coupling().alpha_s(energy, temperature));
    const double mu2 = debye_coefficient_ * alpha_s * temperature * temperature;
    const double lab_clock =
        detail::require_finite("the clock", parton.position.t() - parton.formation_time);
    return {species_of(parton.flavour),
            energy,
            mass,
            temperature,
            std::sqrt(mu2),
            alpha_s,
            std::pow(alpha_s * temperature, 2) * temperature / hbar_c *
                reduced_qhat(species_of(parton.flavour), energy, mass, temperature, mu2),
            std::max(lab_clock, 0.0) * energy / parton.momentum.e()};
  }

  /// Elastic scatterings and candidates for an emission, per fm of lab time.
  double rate(const Parton& parton, const FluidCell& cell) const {
    const Processes both = processes(parton, cell);
    return both.elastic + both.candidates;
  }

  /// Throws, as a rate that grows with the clock has no such bound.
  [[noreturn]] double max_rate(Flavour flavour, double /*temperature*/) const {
    detail::fail("with radiation, the rate of flavour ", flavour,
                 " grows without bound: use ContinuousTime, or a propagator with steps");
  }

  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    return elastic_.debye_mass_squared(parton, cell);
  }

  /// Draws one of the things that `rate` counts, with the clocks of its products set. Empty for a
  /// vetoed candidate.
  template <RandomEngine Engine>
  std::optional<Interaction> interact(const Parton& parton, const FluidCell& cell,
                                      Engine& rng) const {
    const auto [source, elastic, candidates] = processes(parton, cell);
    if (uniform(rng) * (candidates + elastic) < candidates) {
      const std::optional<detail::Gluon> drawn = gluons_(source, rng);
      return drawn ? emit(parton, cell, *drawn, rng) : std::nullopt;
    }
    std::optional<Scattering> scattering = elastic_.scatter(parton, cell, rng);
    if (!scattering) return std::nullopt;
    scattering->recoil.formation_time = scattering->negative.formation_time = parton.position.t();
    return std::optional<Interaction>{std::in_place, *scattering};
  }

  /// For our propagators.
  const detail::RateBounds& bounds(Flavour flavour) const {
    if (!takes_part(flavour)) return detail::no_rate;
    return tables_
        ->bounds[is_light_parton(flavour, flavours_) ? detail::index(species_of(flavour)) : 2];
  }

 private:
  using HeavyTable = detail::HeavyRateTable;
  static constexpr int max_collisions = 100;

  /// With their rates per fm of lab time.
  struct Processes {
    Emitter source;
    double elastic;
    double candidates;
  };

  struct Tables {
    TabulatedRates qhat;                       ///< over α_s² T³, for light partons
    std::array<detail::RateBounds, 3> bounds;  ///< gluons, light quarks and heavy ones
  };

  std::shared_ptr<const Tables> make_tables() const {
    // q̂ is the rate of a model whose matrix element has the factor k⊥² = tu/s.
    ElasticModel weighted = model();
    weighted.matrix_elements = [&](Channel channel, Mandelstam invariants) {
      return model().matrix_elements.squared(channel, invariants) *
             detail::kick_squared(invariants, 0);
    };
    Tables tables{TabulatedRates{weighted},
                  {elastic_.bounds(gluon), elastic_.bounds(down), elastic_.bounds(charm)}};

    const auto bound = [&](detail::RateBounds& bounds, const detail::RateBounds::Function& qhat) {
      constexpr bool fixed = detail::has_fixed_coupling<K>;
      const double alpha_s = coupling().max_alpha_s();
      const double mu = std::sqrt(debye_coefficient_ * alpha_s);  // in T
      const auto slope = [&](double hardness) {
        return gluons_.slope(std::pow(alpha_s, 3) / hbar_c * qhat(4 * hardness / (mu * mu)), mu,
                             fixed ? hardness - mu : detail::unbounded);
      };
      bounds.bound_slope(slope, fixed);
    };
    for (const Species species : detail::both_species) {
      bound(tables.bounds[detail::index(species)],
            [&](double kappa) { return tables.qhat.reduced_rate(species, kappa); });
    }
    if constexpr (detail::HasMasses<K>) {
      bound(tables.bounds[2],
            [&](double kappa) { return elastic_.heavy_rates().highest(HeavyTable::qhat, kappa); });
    }
    return std::make_shared<const Tables>(std::move(tables));
  }

  bool takes_part(Flavour flavour) const {
    return is_light_parton(flavour, flavours_) || detail::mass_in(elastic_, flavour) > 0;
  }

  double reduced_qhat(Species species, double energy, [[maybe_unused]] double mass,
                      double temperature, double mu2) const {
    if constexpr (detail::HasMasses<K>) {
      if (mass > 0) {
        return elastic_.heavy_rates()(
            HeavyTable::qhat,
            detail::MassiveConditions::of(energy, mass, temperature, mu2, HeavyTable::least_speed));
      }
    }
    return tables_->qhat.reduced_rate(species, 4 * energy * temperature / mu2);
  }

  /// Flattened, so that the two rates share the fluid's frame.
  [[gnu::flatten, gnu::noinline]] Processes processes(const Parton& parton,
                                                      const FluidCell& cell) const {
    const Emitter source = emitter(parton, cell);
    return {source, elastic_.rate(parton, cell),
            source.qhat > 0 ? source.energy / parton.momentum.e() * gluons_.rate(source) : 0};
  }

  /// Finds a collision that can pay for the gluon, which is never changed.
  template <RandomEngine Engine>
  std::optional<Interaction> emit(const Parton& parton, const FluidCell& cell,
                                  const detail::Gluon& drawn, Engine& rng) const {
    const double mass = detail::mass_in(elastic_, parton.flavour);
    const detail::PartonFrame frame{parton.momentum, mass, cell};
    const double omega = drawn.x * frame.parton().e();
    const double k = std::sqrt(drawn.k2);
    const double phi = 2 * std::numbers::pi * uniform(rng);
    const FourVector radiated{omega, k * std::cos(phi), k * std::sin(phi),
                              std::sqrt(std::abs(omega * omega - drawn.k2))};

    Parton incident = parton;
    incident.momentum = frame.parton();
    incident.formation_time = parton.position.t();  // which restarts the clocks of all products
    for (int tries = 0; tries < max_collisions; ++tries) {
      const std::optional<Scattering> collision =
          elastic_.scatter(incident, {cell.temperature}, rng);
      if (!collision) break;
      const FourVector& partner = collision->negative.momentum;
      const std::optional<FourVector> recoil = detail::recoil_of_emission(
          frame.parton(), mass, partner, radiated, collision->recoil.momentum);
      if (!recoil) continue;

      std::optional<Interaction> result{std::in_place, *collision, incident};
      Interaction& outcome = *result;
      outcome.radiated->flavour = gluon;
      outcome.radiated->origin = Origin::radiated;
      outcome.radiated->momentum = frame.to_lab(radiated);
      outcome.recoil.momentum = frame.to_lab(*recoil);
      outcome.negative.momentum = frame.to_lab(partner);
      outcome.leading.momentum = frame.after(
          outcome.negative.momentum - outcome.recoil.momentum - outcome.radiated->momentum, mass);
      if (mass == 0) {
        rank(outcome, frame.parton().e() + partner.e() - omega - recoil->e(), recoil->e(), omega);
      }
      return result;
    }
    return std::nullopt;
  }

  /// Puts the most energetic product in the leading place. The places keep their origins.
  static void rank(Interaction& outcome, double leading, double recoil, double radiated) {
    const auto exchange = [&](Parton& other) {
      std::swap(outcome.leading.flavour, other.flavour);
      std::swap(outcome.leading.momentum, other.momentum);
    };
    if (recoil > leading) exchange(outcome.recoil);
    if (radiated > std::max(leading, recoil)) exchange(*outcome.radiated);
  }

  K elastic_;
  detail::GluonSampler<S> gluons_;
  int flavours_;
  double debye_coefficient_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace lbt
