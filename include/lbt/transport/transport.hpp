#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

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
  /// called again to go on. If it throws, the event holds every scattering up to then.
  template <RandomEngine Engine, Observer O>
  std::size_t evolve(Event& event, double until, Engine& rng, O&& observer) const {
    detail::require_finite("the end time", until);
    for (const Parton& parton : event) detail::require_valid(parton);

    const Freezing<K> rates{kernel_, options_.freeze_below};
    Batch batch;
    std::size_t scatterings = 0;
    std::size_t next = 0;  // partons before it are in the batch, or done
    while (true) {
      for (; next < event.size() && batch.size < Batch::capacity; ++next) {
        if (options_.response == Response::recoils && event[next].weight < 0) {
          detail::stream_to(event[next], until);
        } else {
          batch.add(next, event[next],
                    propagator_.advance(event[next], until, rates, medium_, rng));
        }
      }
      const std::size_t due = std::exchange(batch.size, 0);
      if (due == 0) return scatterings;
      scatter(batch, due, rng);

      for (std::size_t i = 0; i < due; ++i) {
        if (const std::optional<Scattering>& outcome = batch.outcomes[i]) {
          require_room(event, ++scatterings, outcome->leading.position.t());
          observer(Observation{batch.indices[i], batch.partons[i], batch.cells[i], *outcome});
          apply(event, batch.indices[i], *outcome);
        }
      }
      for (std::size_t i = 0; i < due; ++i) {
        Parton& parton = event[batch.indices[i]];
        const bool more_here = batch.remaining[i] > 1 && !rates.is_frozen(parton, batch.cells[i]);
        batch.add(batch.indices[i], parton,
                  more_here ? Stop{batch.remaining[i] - 1, batch.cells[i]}
                            : propagator_.advance(parton, until, rates, medium_, rng));
      }
    }
  }

  template <RandomEngine Engine>
  std::size_t evolve(Event& event, double until, Engine& rng) const {
    return evolve(event, until, rng, [](const Observation&) {});
  }

 private:
  /// Partons that are due to scatter. They are independent, so they can do it together.
  struct Batch {
    static constexpr std::size_t capacity = 32;

    /// Keeps the parton if it has a scattering due, with no branch to mispredict.
    [[gnu::always_inline]] void add(std::size_t index, const Parton& parton, const Stop& stop) {
      indices[size] = index;
      partons[size] = parton;
      cells[size] = stop.cell;
      remaining[size] = stop.scatterings;
      size += stop ? 1 : 0;
    }

    std::size_t size = 0;
    std::array<std::size_t, capacity> indices;
    std::array<Parton, capacity> partons;
    std::array<FluidCell, capacity> cells;
    std::array<int, capacity> remaining;
    std::array<std::optional<Scattering>, capacity> outcomes;
  };

  template <RandomEngine Engine>
  void scatter(Batch& batch, std::size_t due, Engine& rng) const {
    const std::span<const Parton> partons{batch.partons.data(), due};
    const std::span<const FluidCell> cells{batch.cells.data(), due};
    const std::span<std::optional<Scattering>> outcomes{batch.outcomes.data(), due};
    if constexpr (requires { kernel_.scatter(partons, cells, outcomes, rng); }) {
      if (due > 2) return kernel_.scatter(partons, cells, outcomes, rng);
    }
    for (std::size_t i = 0; i < due; ++i) outcomes[i] = kernel_.scatter(partons[i], cells[i], rng);
  }

  void apply(Event& event, std::size_t index, const Scattering& outcome) const {
    event[index] = outcome.leading;
    if (options_.response == Response::leading_only) return;
    event.push_back(outcome.recoil);
    event.push_back(outcome.negative);
  }

  void require_room(const Event& event, std::size_t scatterings, double time) const {
    if (options_.response == Response::leading_only) {
      if (scatterings <= options_.max_partons) return;
      detail::fail<LimitExceeded>("the event passes the limit of ", options_.max_partons,
                                  " scatterings near t = ", time,
                                  " fm: stop earlier, freeze soft partons, or raise max_partons");
    }
    if (event.size() + 2 <= options_.max_partons) return;
    detail::fail<LimitExceeded>(
        "the event passes the limit of ", options_.max_partons, " partons: stop earlier, ",
        options_.response == Response::full ? "use the response 'recoils', " : "",
        "raise freeze_below, or raise max_partons");
  }

  K kernel_;
  M medium_;
  TransportOptions options_;
  P propagator_;
};

}  // namespace lbt
