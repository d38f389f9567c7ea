#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <span>
#include <type_traits>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/parton.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>
#include <lbt/rates/detail/rate_bounds.hpp>

namespace lbt {

/// The outcome of one scattering. All three partons start where the incident one stood, and their
/// weighted momenta and quark numbers add up to its own.
struct Scattering {
  Channel channel;
  Parton leading;   ///< the product with more energy in the fluid's frame; it keeps the origin
  Parton recoil;    ///< the other product, with the same weight
  Parton negative;  ///< the thermal partner, with the opposite weight
};

/// All that a propagator needs. `rate` is per fm of lab time. `max_rate(flavour, T)` bounds it, at
/// any energy, wherever the temperature × p·u/E is at most T.
template <class R>
concept RateSource = requires(const R& source, const Parton& parton, const FluidCell& cell) {
  { source.rate(parton, cell) } -> std::convertible_to<double>;
  { source.max_rate(parton.flavour, cell.temperature) } -> std::convertible_to<double>;
};

/// All that Transport needs. `scatter` works with any RandomEngine.
template <class K>
concept Kernel = RateSource<K> &&
    requires(const K& kernel, const Parton& parton, const FluidCell& cell, RandomStream& rng) {
  { kernel.debye_mass_squared(parton, cell) } -> std::convertible_to<double>;
  { kernel.scatter(parton, cell, rng) } -> std::same_as<std::optional<Scattering>>;
};

namespace detail {

/// Its bounds know the parton's energy, and its clock.
template <class R>
concept HasBounds = Ours<R> && requires(const R& rates, Flavour flavour) {
  { rates.bounds(flavour) } -> std::same_as<const RateBounds&>;
};

/// An ElasticKernel, or one of ours around it. It shows its physics, for more to be built on.
template <class K>
concept OpenKernel = HasBounds<K> && requires(const K& kernel) {
  { kernel.model() } -> std::convertible_to<const ElasticModel&>;
  requires Coupling<std::remove_cvref_t<decltype(kernel.coupling())>>;
};

template <OpenKernel K>
inline constexpr bool has_fixed_coupling =
    std::same_as<decltype(std::declval<K>().coupling()), const FixedCoupling&>;

template <class K>
concept HasMasses = requires(const K& kernel) {
  { kernel.masses() } -> std::convertible_to<QuarkMasses>;
};

/// The mass with which a flavour scatters in this kernel.
template <RateSource K>
double mass_in(const K& kernel, Flavour flavour) {
  if constexpr (HasMasses<K>) {
    return kernel.masses().of(flavour);
  } else {
    return 0;
  }
}

/// Calls `action` on the same block of all three spans, which must be of one length.
template <
    class Outcome,
    std::invocable<std::span<const Parton>, std::span<const FluidCell>, std::span<Outcome>> Action>
void for_each_block(std::span<const Parton> partons, std::span<const FluidCell> cells,
                    std::span<Outcome> outcomes, Action action) {
  if (cells.size() != partons.size() || outcomes.size() != partons.size()) {
    fail("a batch of ", partons.size(), " partons needs as many cells and outcomes, but has ",
         cells.size(), " and ", outcomes.size());
  }
  for (std::size_t first = 0; first < partons.size(); first += block_size) {
    const std::size_t size = std::min(block_size, partons.size() - first);
    action(partons.subspan(first, size), cells.subspan(first, size), outcomes.subspan(first, size));
  }
}

/// Scatters each parton in its cell, all at once where the kernel can and that pays.
template <Kernel K, RandomEngine Engine>
void scatter_all(const K& kernel, std::span<const Parton> partons, std::span<const FluidCell> cells,
                 std::span<std::optional<Scattering>> outcomes, Engine& rng) {
  if constexpr (requires { kernel.scatter(partons, cells, outcomes, rng); }) {
    if (partons.size() > 2) return kernel.scatter(partons, cells, outcomes, rng);
  }
  for (std::size_t i = 0; i < partons.size(); ++i) {
    // In its place, since copying an outcome would cost a fifth of the draw.
    new (&outcomes[i]) std::optional<Scattering>{kernel.scatter(partons[i], cells[i], rng)};
  }
}

/// Its rate may depend on the parton's clock, as that of any inelastic kernel may.
template <class R>
concept Growing = R::grows_with_time ||
    requires(const R& kernel, const Parton& parton, const FluidCell& cell, RandomStream& rng) {
  kernel.interact(parton, cell, rng);
};

/// It says how: `law` has a `bound`, and `draw_path`.
template <class R>
concept HasLaw = HasBounds<R> &&
    requires(const R& rates, const Parton& parton, const FluidCell& cell) {
  { rates.law(parton, cell).bound.slope } -> std::convertible_to<double>;
};

template <RateSource R>
RateBound bound_of(const R& rates, Flavour flavour, const Exposure& exposure) {
  if constexpr (HasBounds<R>) {
    return rates.bounds(flavour)(exposure);
  } else {
    return {rates.max_rate(flavour, exposure.hottest)};
  }
}

}  // namespace detail
}  // namespace lbt
