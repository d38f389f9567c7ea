#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <span>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/qcd/coupling.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/rates/detail/staircase.hpp>
#include <lbt/rates/rates.hpp>
#include <lbt/rates/tabulated_rates.hpp>
#include <lbt/scattering/detail/flavour_table.hpp>
#include <lbt/scattering/detail/kinematics.hpp>
#include <lbt/scattering/detail/mistakes.hpp>
#include <lbt/scattering/importance_sampler.hpp>
#include <lbt/scattering/kernel.hpp>

namespace lbt {

/// How often and how a massless parton scatters in a fluid cell, in any frame.
///
/// Construction builds the tables, so make one kernel and keep it. Copies share the tables, and
/// threads may share a kernel.
template <detail::ExpectCoupling C, detail::ExpectRates R = TabulatedRates,
          detail::ExpectSampler S = ImportanceSampler>
class ElasticKernel {
 public:
  using Promises =
      lbt::Promises<ElasticKernel, Promise::steady, Promise::unscaled, Promise::batches>;

  /// Builds the tables of a model, which is the paper's by default. Throws InvalidValue for an N_f
  /// outside 0 to 6, or a matrix element that is negative or not finite.
  explicit ElasticKernel(C coupling, const ElasticModel& model = {})
      : screening_{std::move(coupling), model.flavours},
        tables_{std::make_shared<const Tables>(model, screening_)} {}

  const C& coupling() const { return screening_.coupling(); }   ///< The Coupling it was given.
  const ElasticModel& model() const { return tables_->model; }  ///< The model it was given.
  const R& rates() const { return tables_->rates; }             ///< The model's G(κ), as Rates.

  /// Scatterings per fm of lab time, Eq. (11). Zero in vacuum, and for all but light partons.
  /// Throws InvalidValue for a light parton that is not massless.
  double rate(const Parton& parton, const FluidCell& cell) const {
    const std::optional<Species> species = scatters_as(parton, cell);
    return species ? lab_rate(*species, parton, cell) : 0;
  }

  /// The same for one channel. Zero for the channels of the other species.
  double rate(Channel channel, const Parton& parton, const FluidCell& cell) const {
    if (scatters_as(parton, cell) != incident_species(channel) || !detail::is_light(channel)) {
      return 0;
    }
    return lab_rate(channel, parton, cell);
  }

  /// An upper bound on the rate in 1/fm, which knows that soft partons scatter less.
  double rate_bound(const Parton& parton, const Exposure& exposure) const {
    const std::optional<Species> species = tables_->flavours.species(parton.flavour);
    return species ? tables_->bounds[detail::index(*species)](parton, exposure) : 0;
  }

  /// The same in a fluid at rest, at any energy and up to this temperature.
  double max_rate(Flavour flavour, double temperature) const {
    // A parton with no energy sees the largest coupling.
    return rate_bound({.flavour = flavour},
                      {.hottest = detail::require_non_negative("temperature", temperature)});
  }

  /// μ² in GeV², with the coupling that this parton sees.
  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    const double temperature = detail::require_non_negative("temperature", cell.temperature);
    const double energy = fluid_frame_energy(parton.momentum, cell);
    return screening_.mu2(coupling().alpha_s(energy, temperature), temperature);
  }

  /// Draws one scattering. Empty where the rate vanishes, or is too small ever to matter.
  template <RandomEngine Engine>
  std::optional<Scattering> scatter(const Parton& parton, const FluidCell& cell,
                                    Engine& rng) const {
    std::optional<Scattering> outcome;
    scatter_block<1>({&parton, 1}, {&cell, 1}, {&outcome, 1}, rng);
    return outcome;
  }

  /// Scatters each parton in its cell, as above but faster. The spans are of one length.
  template <RandomEngine Engine>
  void scatter(std::span<const Parton> partons, std::span<const FluidCell> cells,
               std::span<std::optional<Scattering>> outcomes, Engine& rng) const {
    detail::for_each_block(partons, cells, outcomes, [&](auto... block) {
      scatter_block<detail::block_size>(block..., rng);
    });
  }

 private:
  struct Tables {
    Tables(const ElasticModel& of, const detail::Screening<C>& screening)
        : model{of},
          rates{of},
          sampler{of},
          flavours{of.flavours},
          bounds{bound(Species::gluon, screening), bound(Species::quark, screening)} {}

