#pragma once

#include <concepts>

#include <lbt/scattering/kernel.hpp>
#include <lbt/scattering/sampler.hpp>

// As in qcd/detail/mistakes.hpp.

namespace lbt::detail {

template <class R>
consteval bool explain_rates() {
  constexpr bool is_made = std::constructible_from<R, const ElasticModel&>;
  static_assert(is_made, "rates need a constructor from `const ElasticModel&`");
  static_assert(
      !is_made,
      "rates need `double reduced_rate(Channel, double kappa) const`, and the same for a Species");
  return false;
}
template <class R>
concept ExpectRates = Rates<R> || explain_rates<R>();

template <class S>
consteval bool explain_sampler() {
  constexpr bool is_made = std::constructible_from<S, const ElasticModel&>;
  static_assert(is_made, "a sampler needs a constructor from `const ElasticModel&`");
  static_assert(!is_made,
                "a sampler needs `std::optional<Collision> operator()(Species, double kappa, "
                "Engine&) const`");
  return false;
}
template <class S>
concept ExpectSampler = Sampler<S> || explain_sampler<S>();

template <class R>
consteval void explain_rate_source() {
  static_assert(HasRate<R>,
                "a kernel or a process needs `double rate(const Parton&, const FluidCell&) const`");
  static_assert(HasRateBound<R> || HasMaxRate<R>,
                "a kernel or a process needs a bound: `double rate_bound(const Parton&, const "
                "Exposure&) const`, or `double max_rate(Flavour, double hottest) const`");
}

template <class K>
concept HasDebyeMass = requires(const K& kernel, const Parton& parton, const FluidCell& cell) {
  1.0 * kernel.debye_mass_squared(parton, cell);
};

template <class K>
consteval void explain_debye_mass() {
  static_assert(HasDebyeMass<K>,
                "a kernel needs `double debye_mass_squared(const Parton&, const FluidCell&) "
                "const`, for freezing. A process has none, and joins a kernel in a KernelSum");
}

template <class K>
consteval bool explain_model_kernel() {
  if constexpr (!RateSource<K>) {
    explain_rate_source<K>();
  } else if constexpr (!HasDebyeMass<K>) {
    explain_debye_mass<K>();
  } else {
    static_assert(
        Kernel<K>,
        "radiation and heavy quarks go around a kernel with `std::optional<Scattering> "
        "scatter(const Parton&, const FluidCell&, Engine&) const`. Put a KernelSum outside them");
    static_assert(HasModel<K>, "a ModelKernel needs `const ElasticModel& model() const`");
    static_assert(
        requires { requires Coupling<CouplingOf<K>>; }, "a ModelKernel needs `coupling() const`");
    static_assert(
        requires(const K& kernel) { kernel.rates(); }, "a ModelKernel needs `rates() const`");
    static_assert(
        !HasMasses<K> || requires(const K& kernel) { kernel.heavy_model(); },
        "a ModelKernel with `masses` needs `const HeavyQuarkModel& heavy_model() const`");
    static_assert(
        requires(const K& kernel) { double{bound_of(kernel, {}, {})}; },
        "the `rate_bound` of a ModelKernel must be a number");
  }
  return false;
}
template <class K>
concept ExpectModelKernel = ModelKernel<K> ||
    (!requires(K radiating) { radiating.elastic(); } && explain_model_kernel<K>());

}  // namespace lbt::detail
