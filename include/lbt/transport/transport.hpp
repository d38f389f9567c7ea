#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include <lbt/transport/continuous_time.hpp>
#include <lbt/transport/freezing.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt {

/// Which partons of the medium are kept, and which scatter again.
enum class Response : std::uint8_t {
  leading_only,  ///< recoils and negatives are not kept
  recoils,       ///< recoils scatter; partons of negative weight stream freely
  full,          ///< all scatter: the exact linearised equation, which grows exponentially
};

struct TransportOptions {
  Response response = Response::recoils;
  /// In units of μ. A parton with less energy in the fluid's frame streams without scattering.
  double freeze_below = 1;
  /// An event that would pass it is refused. With `leading_only` it limits the scatterings.
  std::size_t max_partons = 5'000'000;
};

/// What an observer is told. The references last until it returns.
struct Observation {
  std::size_t index;  ///< the incident parton's place in the event, which `leading` takes over
  const Parton& incident;
  const FluidCell& cell;
  const Scattering& outcome;
};

/// Told of each scattering. Those of one parton come in order of time; those of an event do not.
template <class O>
concept Observer = std::invocable<O&, const Observation&>;

/// Carries events through a medium. It holds copies of its policies and no state, so threads may
/// share one.
template <Kernel K, Medium M, Propagator<Freezing<K>, M> P = ContinuousTime>
class Transport {
 public:
  Transport(K kernel, M medium, const TransportOptions& options = {}, P propagator = P{})
      : kernel_{std::move(kernel)},
        medium_{std::move(medium)},
        options_{options},
        propagator_{std::move(propagator)} {
    detail::require_non_negative("freeze_below", options.freeze_below);
  }

  /// Takes every parton to lab time `until`, and returns the number of scatterings. The leading
  /// product replaces its parent, and the recoil and the negative parton are appended. It may be
  /// called again to go on. Bad input throws before anything changes. After LimitExceeded, the
  /// event holds every scattering up to then, but is not fit to go on.
  template <RandomEngine Engine, Observer O>
  std::size_t evolve(Event& event, double until, Engine& rng, O&& observer) const {
    detail::require_finite("the end time", until);
    for (const Parton& parton : event) {
      detail::require_valid(parton);
      if (is_light_parton(parton.flavour)) detail::require_massless(parton.momentum);
    }

    const Freezing<K> rates{kernel_, options_.freeze_below};
    std::size_t scatterings = 0;
    const auto apply = [&](const Observation& seen) {
      require_room(event, ++scatterings);
      observer(seen);
      event[seen.index] = seen.outcome.leading;
      if (options_.response == Response::leading_only) return;
      event.push_back(seen.outcome.recoil);
      event.push_back(seen.outcome.negative);
    };

    // Partons are independent, so a batch of them flies and scatters together.
    Batch batch;
    for (std::size_t next = 0; next < event.size() || batch.size > 0;) {
      for (; next < event.size() && batch.size < Batch::capacity; ++next) {
        if (options_.response == Response::recoils && event[next].weight < 0) {
          detail::stream_to(event[next], until);
        } else {
          batch.indices[batch.size++] = next;
        }
      }
      advance(batch, event, until, rates, rng);
      batch.keep_those_due(event);
      scatter(batch, rng);

      for (std::size_t i = 0; i < batch.size; ++i) {
        const std::size_t index = batch.indices[i];
        const FluidCell& cell = batch.cells[i];
        if (const auto& outcome = batch.outcomes[i]) {
          apply({index, batch.partons[i], cell, *outcome});
        }
        // A stepped propagator may ask for more scatterings at the same stop.
        for (int n = 1; n < batch.counts[i] && !rates.is_frozen(event[index], cell); ++n) {
          const Parton incident = event[index];
          if (const auto outcome = kernel_.scatter(incident, cell, rng)) {
            apply({index, incident, cell, *outcome});
          }
        }
      }
    }
    return scatterings;
  }

  template <RandomEngine Engine>
  std::size_t evolve(Event& event, double until, Engine& rng) const {
    return evolve(event, until, rng, [](const Observation&) {});
  }

 private:
  /// The partons under way.
  struct Batch {
    static constexpr std::size_t capacity = 32;

    /// Drops those that have reached the end time, with no branch to mispredict.
    void keep_those_due(const Event& event) {
      const std::size_t before = std::exchange(size, 0);
      for (std::size_t i = 0; i < before; ++i) {
        indices[size] = indices[i];
        cells[size] = stops[i].cell;
        counts[size] = stops[i].scatterings;
        size += stops[i] ? 1 : 0;
      }
      for (std::size_t i = 0; i < size; ++i) partons[i] = event[indices[i]];
    }

    std::size_t size = 0;
    std::array<std::size_t, capacity> indices;
    std::array<Stop, capacity> stops;
    std::array<int, capacity> counts;
    std::array<Parton, capacity> partons;
    std::array<FluidCell, capacity> cells;
    std::array<std::optional<Scattering>, capacity> outcomes;
  };

  /// Fewer partons than this are faster one by one.
  static constexpr std::size_t smallest_batch = 3;

  template <RandomEngine Engine>
  void advance(Batch& batch, Event& event, double until, const Freezing<K>& rates,
               Engine& rng) const {
    std::array<Parton*, Batch::capacity> pointers;
    for (std::size_t i = 0; i < batch.size; ++i) pointers[i] = &event[batch.indices[i]];
    const std::span<Parton* const> partons{pointers.data(), batch.size};
    const std::span<Stop> stops{batch.stops.data(), batch.size};
    if constexpr (requires { propagator_.advance(partons, until, rates, medium_, stops, rng); }) {
      if (batch.size >= smallest_batch) {
        return propagator_.advance(partons, until, rates, medium_, stops, rng);
      }
    }
    for (std::size_t i = 0; i < batch.size; ++i) {
      stops[i] = propagator_.advance(*partons[i], until, rates, medium_, rng);
    }
  }

  template <RandomEngine Engine>
  void scatter(Batch& batch, Engine& rng) const {
    const std::span<const Parton> partons{batch.partons.data(), batch.size};
    const std::span<const FluidCell> cells{batch.cells.data(), batch.size};
    const std::span<std::optional<Scattering>> outcomes{batch.outcomes.data(), batch.size};
    if constexpr (requires { kernel_.scatter(partons, cells, outcomes, rng); }) {
      if (batch.size >= smallest_batch) return kernel_.scatter(partons, cells, outcomes, rng);
    }
    for (std::size_t i = 0; i < batch.size; ++i) {
      outcomes[i] = kernel_.scatter(partons[i], cells[i], rng);
    }
  }

  void require_room(const Event& event, std::size_t scatterings) const {
    const bool grows = options_.response != Response::leading_only;
    if ((grows ? event.size() + 2 : scatterings) <= options_.max_partons) return;
    detail::fail<LimitExceeded>(
        "the event passes the limit of ", options_.max_partons, grows ? " partons" : " scatterings",
        ": stop earlier, ",
        options_.response == Response::full ? "use the response 'recoils', " : "",
        "freeze more soft partons, or raise the limit (max_partons, --max-partons)");
  }

  K kernel_;
  M medium_;
  TransportOptions options_;
  P propagator_;
};

}  // namespace lbt
