#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>

#include <lbt/qcd/model.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/scattering/detail/invariant_envelope.hpp>
#include <lbt/scattering/detail/partner_envelope.hpp>
#include <lbt/scattering/sampler.hpp>

namespace lbt {

/// Exact rejection sampling under a tight envelope, at a cost that does not depend on the energy.
///
/// The integrand of Eq. (4) is f(E₂) × H(channel, s, t), restricted to s < 4E₁E₂. A trial
///
/// 1. draws the partner's species and energy from a first envelope;
/// 2. draws the channel, s and t from the part of a second one that this partner reaches;
/// 3. is accepted on both exact densities. Tabulated lower bounds settle most trials without them.
class ImportanceSampler {
 public:
  using Promises = lbt::Promises<ImportanceSampler, Promise::batches>;

  /// Builds the envelopes of this model.
  explicit ImportanceSampler(const ElasticModel& model = {})
      : model_{detail::validated(model)},
        partners_{{{model, Species::gluon}, {model, Species::quark}}} {}

  /// Draws one collision at κ = 4ET/μ², or none if there is no phase space. Throws LimitExceeded if
  /// a million trials are rejected.
  template <RandomEngine Engine>
  std::optional<Collision> operator()(Species incident, double kappa, Engine& rng) const {
    Trial trial;
    if (!prepare(trial, incident, kappa)) return std::nullopt;
    for (int round = 0; round < max_trials; ++round) {
      draw_partner(trial, rng);
      draw_slice(trial, rng);
      draw_cell(trial, rng);
      const Collision collision = complete(trial);
      if (is_surely_accepted(trial) || is_accepted(trial, collision)) return collision;
    }
    give_up(kappa);
  }

  /// The same for a block of partons, one step at a time for all of them. A step is a short chain
  /// of table look-ups, and the processor overlaps those of different partons.
  template <RandomEngine Engine>
  void operator()(CollisionBlock& block, Engine& rng) const {
    std::array<Trial, detail::block_size> trials;
    std::array<std::size_t, detail::block_size> open;  // those with no accepted trial so far
    std::size_t count = 0;
    const auto keep_if = [&](std::size_t i, bool condition) {
      open[count] = i;
      count += condition ? 1 : 0;
    };
    for (std::size_t i = 0; i < block.size; ++i) {
      block.scatters[i] = prepare(trials[i], block.incident[i], block.kappa[i]);
      keep_if(i, block.scatters[i]);
    }
    const auto take_open = [&] { return std::span{open.data(), std::exchange(count, 0)}; };
    for (int round = 0;; ++round) {
      const std::span all = take_open();
      if (all.empty()) return;
      if (round == max_trials) give_up(trials[all[0]].kappa);
      for (const std::size_t i : all) draw_partner(trials[i], rng);
      for (const std::size_t i : all) draw_slice(trials[i], rng);
      for (const std::size_t i : all) draw_cell(trials[i], rng);
      for (const std::size_t i : all) {
        block.collisions[i] = complete(trials[i]);
        keep_if(i, !is_surely_accepted(trials[i]));
      }
      for (const std::size_t i : take_open()) {
        keep_if(i, !is_accepted(trials[i], block.collisions[i]));
      }
    }
  }

 private:
  static constexpr int max_trials = 1'000'000;

  /// One trial, filled from top to bottom by the steps below.
  struct Trial {
    double kappa;
    const detail::PartnerEnvelope* partners;
    std::size_t table;
    std::size_t partner_cell;
    double rho;
    double level;  ///< uniform; the trial is accepted if density/envelope is above it
    const detail::InvariantEnvelope* envelope;
    double area;
    double place;
    std::size_t slice;
    const detail::InvariantEnvelope::Cell* cell;
    double excess;
  };

  /// False if there is no phase space.
  bool prepare(Trial& trial, Species incident, double kappa) const {
    trial.kappa = kappa;
    trial.partners = &partners_[detail::index(incident)];
    trial.table = trial.partners->table_at(kappa);
    return trial.partners->has_phase_space(kappa);
  }

  template <RandomEngine Engine>
  static void draw_partner(Trial& trial, Engine& rng) {
    const std::uint64_t bits = detail::random_bits(rng);
    const auto [place, level] = detail::unit_pair(detail::random_bits(rng));
    trial.partner_cell = trial.partners->draw_cell(trial.table, bits);
    trial.rho = detail::PartnerEnvelope::rho(trial.partner_cell, place);
    trial.level = level;
    trial.envelope = &trial.partners->invariants(trial.partner_cell);
  }

  template <RandomEngine Engine>
  static void draw_slice(Trial& trial, Engine& rng) {
    const auto [share, place] = detail::unit_pair(detail::random_bits(rng));
    trial.area = share * trial.envelope->area_below(trial.kappa * trial.rho);
    trial.place = place;
    trial.slice = trial.envelope->slice_at(trial.area);
  }

  template <RandomEngine Engine>
  static void draw_cell(Trial& trial, Engine& rng) {
    trial.cell = &trial.envelope->draw_cell(trial.slice, detail::random_bits(rng));
    trial.excess = trial.envelope->excess_at(trial.slice, trial.area);
  }

  Collision complete(const Trial& trial) const {
    return {trial.cell->channel, trial.envelope->invariants(*trial.cell, trial.excess, trial.place),
            detail::threshold(model_) / trial.kappa + trial.rho};
  }

  static const detail::CellBounds& partner_bounds(const Trial& trial) {
    return trial.partners->bounds(trial.table, trial.partner_cell);
  }

  static bool is_surely_accepted(const Trial& trial) {
    return trial.level < partner_bounds(trial).squeeze * trial.cell->bounds.squeeze;
  }

  bool is_accepted(const Trial& trial, const Collision& collision) const {
    const double ratio = trial.cell->bounds.ratio(
        detail::InvariantEnvelope::density(model_, collision.channel, collision.invariants));
    if (trial.level < ratio * partner_bounds(trial).squeeze) return true;
    if (trial.level >= ratio) return false;
    const double density =
        trial.partners->density(model_, trial.partner_cell, trial.kappa, trial.rho);
    return trial.level < ratio * partner_bounds(trial).ratio(density);
  }

  [[noreturn]] static void give_up(double kappa) {
    detail::fail<LimitExceeded>("no scattering was accepted in ", max_trials,
                                " trials at 4ET/mu^2 = ", kappa,
                                ": check the random engine and the matrix elements");
  }

  ElasticModel model_;
  std::array<detail::PartnerEnvelope, 2> partners_;
};

}  // namespace lbt
