#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include <lbt/radiation/detail/emission.hpp>
#include <lbt/radiation/detail/gluon_sampler.hpp>
#include <lbt/radiation/interaction.hpp>
#include <lbt/radiation/spectrum.hpp>
#include <lbt/rates/detail/heavy_rate_table.hpp>
#include <lbt/rates/tabulated_rates.hpp>

namespace lbt {

/// An ElasticKernel or a HeavyQuarkKernel, and medium-induced gluon radiation as a second process.
/// A parton's clock runs from its `formation_time`. Copies share the tables, and threads a kernel.
template <Kernel K, EmissionSpectrum S = HigherTwist>
requires detail::OpenKernel<K>
class RadiatingKernel {
 public:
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
    return {species_of(parton.flavour),
            energy,
            mass,
            temperature,
            std::sqrt(mu2),
            alpha_s,
            std::pow(alpha_s * temperature, 2) * temperature / hbar_c *
                reduced_qhat(species_of(parton.flavour), energy, mass, temperature, mu2),
            clock_of(parton) * energy / parton.momentum.e()};
  }

  /// Elastic scatterings and candidates for an emission, per fm of lab time.
  double rate(const Parton& parton, const FluidCell& cell) const {
    return law(parton, cell).at(clock_of(parton));
  }

  /// Throws, as a rate that grows with the clock has no such bound.
  [[noreturn]] double max_rate(Flavour flavour, double /*temperature*/) const {
    detail::fail("with radiation, the rate of flavour ", flavour,
                 " grows without bound: use ContinuousTime with this very kernel, or a propagator "
                 "with steps");
  }

  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    return elastic_.debye_mass_squared(parton, cell);
  }

  /// Draws one of the things that `rate` counts, with the clocks of its products set. Empty for a
  /// vetoed candidate.
  template <RandomEngine Engine>
  std::optional<Interaction> interact(const Parton& parton, const FluidCell& cell,
                                      Engine& rng) const {
    std::optional<Interaction> outcome;
    interact_block({&parton, 1}, {&cell, 1}, {&outcome, 1}, rng);
    return outcome;
  }

  /// The same for each parton in its cell, and faster. The spans are of one length.
  template <RandomEngine Engine>
  void interact(std::span<const Parton> partons, std::span<const FluidCell> cells,
                std::span<std::optional<Interaction>> outcomes, Engine& rng) const {
    detail::for_each_block(partons, cells, outcomes,
                           [&](auto... block) { interact_block(block..., rng); });
  }

  // For our propagators.

  detail::RateLaw law(const Parton& parton, const FluidCell& cell) const {
    Emitter source;
    return law(parton, cell, source);
  }

  const detail::RateBounds& bounds(Flavour flavour) const {
    if (!takes_part(flavour)) return detail::no_rate;
    return tables_
        ->bounds[is_light_parton(flavour, flavours_) ? detail::index(species_of(flavour)) : 2];
  }

  using ExactType = RadiatingKernel;  ///< for detail::Ours

 private:
  using HeavyTable = detail::HeavyRateTable;
  static constexpr int max_collisions = 100;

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

  static double clock_of(const Parton& parton) {
    return std::max(
        detail::require_finite("the clock", parton.position.t() - parton.formation_time), 0.0);
  }

  bool takes_part(Flavour flavour) const {
    return is_light_parton(flavour, flavours_) || detail::mass_in(elastic_, flavour) > 0;
  }

  double reduced_qhat(Species species, double energy, [[maybe_unused]] double mass,
                      double temperature, double mu2) const {
    if constexpr (detail::HasMasses<K>) {
      if (mass > 0) {
        return elastic_.heavy_rates()(
            HeavyTable::qhat, detail::MassiveConditions::at_energy(energy, mass, temperature, mu2,
                                                                   HeavyTable::least_speed));
      }
    }
    return tables_->qhat.reduced_rate(species, 4 * energy * temperature / mu2);
  }

  /// Flattened, so that the two rates share the fluid's frame.
  [[gnu::flatten, gnu::noinline]] detail::RateLaw law(const Parton& parton, const FluidCell& cell,
                                                      Emitter& source) const {
    source = emitter(parton, cell);
    if (source.temperature == 0) return {{}, 0};
    const double pace = source.energy / parton.momentum.e();
    const double top = source.energy - source.mass - source.debye_mass;
    return {{elastic_.rate(parton, cell),
             pace * pace * gluons_.slope(source.alpha_s * source.qhat, source.debye_mass, top)},
            pace * source.temperature};
  }

  /// Both processes need an elastic scattering, and the kernel draws those of a block together.
  template <RandomEngine Engine>
  void interact_block(std::span<const Parton> partons, std::span<const FluidCell> cells,
                      std::span<std::optional<Interaction>> outcomes, Engine& rng) const {
    detail::Block<Emitter> sources;
    detail::Selection<detail::block_size> elastic;
    detail::Selection<detail::block_size> candidates;
    for (std::size_t i = 0; Emitter & source : sources.first(partons.size())) {
      const detail::RateLaw rates = law(partons[i], cells[i], source);
      const double emitting = rates.candidates(clock_of(partons[i]));
      const bool is_candidate = uniform(rng) * (emitting + rates.bound.constant) < emitting;
      outcomes[i].reset();
      elastic.add_if(i, !is_candidate);
      candidates.add_if(i++, is_candidate);
    }

    detail::Block<Parton> incident;
    detail::Block<FluidCell> around;
    detail::Block<std::optional<detail::Emission>> emissions;
    for (const std::size_t i : candidates.take()) {
      const std::optional<detail::Gluon> drawn = gluons_(sources[i], rng);
      if (!drawn) continue;
      candidates.add_if(i, true);
      const detail::Emission& emission =
          emissions.add(std::in_place, partons[i], sources[i].mass, cells[i], *drawn, uniform(rng))
              .value();
      incident.add(emission.in_frame(partons[i]));
      around.add(FluidCell{cells[i].temperature});
    }
    const auto plain = elastic.take();
    for (const std::size_t i : plain) {
      incident.add(partons[i]);
      around.add(cells[i]);
    }
    const auto emitting = candidates.take();
    const std::size_t count = emitting.size() + plain.size();
    detail::Block<std::optional<Scattering>> collisions;
    detail::scatter_all(elastic_, incident.first(count), around.first(count),
                        collisions.first(count), rng);

    std::size_t n = 0;
    for (const std::size_t i : emitting) {
      std::optional<Scattering>& collision = collisions[n];
      for (int tries = 1; collision && !emissions[n].value().complete(*collision, outcomes[i]) &&
                          tries < max_collisions;
           ++tries) {
        collision = elastic_.scatter(incident[n], around[n], rng);
      }
      ++n;
    }
    for (const std::size_t i : plain) {
      if (!collisions[n++]) continue;
      Interaction& outcome = outcomes[i].emplace(*collisions[n - 1]);
      outcome.recoil.formation_time = outcome.negative.formation_time = partons[i].position.t();
      // The kick changes p·u/E, so t₀ moves to leave Δt as it is.
      const auto pace = [&](const FourVector& p) { return dot(p, {1, cells[i].flow}) / p.e(); };
      outcome.leading.formation_time +=
          clock_of(partons[i]) * (1 - pace(partons[i].momentum) / pace(outcome.leading.momentum));
    }
  }

  K elastic_;
  detail::GluonSampler<S> gluons_;
  int flavours_;
  double debye_coefficient_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace lbt
