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
#include <lbt/radiation/detail/mean_kicks.hpp>
#include <lbt/radiation/detail/mistakes.hpp>
#include <lbt/radiation/interaction.hpp>
#include <lbt/radiation/spectrum.hpp>
#include <lbt/rates/detail/staircase.hpp>

namespace lbt {

/// A ModelKernel, and medium-induced gluon radiation as a second process. q̂ is its model's,
/// times its factor on the rate. A parton's clock runs from its `formation_time`. Copies share the
/// tables, and threads a kernel.
template <detail::ExpectModelKernel K, detail::ExpectSpectrum S = HigherTwist>
class RadiatingKernel {
 public:
  using Promises = lbt::Promises<RadiatingKernel, Promise::batches>;

  /// Adds radiation with this EmissionSpectrum to an elastic kernel, and builds the tables.
  /// `headroom` scales the bound that EmissionSpectrum states.
  explicit RadiatingKernel(K elastic, S spectrum = S{}, double headroom = 1)
      : elastic_{std::move(elastic)},
        gluons_{std::move(spectrum), headroom},
        flavours_{model().flavours},
        screening_{coupling(), flavours_},
        tables_{make_tables()} {}

  const K& elastic() const { return elastic_; }  ///< The kernel inside, which does not radiate.
  /// @{
  /// That of the elastic kernel.
  const auto& coupling() const { return elastic_.coupling(); }
  const ElasticModel& model() const { return elastic_.model(); }
  QuarkMasses masses() const requires detail::HasMasses<K> { return elastic_.masses(); }

  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    return elastic_.debye_mass_squared(parton, cell);
  }
  /// @}

  /// The parton as the spectrum sees it. Its q̂ is 0 in vacuum, and if it does not scatter.
  Emitter emitter(const Parton& parton, const FluidCell& cell) const {
    return assess(parton, cell).emitter;
  }

  /// Elastic scatterings and candidates for an emission, per fm of lab time.
  double rate(const Parton& parton, const FluidCell& cell) const {
    const Chances chances = assess(parton, cell);
    return chances.scatterings + chances.candidates;
  }

  /// A bound on that rate. The candidates make its slope, as they grow with the clock.
  RateBound rate_bound(const Parton& parton, const Exposure& exposure) const {
    const double scatterings = bound_of(elastic_, parton, exposure);
    const bool is_heavy = detail::HasMasses<K> && is_heavy_quark(parton.flavour);
    const std::size_t kind = is_heavy ? 2 : detail::index(species_of(parton.flavour));
    double scale = scatterings;
    if (ignores_rates && !is_heavy) {
      scale =
          takes_part(parton.flavour) ? exposure.hottest * screening_.strongest(1).rate_scale : 0;
    }
    return {scatterings, scale * tables_->growth[kind](parton, exposure)};
  }

