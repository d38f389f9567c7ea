#pragma once

#include <concepts>
#include <optional>
#include <span>

#include <lbt/scattering/kernel.hpp>

namespace lbt {

/// A scattering that may have a third product. With it, the weighted momenta and quark numbers add
/// up to the incident parton's.
struct Interaction : Scattering {
  Interaction() = default;
  explicit Interaction(const Scattering& elastic) : Scattering{elastic} {}

  /// One of the kernel's own 2 → 2 scatterings, which alone the net response may cancel.
  bool is_elastic() const { return !radiated && process == 0; }

  std::optional<Parton> radiated;
  int process = 0;  ///< n if it is from the nth process that a KernelSum adds
};

/// A rate, a bound and a draw. `rate` may change with the clock, and may count candidates:
/// `interact` draws one, or nothing if it is vetoed. It works with any RandomEngine.
template <class P>
concept Process = RateSource<P> &&
    requires(const P& process, const Parton& parton, const FluidCell& cell, RandomStream& rng) {
  { process.interact(parton, cell, rng) } -> std::same_as<std::optional<Interaction>>;
};

/// What Transport takes in place of a Kernel: all processes as one, and a Debye mass for freezing.
template <class K>
concept InelasticKernel = Process<K> &&
    requires(const K& kernel, const Parton& parton, const FluidCell& cell) {
  { kernel.debye_mass_squared(parton, cell) } -> std::convertible_to<double>;
};

namespace detail {

template <class K>
concept AnyKernel = Kernel<K> || InelasticKernel<K>;

/// Its rate may change with the clock.
template <class R>
concept Growing = R::grows_with_time || Process<R> ||
    requires(const R& rates, const Parton& parton, const Exposure& exposure) {
  { bound_of(rates, parton, exposure) } -> std::same_as<RateBound>;
};

/// Draws for each parton in its cell, all at once where the kernel can.
template <AnyKernel K, RandomEngine Engine>
void draw_all(const K& kernel, std::span<const Parton> partons, std::span<const FluidCell> cells,
              std::span<std::optional<Interaction>> outcomes, Engine& rng) {
  if constexpr (!InelasticKernel<K>) {
    for_each_block(partons, cells, outcomes, [&](auto some, auto around, auto found) {
      Block<std::optional<Scattering>> drawn;
      draw_all(kernel, some, around, drawn.first(some.size()), rng);
      for (std::size_t i = 0; i < some.size(); ++i) found[i] = std::optional<Interaction>{drawn[i]};
    });
  } else if constexpr (requires { kernel.interact(partons, cells, outcomes, rng); }) {
    kernel.interact(partons, cells, outcomes, rng);
  } else {
    for (std::size_t i = 0; i < partons.size(); ++i) {
      outcomes[i] = kernel.interact(partons[i], cells[i], rng);
    }
  }
}

}  // namespace detail
}  // namespace lbt
