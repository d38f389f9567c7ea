#pragma once

#include <concepts>
#include <cstddef>
#include <span>

#include <lbt/scattering/kernel.hpp>

namespace lbt {

/// What an observer is told. The references last until it returns.
struct Observation {
  std::size_t index;       ///< the incident parton's place in the event, which `leading` takes over
  const Parton& incident;  ///< as it was just before the collision
  const FluidCell& cell;   ///< the plasma at that place
  const Scattering& outcome;          ///< all of it, whatever the response then keeps
  const Parton* radiated = nullptr;   ///< the third product, if this is an emission
  int process = 0;                    ///< as `Interaction::process`
  std::span<const Parton> further{};  ///< as `Interaction::further`
};

/// A function that is told of each collision, by an Observation. Those of one parton come in order
/// of time; those of an event do not.
template <class O>
concept Observer = std::invocable<O&, const Observation&>;

namespace detail {
template <class O>
consteval bool explain_observer() {
  static_assert(Observer<O>, "an observer needs `operator()(const Observation&)`");
  return false;
}
template <class O>
concept ExpectObserver = Observer<O> || explain_observer<O>();
}  // namespace detail
}  // namespace lbt
