#pragma once

#include <concepts>
#include <optional>

#include <lbt/scattering/kernel.hpp>

namespace lbt {

/// A scattering that may have a third product. With it, the weighted momenta and quark numbers add
/// up to the incident parton's.
struct Interaction : Scattering {
  Interaction() = default;
  explicit Interaction(const Scattering& elastic) : Scattering{elastic} {}

  std::optional<Parton> radiated;
};

/// What Transport takes in place of a Kernel, for several processes. `rate` counts the candidates
/// of them all, and `interact` draws one, or nothing if it is vetoed. `rate` may change
/// with the parton's time, and `max_rate` bounds it at all times.
template <class K>
concept InelasticKernel = RateSource<K> &&
    requires(const K& kernel, const Parton& parton, const FluidCell& cell, RandomStream& rng) {
  { kernel.debye_mass_squared(parton, cell) } -> std::convertible_to<double>;
  { kernel.interact(parton, cell, rng) } -> std::same_as<std::optional<Interaction>>;
};

namespace detail {

template <class K>
concept AnyKernel = Kernel<K> || InelasticKernel<K>;

inline const Parton* radiated_in(const Scattering& /*outcome*/) {
  return nullptr;
}
inline const Parton* radiated_in(const Interaction& outcome) {
  return outcome.radiated ? &*outcome.radiated : nullptr;
}

}  // namespace detail
}  // namespace lbt