    detail::Staircase bound(Species species, const detail::Screening<C>& screening) const {
      return {screening.coupling(), 1, 6,
              [&](double energy) {
                const detail::FluidFrame at = screening.strongest(energy);
                return at.rate_scale * rates.reduced_rate(species, at.kappa);
              },
              !Promising<R, Promise::model_rates>};
    }

    ElasticModel model;
    R rates;
    S sampler;
    detail::FlavourTable flavours;
    std::array<detail::Staircase, 2> bounds;
  };

  /// Empty in vacuum, and for all but light partons.
  std::optional<Species> scatters_as(const Parton& parton, const FluidCell& cell) const {
    const std::optional<Species> species = tables_->flavours.species(parton.flavour);
    if (species && cell.temperature > 0) [[likely]] {
      return species;
    }
    detail::require_known(parton.flavour);
    detail::require_non_negative("temperature", cell.temperature);
    return std::nullopt;
  }

  /// (p·u/E) (α_s² T³/μ²) G(κ)
  template <class Selection>
  requires std::same_as<Selection, Channel> || std::same_as<Selection, Species>
  double lab_rate(Selection selection, const Parton& parton, const FluidCell& cell) const {
    const detail::FluidFrame frame = screening_.frame(parton.momentum, 0, cell);
    return frame.pace * frame.rate_scale * rates().reduced_rate(selection, frame.kappa);
  }

  /// Turns into the Scattering where that is wanted. Copying one would cost a fifth of the draw.
  struct Outcome {
    operator Scattering() const { return kinematics.outcome(parton, channel, flavours); }

    const Parton& parton;
    Channel channel;
    const detail::FlavourChoice& flavours;
    const detail::Kinematics& kinematics;
  };

  /// Each step is taken for all partons, so that the processor overlaps them. The outcome of a
  /// single one starts empty.
  template <std::size_t Capacity, RandomEngine Engine>
  [[gnu::flatten, gnu::noinline]] void scatter_block(std::span<const Parton> partons,
                                                     std::span<const FluidCell> cells,
                                                     std::span<std::optional<Scattering>> outcomes,
                                                     Engine& rng) const {
    const std::size_t size = Capacity == 1 ? 1 : partons.size();

    // The azimuths of the partner and of the kick, and the parton as the fluid sees it.
    const detail::AzimuthPairs<Capacity> azimuths{size, rng};
    std::array<detail::Kinematics, Capacity> kinematics;
    CollisionBlock block;
    block.size = size;
    for (std::size_t i = 0; i < size; ++i) {
      const std::optional<Species> species = scatters_as(partons[i], cells[i]);
      block.incident[i] = species.value_or(Species::gluon);
      block.kappa[i] = 0;  // which has no phase space
      if (!species && Capacity == 1) return;
      if (!species) continue;
      const detail::FluidFrame frame = screening_.frame(partons[i].momentum, 0, cells[i]);
      block.kappa[i] = frame.kappa;
      kinematics[i].prepare(partons[i].momentum, cells[i], frame);
    }

    // The channel, the invariants and the partner's energy; from them the momenta; and the
    // flavours.
    detail::sample_block<Capacity>(tables_->sampler, block, rng);
    if (Capacity == 1 && !block.scatters[0]) return;
    const auto scatters = [&](std::size_t i) { return Capacity == 1 || block.scatters[i]; };
    for (std::size_t i = 0; i < size; ++i) {
      if (scatters(i)) kinematics[i].orient(block.collisions[i], azimuths[i]);
    }
    for (std::size_t i = 0; i < size; ++i) {
      if (scatters(i)) kinematics[i].solve(block.collisions[i].invariants);
    }
    for (std::size_t i = 0; i < size; ++i) {
      outcomes[i].reset();
      if (!scatters(i)) continue;
      const Channel channel = block.collisions[i].channel;
      const detail::FlavourChoice& flavours =
          tables_->flavours.draw(partons[i].flavour, channel, detail::random_bits(rng));
      outcomes[i].emplace(Outcome{partons[i], channel, flavours, kinematics[i]});
    }
  }

  detail::Screening<C> screening_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace lbt
