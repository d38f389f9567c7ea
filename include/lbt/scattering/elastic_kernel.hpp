#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <span>

#include <lbt/core/lanes.hpp>
#include <lbt/core/units.hpp>
#include <lbt/qcd/coupling.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/rates/rates.hpp>
#include <lbt/rates/tabulated_rates.hpp>
#include <lbt/scattering/flavour_table.hpp>
#include <lbt/scattering/importance_sampler.hpp>
#include <lbt/scattering/kernel.hpp>
#include <lbt/scattering/kinematics.hpp>
#include <lbt/scattering/kinematics_block.hpp>
#include <lbt/scattering/products.hpp>

namespace lbt {

/// How often and how a massless parton scatters in a fluid cell, in any frame.
///
/// Construction builds the tables, so make one kernel and keep it. Copies share the tables, and
/// threads may share a kernel.
template <Coupling C, Rates R = TabulatedRates, Sampler S = ImportanceSampler>
class ElasticKernel {
 public:
  explicit ElasticKernel(C coupling, const ElasticModel& model = {})
      : coupling_{std::move(coupling)},
        debye_coefficient_{detail::debye_coefficient(detail::validated(model).flavours)},
        rate_unit_{1 / (debye_coefficient_ * hbar_c)},
        tables_{std::make_shared<const Tables>(model)} {}

  /// Scatterings per fm of lab time, Eq. (11). Zero in vacuum, and for all but light partons.
  [[gnu::always_inline]] double rate(const Parton& parton, const FluidCell& cell) const {
    const std::optional<Species> species = scatters_as(parton, cell);
    return species ? lab_rate(*species, parton.momentum, to_fluid_frame(parton.momentum, detail::Fluid{cell})) : 0;
  }

  /// The same for one channel. Zero for the channels of the other species.
  double rate(Channel channel, const Parton& parton, const FluidCell& cell) const {
    if (scatters_as(parton, cell) != incident_species(channel)) return 0;
    return lab_rate(channel, parton.momentum, to_fluid_frame(parton.momentum, detail::Fluid{cell}));
  }

  /// An upper bound on the rate in a fluid at rest, at any energy and up to this temperature.
  double max_rate(Flavour flavour, double temperature) const {
    const std::optional<Species> species = tables_->flavours.species(flavour);
    if (!species) return 0;
    return rate_unit_ * coupling_.max_alpha_s() *
           detail::require_non_negative("temperature", temperature) *
           tables_->max_reduced_rate[detail::index(*species)];
  }

  /// μ² in GeV², with the coupling that this parton sees.
  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    const double temperature = detail::require_non_negative("temperature", cell.temperature);
    return debye_coefficient_ * temperature * temperature *
           coupling_.alpha_s(fluid_frame_energy(parton.momentum, cell), temperature);
  }

  /// Draws one scattering. Empty where the rate vanishes, or is too small ever to matter.
  template <RandomEngine Engine>
  std::optional<Scattering> scatter(const Parton& parton, const FluidCell& cell,
                                    Engine& rng) const {
    std::optional<Scattering> outcome;
    const std::optional<Species> species = scatters_as(parton, cell);
    if (!species) return outcome;
    const detail::FluidFrame frame = to_fluid_frame(parton.momentum, detail::Fluid{cell});
    detail::Encounter<double> encounter;
    encounter.set(0, parton.momentum, frame, detail::random_bits(rng));
    const detail::Kinematics kinematics{encounter};

    if (const auto collision = tables_->sampler(*species, frame.kappa, rng)) {
      detail::Invariants<double> invariants;
      invariants.set(0, *collision);
      finish(outcome.emplace(), parton, collision->channel, kinematics(invariants), 0, rng);
    }
    return outcome;
  }

  /// Scatters each parton in its cell, as above but faster. The spans are of one length.
  template <RandomEngine Engine>
  void scatter(std::span<const Parton> partons, std::span<const FluidCell> cells,
               std::span<std::optional<Scattering>> outcomes, Engine& rng) const {
    if (cells.size() != partons.size() || outcomes.size() != partons.size()) {
      detail::fail("a batch of ", partons.size(),
                   " partons needs as many cells and outcomes, but has ", cells.size(), " and ",
                   outcomes.size());
    }
    for (std::size_t first = 0; first < partons.size(); first += detail::block_size) {
      const std::size_t size = std::min(detail::block_size, partons.size() - first);
      scatter_block(partons.subspan(first, size), cells.subspan(first), outcomes.subspan(first),
                    rng);
    }
  }

