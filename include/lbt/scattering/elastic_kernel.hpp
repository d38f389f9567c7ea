#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <span>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/core/units.hpp>
#include <lbt/qcd/coupling.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/rates/rates.hpp>
#include <lbt/rates/tabulated_rates.hpp>
#include <lbt/scattering/detail/flavour_table.hpp>
#include <lbt/scattering/detail/kinematics.hpp>
#include <lbt/scattering/importance_sampler.hpp>
#include <lbt/scattering/kernel.hpp>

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
        tables_{std::make_shared<const Tables>(model, coupling_.max_alpha_s())} {}

  const C& coupling() const { return coupling_; }
  const ElasticModel& model() const { return tables_->model; }

  /// Scatterings per fm of lab time, Eq. (11). Zero in vacuum, and for all but light partons.
  double rate(const Parton& parton, const FluidCell& cell) const {
    const std::optional<Species> species = scatters_as(parton, cell);
    return species ? lab_rate(*species, parton, cell) : 0;
  }

  /// The same for one channel. Zero for the channels of the other species.
  double rate(Channel channel, const Parton& parton, const FluidCell& cell) const {
    if (scatters_as(parton, cell) != incident_species(channel) || detail::is_heavy(channel)) {
      return 0;
    }
    return lab_rate(channel, parton, cell);
  }

  /// An upper bound on the rate in a fluid at rest, at any energy and up to this temperature.
  double max_rate(Flavour flavour, double temperature) const {
    return detail::require_non_negative("temperature", temperature) *
           bounds(flavour).highest().constant;
  }

  /// Tighter ones for our propagators, which know that soft partons scatter less.
  const detail::RateBounds& bounds(Flavour flavour) const {
    const std::optional<Species> species = tables_->flavours.species(flavour);
    return species ? tables_->bounds[detail::index(*species)] : detail::no_rate;
  }

  /// μ² in GeV², with the coupling that this parton sees.
  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    const double temperature = detail::require_non_negative("temperature", cell.temperature);
    return debye_coefficient_ * temperature * temperature *
           coupling_.alpha_s(fluid_frame_energy(parton.momentum, cell), temperature);
  }

  /// Draws one scattering. Empty where the rate vanishes, or is too small ever to matter.
  template <RandomEngine Engine>
  [[gnu::flatten]] std::optional<Scattering> scatter(const Parton& parton, const FluidCell& cell,
                                                     Engine& rng) const {
    const std::optional<Species> species = scatters_as(parton, cell);
    if (!species) return std::nullopt;
    const detail::FluidFrame frame = to_fluid_frame(parton, cell);
    const auto [partner_turn, kick_turn] = detail::unit_pair(detail::random_bits(rng));
    detail::Azimuths<2> azimuths;
    azimuths.set({partner_turn, kick_turn});
    detail::Kinematics kinematics;
    kinematics.prepare(parton.momentum, cell, frame);

    const std::optional<Collision> collision = tables_->sampler(*species, frame.kappa, rng);
    if (!collision) return std::nullopt;
    kinematics.orient(*collision, azimuths, 0);
    kinematics.solve(collision->invariants);
    return std::optional<Scattering>{std::in_place,
                                     outcome(parton, collision->channel, kinematics, rng)};
  }

  /// Scatters each parton in its cell, as above but faster. The spans are of one length.
  template <RandomEngine Engine>
  void scatter(std::span<const Parton> partons, std::span<const FluidCell> cells,
               std::span<std::optional<Scattering>> outcomes, Engine& rng) const {
    detail::for_each_block(partons, cells, outcomes,
                           [&](auto... block) { scatter_block(block..., rng); });
  }

  using ExactType = ElasticKernel;  ///< for detail::Ours

 private:
  struct Tables {
    Tables(const ElasticModel& of, double max_alpha_s)
        : model{of}, rates{of}, sampler{of}, flavours{of.flavours} {
      const double coefficient = detail::debye_coefficient(of.flavours);
      for (const Species species : detail::both_species) {
        const auto rate = [&](double hardness) {
          return max_alpha_s / (coefficient * hbar_c) *
                 rates.reduced_rate(species, 4 * hardness / (coefficient * max_alpha_s));
        };
        bounds[detail::index(species)].bound_constant(rate, 6, std::same_as<C, FixedCoupling>);
      }
    }

    ElasticModel model;
    R rates;
    S sampler;
    detail::FlavourTable flavours;
    std::array<detail::RateBounds, 2> bounds;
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

  detail::FluidFrame to_fluid_frame(const Parton& parton, const FluidCell& cell) const {
    detail::require_on_shell(parton.momentum, 0);
    const double temperature = detail::require_finite("temperature", cell.temperature);
    const double energy = std::abs(fluid_frame_energy(parton.momentum, cell));
    const double alpha_s =
        detail::require_positive("alpha_s", coupling_.alpha_s(energy, temperature));
    const double mu2_over_t = debye_coefficient_ * alpha_s * temperature;
    return {detail::lorentz_factor(cell.flow), energy, mu2_over_t * temperature,
            energy * (4 / mu2_over_t), rate_unit_ * alpha_s * temperature};
  }

  /// (p·u/E) (α_s² T³/μ²) G(κ)
  template <class Selection>
  requires std::same_as<Selection, Channel> || std::same_as<Selection, Species>
  double lab_rate(Selection selection, const Parton& parton, const FluidCell& cell) const {
    const detail::FluidFrame frame = to_fluid_frame(parton, cell);
    return frame.energy / parton.momentum.e() * frame.rate_scale *
           tables_->rates.reduced_rate(selection, frame.kappa);
  }

  /// Turns into the Scattering where that is wanted. Copying one would cost a fifth of the draw.
  struct Outcome {
    operator Scattering() const { return kinematics.outcome(parton, channel, flavours); }

    const Parton& parton;
    Channel channel;
    const detail::FlavourChoice& flavours;
    const detail::Kinematics& kinematics;
  };

  template <RandomEngine Engine>
  Outcome outcome(const Parton& parton, Channel channel, const detail::Kinematics& kinematics,
                  Engine& rng) const {
    return {parton, channel,
            tables_->flavours.draw(parton.flavour, channel, detail::random_bits(rng)), kinematics};
  }

  /// The steps of `scatter`, each for all partons, so that the processor overlaps them.
  template <RandomEngine Engine>
  [[gnu::flatten, gnu::noinline]] void scatter_block(std::span<const Parton> partons,
                                                     std::span<const FluidCell> cells,
                                                     std::span<std::optional<Scattering>> outcomes,
                                                     Engine& rng) const {
    constexpr std::size_t per_group = detail::lane_count / 2;  // a scattering has two azimuths
    const std::size_t size = partons.size();
    std::array<detail::Kinematics, detail::block_size> kinematics;
    std::array<detail::Lanes, detail::block_size / per_group> turns;
    std::array<detail::Azimuths<detail::lane_count>, detail::block_size / per_group> azimuths;
    const auto lane = [](std::size_t i) { return static_cast<Eigen::Index>(i % per_group * 2); };

    turns[(size - 1) / per_group].setZero();
    for (std::size_t i = 0; i < size; ++i) {
      const auto [partner_turn, kick_turn] = detail::unit_pair(detail::random_bits(rng));
      turns[i / per_group][lane(i)] = partner_turn;
      turns[i / per_group][lane(i) + 1] = kick_turn;
    }
    detail::CollisionBlock block;
    block.size = size;
    for (std::size_t i = 0; i < size; ++i) {
      const std::optional<Species> species = scatters_as(partons[i], cells[i]);
      block.incident[i] = species.value_or(Species::gluon);
      block.kappa[i] = 0;  // which has no phase space
      if (!species) continue;
      const detail::FluidFrame frame = to_fluid_frame(partons[i], cells[i]);
      block.kappa[i] = frame.kappa;
      kinematics[i].prepare(partons[i].momentum, cells[i], frame);
    }
    for (std::size_t group = 0; group * per_group < size; ++group) {
      azimuths[group].set(turns[group]);
    }
    detail::sample_block(tables_->sampler, block, rng);
    for (std::size_t i = 0; i < size; ++i) {
      if (block.scatters[i]) {
        kinematics[i].orient(block.collisions[i], azimuths[i / per_group], lane(i));
      }
    }
    for (std::size_t i = 0; i < size; ++i) {
      if (block.scatters[i]) kinematics[i].solve(block.collisions[i].invariants);
    }
    for (std::size_t i = 0; i < size; ++i) {
      if (block.scatters[i]) {
        outcomes[i].emplace(outcome(partons[i], block.collisions[i].channel, kinematics[i], rng));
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