  /// Throws InvalidValue, as a rate that grows with the clock has no such bound. It is here for
  /// kernels that pass it on, and are used with steps.
  [[noreturn]] double max_rate(Flavour flavour, double /*temperature*/) const {
    detail::fail("with radiation, the rate of flavour ", flavour, " grows without bound: a kernel ",
                 "around this one needs a `rate_bound` of its own, or a propagator with steps");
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

 private:
  static constexpr int max_collisions = 100;
  using Chosen = detail::Selection<detail::block_size>;
  static constexpr bool has_model_rates =
      Promising<std::remove_cvref_t<decltype(std::declval<const K&>().rates())>,
                Promise::model_rates>;
  /// A user's G may vanish where q̂ does not. With no factor to find, q̂ is scaled from G = 1.
  static constexpr bool ignores_rates = Promising<K, Promise::unscaled> && !has_model_rates;

  struct Tables {
    detail::MeanKicks kicks;
    /// The candidates' slope over the elastic rate, for gluons, light quarks and heavy ones.
    std::array<detail::Staircase, 3> growth;
  };

  /// The two rates, per fm of lab time.
  struct Chances {
    double scatterings = 0;
    double candidates = 0;
    Emitter emitter{};
  };

  std::shared_ptr<const Tables> make_tables() const {
    detail::MeanKicks kicks{elastic_};
    const auto growth = [&](auto mean_kick, bool is_unknown) {
      return detail::Staircase{coupling(), 1.5, 15,
                               [&](double energy) {
                                 const detail::FluidFrame at = screening_.strongest(energy);
                                 const double mu = std::sqrt(at.mu2);
                                 return gluons_.slope(at.alpha_s * at.mu2 * mean_kick(at.kappa), mu,
                                                      energy - mu);
                               },
                               is_unknown};
    };
    const auto light = [&](Species species) {
      return growth([&](double kappa) { return light_kick(kicks, species, kappa); },
                    !has_model_rates && !ignores_rates);
    };
    const std::array all{light(Species::gluon), light(Species::quark),
                         growth([&](double kappa) { return kicks.heaviest(kappa); }, false)};
    return std::make_shared<const Tables>(Tables{std::move(kicks), all});
  }

  double light_kick(const detail::MeanKicks& kicks, Species species, double kappa) const {
    return ignores_rates ? kicks.weighted(species, kappa)
                         : kicks.light(elastic_.rates(), species, kappa);
  }

  bool takes_part(Flavour flavour) const {
    return is_light_parton(flavour, flavours_) || detail::mass_in(elastic_, flavour) > 0;
  }

  /// Flattened, so that the two rates share the fluid's frame.
  [[gnu::flatten, gnu::noinline]] Chances assess(const Parton& parton,
                                                 const FluidCell& cell) const {
    const double temperature = detail::require_non_negative("temperature", cell.temperature);
    if (!takes_part(parton.flavour) || temperature == 0) return {};
    const double mass = detail::mass_in(elastic_, parton.flavour);
    const Species species = species_of(parton.flavour);
    const detail::FluidFrame frame = screening_.frame(parton.momentum, mass, cell);
    const double scatterings = elastic_.rate(parton, cell);
    const double mean_kick = mass > 0 ? tables_->kicks.heavy(frame, mass, temperature)
                                      : light_kick(tables_->kicks, species, frame.kappa);
    const double scale = ignores_rates && mass == 0 ? frame.pace * frame.rate_scale : scatterings;
    const Emitter source{.species = species,
                         .energy = frame.energy,
                         .mass = mass,
                         .temperature = temperature,
                         .debye_mass = std::sqrt(frame.mu2),
                         .alpha_s = frame.alpha_s,
                         .qhat = scale * (frame.mu2 / frame.pace) * mean_kick,
                         .clock = detail::clock_of(parton) * frame.pace};
    return {scatterings, frame.pace * gluons_.candidates(source), source};
  }

  /// Each step is taken for all partons, so that the processor overlaps them.
  template <RandomEngine Engine>
  void interact_block(std::span<const Parton> partons, std::span<const FluidCell> cells,
                      std::span<std::optional<Interaction>> outcomes, Engine& rng) const {
    detail::Block<Chances> chances;
    for (std::size_t i = 0; Chances & each : chances.first(partons.size())) {
      new (&each) Chances{assess(partons[i], cells[i])};  // in its place, which spares a copy
      ++i;
    }
    Chosen scattering;
    Chosen emitting;
    for (std::size_t i = 0; i < partons.size(); ++i) {
      const auto& [scatterings, candidates, source] = chances[i];
      const bool is_candidate = uniform(rng) * (scatterings + candidates) < candidates;
      scattering.add_if(i, !is_candidate);
      emitting.add_if(i, is_candidate);
      outcomes[i].reset();
    }

    // 1. The gluon, which is never changed.
    detail::Block<std::optional<detail::Emission>> emissions;
    emissions.first(partons.size());
    for (const std::size_t i : emitting.take()) {
      const Emitter& source = chances[i].emitter;
      if (const std::optional<detail::Gluon> drawn = gluons_(source, rng)) {
        emissions[i].emplace(partons[i], source.mass, cells[i], *drawn, uniform(rng));
        emitting.add_if(i, true);
      }
    }

    for (int tries = 0; tries < max_collisions && !(emitting.empty() && scattering.empty());
         ++tries) {
      // 2. A scattering, for the partner, the flavours and the recoil's transverse momentum. The
      // elastic ones are drawn along with them.
      const auto waiting = emitting.take();
      const auto elastic = scattering.take();
      detail::Block<Parton> incident;
      detail::Block<FluidCell> around;
      detail::Block<std::optional<Scattering>> collisions;
      for (const std::size_t i : waiting) {
        incident.add(emissions[i]->in_frame(partons[i]));
        around.add(FluidCell{cells[i].temperature});
      }
      for (const std::size_t i : elastic) {
        incident.add(partons[i]);
        around.add(cells[i]);
      }
      const std::size_t size = waiting.size() + elastic.size();
      detail::draw_all(elastic_, incident.first(size), around.first(size), collisions.first(size),
                       rng);
      const std::optional<Scattering>* next = collisions.first(size).data();

      // 3. The parton and the recoil share what is left. 4. If they cannot, back to 2.
      for (const std::size_t i : waiting) {
        const std::optional<Scattering>& collision = *next++;
        emitting.add_if(i, collision && !emissions[i]->complete(*collision, outcomes[i]));
      }
      for (const std::size_t i : elastic) {
        if (const auto& collision = *next++)
          set_clocks(outcomes[i].emplace(*collision), partons[i], cells[i]);
      }
    }
  }

  /// An elastic scattering starts the clocks of the medium's partons, and leaves the leading one's
  /// Δt as it is.
  static void set_clocks(Scattering& outcome, const Parton& incident, const FluidCell& cell) {
    outcome.recoil.formation_time = outcome.negative.formation_time = incident.position.t();
    outcome.leading.formation_time += detail::clock_shift(incident, cell, outcome.leading.momentum);
  }

  K elastic_;
  detail::GluonSampler<S> gluons_;
  int flavours_;
  detail::Screening<detail::CouplingOf<K>> screening_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace lbt