 private:
  struct Tables {
    explicit Tables(const ElasticModel& model)
        : rates{model}, sampler{model}, flavours{model.flavours} {
      // G is smooth in ln κ, so the largest of one value an octave is within 5% of its maximum.
      for (const Species species : detail::both_species) {
        double& maximum = max_reduced_rate[detail::index(species)];
        for (int octave = -4; octave <= 24; ++octave) {
          maximum = std::max(maximum, 1.05 * rates.reduced_rate(species, std::ldexp(1.0, octave)));
        }
      }
    }

    R rates;
    S sampler;
    detail::FlavourTable flavours;
    std::array<double, 2> max_reduced_rate{};
  };

  /// Empty in vacuum, and for all but light partons.
  [[gnu::always_inline]] std::optional<Species> scatters_as(const Parton& parton, const FluidCell& cell) const {
    const std::optional<Species> species = tables_->flavours.species(parton.flavour);
    if (species && cell.temperature > 0) [[likely]] return species;
    detail::require_known(parton.flavour);
    detail::require_non_negative("temperature", cell.temperature);
    return std::nullopt;
  }

  [[gnu::always_inline]] detail::FluidFrame to_fluid_frame(const FourVector& p, const detail::Fluid& fluid) const {
    detail::require_massless(p);
    const double energy = std::abs(dot(p, fluid.u));
    const double alpha_s = detail::require_positive("alpha_s", coupling_.alpha_s(energy, fluid.temperature));
    const double mu2_over_t = debye_coefficient_ * alpha_s * fluid.temperature;
    return {fluid, energy, mu2_over_t * fluid.temperature, energy * (4 / mu2_over_t), rate_unit_ * alpha_s * fluid.temperature};
  }

  /// (p·u/E) (α_s² T³/μ²) G(κ)
  template <class Selection>
    requires std::same_as<Selection, Channel> || std::same_as<Selection, Species>
  [[gnu::always_inline]] double lab_rate(Selection selection, const FourVector& p, const detail::FluidFrame& frame) const {
    return frame.energy / p.e() * frame.rate_scale * tables_->rates.reduced_rate(selection, frame.kappa);
  }

  template <detail::RealOrLanes Real, RandomEngine Engine>
  [[gnu::always_inline]] void finish(Scattering& outcome, const Parton& parton, Channel channel,
                                     const detail::Momenta<Real>& momenta, std::size_t lane,
                                     Engine& rng) const {
    outcome.channel = channel;
    detail::fill_products(outcome, parton,
                          tables_->flavours.draw(parton.flavour, channel, detail::random_bits(rng)),
                          momenta, lane);
  }

  /// The steps of `scatter`, each for all partons, and the kinematics in vector registers.
  template <RandomEngine Engine>
  [[gnu::noinline]] void scatter_block(std::span<const Parton> partons, std::span<const FluidCell> cells,
                     std::span<std::optional<Scattering>> outcomes, Engine& rng) const {
    detail::CollisionBlock block;
    detail::KinematicsBlock kinematics{partons.size()};
    block.size = partons.size();
    for (std::size_t i = 0; i < block.size; ++i) {
      const std::optional<Species> species = scatters_as(partons[i], cells[i]);
      block.incident[i] = species.value_or(Species::gluon);
      block.kappa[i] = 0;  // which has no phase space
      if (!species) continue;
      const detail::FluidFrame frame = to_fluid_frame(partons[i].momentum, detail::Fluid{cells[i]});
      block.kappa[i] = frame.kappa;
      kinematics.encounter(i).set(i % detail::lane_count, partons[i].momentum, frame,
                                  detail::random_bits(rng));
    }
    detail::sample_block(tables_->sampler, block, rng);
    kinematics.solve(block);
    for (std::size_t i = 0; i < block.size; ++i) {
      if (block.scatters[i]) {
        finish(outcomes[i] ? *outcomes[i] : outcomes[i].emplace(), partons[i],
               block.collisions[i].channel, kinematics.momenta(i), i % detail::lane_count, rng);
      } else {
        outcomes[i].reset();
      }
    }
  }

  C coupling_;
  double debye_coefficient_;
  double rate_unit_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace lbt
