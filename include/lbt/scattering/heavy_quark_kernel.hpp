#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include <lbt/qcd/heavy_quarks.hpp>
#include <lbt/random/detail/azimuths.hpp>
#include <lbt/rates/detail/heavy_rate_table.hpp>
#include <lbt/rates/detail/staircase.hpp>
#include <lbt/scattering/detail/fluid_frame.hpp>
#include <lbt/scattering/detail/heavy_sampler.hpp>
#include <lbt/scattering/detail/mistakes.hpp>
#include <lbt/scattering/detail/parton_frame.hpp>
#include <lbt/scattering/kernel.hpp>

namespace lbt {

/// A ModelKernel, and with its coupling and model the scattering of charm and bottom too.
/// A heavy quark is always the leading product. Copies share the tables, and threads a kernel.
template <detail::ExpectModelKernel K>
class HeavyQuarkKernel {
 public:
  using Promises = lbt::Promises<HeavyQuarkKernel, passed_on<Promise::steady, K>,
                                 passed_on<Promise::unscaled, K>, Promise::batches>;

  /// `light` is the kernel of gluons and light quarks. Throws InvalidValue unless the masses are
  /// positive, and its plasma has at most 3 flavours.
  explicit HeavyQuarkKernel(K light, const HeavyQuarkModel& heavy = {})
      : light_{std::move(light)},
        masses_{detail::require_positive("the charm mass", heavy.masses.charm),
                detail::require_positive("the bottom mass", heavy.masses.bottom)},
        screening_{coupling(), model().flavours} {
    if (model().flavours > 3) {
      detail::fail("heavy quarks need a plasma of at most 3 flavours, but it has ",
                   model().flavours);
    }
    tables_ = std::make_shared<const Tables>(model(), heavy, screening_);
  }

  /// @{
  /// That of the light partons' kernel.
  const auto& coupling() const { return light_.coupling(); }
  const ElasticModel& model() const { return light_.model(); }
  const auto& rates() const { return light_.rates(); }
  /// @}
  const QuarkMasses& masses() const { return masses_; }  ///< Those of charm and bottom, in GeV.
  /// The model of charm and bottom that it was given.
  const HeavyQuarkModel& heavy_model() const { return tables_->model; }

  /// Scatterings per fm of lab time. Throws InvalidValue for a heavy quark that lacks the kernel's
  /// mass: see `put_on_shell`.
  double rate(const Parton& parton, const FluidCell& cell) const {
    return is_heavy_quark(parton.flavour) ? lab_rate(Table::total, parton, cell)
                                          : light_.rate(parton, cell);
  }

  /// The same for one channel. Zero for the channels of other partons.
  double rate(Channel channel, const Parton& parton, const FluidCell& cell) const {
    if (!(is_heavy_quark(parton.flavour) && detail::is_heavy(channel))) {
      return light_.rate(channel, parton, cell);
    }
    return lab_rate(channel == Channel::Qq_Qq ? Table::with_quarks : Table::with_gluons, parton,
                    cell);
  }

  /// An upper bound on the rate in 1/fm, as BoundedRate states.
  double rate_bound(const Parton& parton, const Exposure& exposure) const {
    return is_heavy_quark(parton.flavour) ? tables_->bound(parton, exposure)
                                          : bound_of(light_, parton, exposure);
  }

  /// An upper bound on the rate in a fluid at rest, at any energy and up to this temperature.
  double max_rate(Flavour flavour, double temperature) const {
    // A parton with no energy sees the largest coupling.
    return rate_bound({.flavour = flavour},
                      {.hottest = detail::require_non_negative("temperature", temperature)});
  }

  /// μ² in GeV², with the coupling that this parton sees.
  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    return light_.debye_mass_squared(parton, cell);
  }

  /// Draws one scattering. Empty where the rate vanishes, or is too small ever to matter.
  template <RandomEngine Engine>
  std::optional<Scattering> scatter(const Parton& parton, const FluidCell& cell,
                                    Engine& rng) const {
    return is_heavy_quark(parton.flavour) ? scatter_heavy(parton, cell, rng)
                                          : detail::draw_one(light_, parton, cell, rng);
  }

  /// Scatters each parton in its cell. The spans are of one length.
  template <RandomEngine Engine>
  void scatter(std::span<const Parton> partons, std::span<const FluidCell> cells,
               std::span<std::optional<Scattering>> outcomes, Engine& rng) const {
    detail::require_one_length(partons.size(), cells.size(), outcomes.size());
    detail::for_each_run(
        partons, cells, outcomes,
        [&](std::size_t i) {
          return Promising<K, Promise::unscaled> || !is_heavy_quark(partons[i].flavour);
        },
        [&](auto... run) { detail::draw_all(light_, run..., rng); });
    for (std::size_t i = 0; i < partons.size(); ++i) {
      if (is_heavy_quark(partons[i].flavour))
        outcomes[i] = scatter_heavy(partons[i], cells[i], rng);
    }
  }

