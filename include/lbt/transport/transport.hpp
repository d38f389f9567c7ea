#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include <lbt/transport/continuous_time.hpp>
#include <lbt/transport/detail/batch.hpp>
#include <lbt/transport/detail/ledger.hpp>
#include <lbt/transport/detail/mistakes.hpp>
#include <lbt/transport/freezing.hpp>
#include <lbt/transport/net_response.hpp>
#include <lbt/transport/observer.hpp>
#include <lbt/transport/propagator.hpp>
#include <lbt/transport/response.hpp>

namespace lbt {

/// Carries events through a medium, with a Kernel or an InelasticKernel. It holds copies of its
/// policies and no state, so threads may share one.
template <detail::ExpectKernel K, detail::ExpectMedium M,
          detail::ExpectPropagator<Freezing<K>, M> P = ContinuousTime>
class Transport {
 public:
  /// Throws InvalidValue for a negative `freeze_below`, and for Response::net with a kernel that
  /// has no `model()`.
  // Always inlined, so that a program that names another response compiles no tables for `net`.
  [[gnu::always_inline]] Transport(K kernel, M medium, const TransportOptions& options = {},
                                   P propagator = P{})
      : kernel_{std::move(kernel)},
        medium_{std::move(medium)},
        options_{options},
        propagator_{std::move(propagator)} {
    if (options.response == Response::net) make_net_response();
    detail::require_non_negative("freeze_below", options_.freeze_below);
  }

  /// Takes every parton to lab time `until` in fm, or `until_end`, and returns the number of
  /// collisions. The leading product replaces its parent, and the others are appended; a parton
  /// that is absorbed, or cancelled, leaves the event. It may be called again to go on. Bad input,
  /// such as a parton off its mass shell, throws InvalidValue before anything changes. After
  /// LimitExceeded, the event holds every collision up to then, but is not fit to go on.
  template <detail::ExpectEngine Engine, detail::ExpectObserver O>
  std::size_t evolve(Event& event, double until, Engine& rng, O&& observer) const {
    require_valid(event, until);
    const Freezing<K> rates{kernel_, options_.freeze_below};
    detail::Ledger ledger{event, options_};

    const auto takes_part = [&](Parton& parton) {
      if (!only_streams(parton)) return true;
      detail::stream_to(parton, detail::end_time(parton, until, medium_));
      return false;
    };
    const auto respond = [&](std::size_t index, const Parton& incident, const FluidCell& cell,
                             const typename detail::Batch<K>::Outcome& outcome) {
      Observation seen{index, incident, cell, outcome};
      bool is_elastic = true;
      if constexpr (InelasticKernel<K>) {
        seen.radiated = outcome.radiated ? &*outcome.radiated : nullptr;
        seen.process = outcome.process;
        seen.further = outcome.further;
        is_elastic = outcome.is_elastic();
      }
      const Survivors kept = survivors(seen, is_elastic, rng);
      ledger.admit(outcome, kept);
      observer(std::as_const(seen));
      return ledger.enter(index, outcome, kept);
    };

    for (detail::Batch<K> under_way{event}; under_way.refill(takes_part);) {
      under_way.fly(propagator_, until, rates, medium_, rng);
      under_way.collide(kernel_, rates, rng, respond);
    }
    return ledger.collisions();
  }

  /// The same with no observer.
  template <detail::ExpectEngine Engine>
  std::size_t evolve(Event& event, double until, Engine& rng) const {
    return evolve(event, until, rng, [](const Observation&) {});
  }

  /// Gives the partons that scatter in this kernel its masses, at fixed three-momentum, and returns
  /// Σ weight × the energy that this removed.
  double put_on_shell(Event& event) const { return detail::put_on_shell_of(kernel_, event); }

  /// Could a later end time add collisions? It errs towards yes within a few fm of the plasma, and
  /// beyond the rapidities of a 3+1D grid.
  bool has_plasma_ahead(const Event& event) const requires BoundedMedium<M> {
    return std::any_of(event.begin(), event.end(), [&](const Parton& parton) {
      const bool interacts =
          RateBound{bound_of(kernel_, parton, {.hottest = 1, .temperature = 1})}.at(1) > 0;
      return interacts && !only_streams(parton) && detail::meets_plasma(parton, medium_);
    });
  }

 private:
  [[gnu::noinline]] void make_net_response() {
    if constexpr (detail::HasModel<K>) {
      net_.emplace(kernel_.model());
    } else {
      detail::fail("the response 'net' needs a kernel that gives its ElasticModel as `model()`");
    }
  }

  bool only_streams(const Parton& parton) const {
    return options_.response == Response::recoils && parton.weight < 0;
  }

  template <RandomEngine Engine>
  Survivors survivors(const Observation& seen, bool is_elastic, Engine& rng) const {
    switch (options_.response) {
      case Response::leading_only:
        return {.recoil = false, .negative = false, .radiated = false};
      case Response::shower:
        return {.recoil = false, .negative = false};
      case Response::net:
        if (!net_ || !is_elastic) return {};
        return net_->survivors(seen.incident, seen.cell,
                               kernel_.debye_mass_squared(seen.incident, seen.cell), seen.outcome,
                               rng);
      default:
        return {};
    }
  }

  void require_valid(const Event& event, double until) const {
    detail::require_finite("the end time", until);
    for (const Parton& parton : event) {
      detail::require_valid(parton);
      const double mass = detail::mass_in(kernel_, parton.flavour);
      if (is_light_parton(parton.flavour) || mass > 0)
        detail::require_on_shell(parton.momentum, mass);
    }
    if (until == until_end && !event.empty()) detail::require_end(medium_, event[0].position);
  }

  K kernel_;
  M medium_;
  TransportOptions options_;
  P propagator_;
  std::optional<NetResponse> net_;
};

}  // namespace lbt
