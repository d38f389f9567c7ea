#pragma once

#include <lbt/radiation/interaction.hpp>
#include <lbt/radiation/spectrum.hpp>
#include <lbt/scattering/detail/mistakes.hpp>

// As in qcd/detail/mistakes.hpp.

namespace lbt::detail {

template <class S>
consteval bool explain_spectrum() {
  static_assert(
      EmissionSpectrum<S>,
      "an emission spectrum needs `double operator()(const Emitter&, double x, double k2) const`");
  return false;
}
template <class S>
concept ExpectSpectrum = EmissionSpectrum<S> || explain_spectrum<S>();

template <class P>
consteval bool explain_process() {
  explain_rate_source<P>();
  static_assert(!RateSource<P>,
                "a process needs `std::optional<Interaction> interact(const Parton&, const "
                "FluidCell&, Engine&) const`");
  return false;
}
template <class P>
concept ExpectProcess = Process<P> || explain_process<P>();

template <class K>
consteval bool explain_kernel() {
  if constexpr (!RateSource<K>) {
    explain_rate_source<K>();
  } else {
    explain_debye_mass<K>();
    static_assert(
        !HasDebyeMass<K>,
        "a kernel needs `std::optional<Scattering> scatter(const Parton&, const FluidCell&, "
        "Engine&) const`, or `interact`, which gives an Interaction in the same way");
  }
  return false;
}
template <class K>
concept ExpectKernel = EitherKernel<K> || explain_kernel<K>();

}  // namespace lbt::detail