  /// For a RadiatingKernel to share.
  std::shared_ptr<const detail::HeavyRateTable> heavy_rates() const {
    return {tables_, &tables_->rates};
  }

 private:
  using Table = detail::HeavyRateTable;
  using Screening = detail::Screening<detail::CouplingOf<K>>;

  struct Tables {
    Tables(const ElasticModel& light, const HeavyQuarkModel& heavy, const Screening& screening)
        : model{heavy},
          rates{{light, heavy.matrix_elements}},
          sampler{{light, heavy.matrix_elements}},
          bound{screening.coupling(), 1, 6, [&](double energy) {
                  const detail::FluidFrame frame = screening.strongest(energy);
                  const auto total = [&](const auto& at) { return rates(Table::total, at); };
                  return frame.rate_scale * rates.highest(frame.kappa, total);
                }} {}

    HeavyQuarkModel model;
    Table rates;
    detail::HeavySampler sampler;
    detail::Staircase bound;
  };

  /// False in vacuum.
  bool can_scatter(const Parton& quark, const FluidCell& cell) const {
    detail::require_on_shell(quark.momentum, masses_.of(quark.flavour));
    return detail::require_non_negative("temperature", cell.temperature) > 0;
  }

  double lab_rate(Table::Curve curve, const Parton& quark, const FluidCell& cell) const {
    if (!can_scatter(quark, cell)) return 0;
    const double mass = masses_.of(quark.flavour);
    const detail::FluidFrame frame = screening_.frame(quark.momentum, mass, cell);
    const auto at = detail::MassiveConditions::at_energy(frame.energy, mass, cell.temperature,
                                                         frame.mu2, Table::least_speed);
    return frame.pace * frame.rate_scale * tables_->rates(curve, at);
  }

  template <RandomEngine Engine>
  std::optional<Scattering> scatter_heavy(const Parton& quark, const FluidCell& cell,
                                          Engine& rng) const {
    if (!can_scatter(quark, cell)) return std::nullopt;
    const double mass = masses_.of(quark.flavour);
    const double temperature = cell.temperature;
    const detail::PartonFrame frame{quark.momentum, mass, cell};
    const FourVector& p = frame.parton();
    const double mu2 = screening_.frame(quark.momentum, mass, cell).mu2;
    const auto at = detail::MassiveConditions::of(p.pz(), mass, temperature, mu2);
    const std::optional<detail::HeavyCollision> collision = tables_->sampler(at, rng);
    if (!collision) return std::nullopt;

    const auto [cos_phi, sin_phi, cos_kick, sin_kick] = detail::AzimuthPairs<1>{1, rng}[0];
    const double cosine = 1 - collision->opening;
    const double sine = std::sqrt(std::abs(collision->opening * (1 + cosine)));
    const FourVector partner = collision->partner_energy * temperature *
                               FourVector{1, sine * cos_phi, sine * sin_phi, cosine};

    // p₄ = (−t p₁ + (2M²t/s̃ − ũ) p₂)/s̃ + k⊥, with k⊥ in the two directions across p₁ and p₂.
    const auto [s, t, u] = collision->invariants;
    const FourVector out_of_plane{0, -sin_phi, cos_phi, 0};
    const FourVector in_plane = FourVector{0, cosine * cos_phi, cosine * sin_phi, -sine} -
                                2 * p.pz() * sine / (s * mu2) * partner;
    const double kick = std::sqrt(mu2 * detail::kick_squared(collision->invariants, at.mass2));
    const FourVector recoil = frame.to_lab(1 / s * (-t * p + (2 * at.mass2 * t / s - u) * partner) +
                                           kick * (cos_kick * in_plane + sin_kick * out_of_plane));
    const FourVector negative = frame.to_lab(partner);

    Scattering outcome{collision->channel, quark, quark, quark};
    outcome.leading.momentum = frame.after(negative - recoil, mass);
    outcome.recoil.momentum = recoil;
    outcome.recoil.origin = Origin::recoil;
    outcome.negative.momentum = negative;
    outcome.negative.origin = Origin::negative;
    outcome.negative.weight = -quark.weight;
    outcome.recoil.flavour = outcome.negative.flavour =
        collision->channel == Channel::Qg_Qg ? gluon : draw_light_quark(rng);
    return outcome;
  }

  template <RandomEngine Engine>
  Flavour draw_light_quark(Engine& rng) const {
    const auto choice = static_cast<int>(2 * model().flavours * uniform(rng));
    return {(choice / 2 + 1) * (1 - choice % 2 * 2)};
  }

  K light_;
  QuarkMasses masses_;
  Screening screening_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace lbt
