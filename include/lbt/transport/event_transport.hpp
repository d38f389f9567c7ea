#pragma once

#include <lbt/transport/observer.hpp>

namespace lbt {

/// What takes whole events through a medium as a Transport does, such as a loop of your own. It may
/// also have Transport's `put_on_shell` and `has_plasma_ahead`. Threads call it at the same time.
template <class T>
concept EventTransport = requires(const T& transport, Event& event, double until, RandomStream& rng,
                                  void (&observer)(const Observation&)) {
  transport.evolve(event, until, rng, observer);
};

}  // namespace lbt
