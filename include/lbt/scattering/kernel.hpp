#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <span>
#include <type_traits>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/parton.hpp>
#include <lbt/qcd/heavy_quarks.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>
#include <lbt/rates/rate_bound.hpp>
#include <lbt/rates/rates.hpp>

namespace lbt {

/// The outcome of one scattering. All three partons start where the incident one stood, and their
/// weighted momenta and quark numbers add up to its own.
struct Scattering {
  Channel channel{};  ///< which 2 → 2 process it was
  Parton leading;     ///< the product with more energy in the fluid's frame; it keeps the origin
  Parton recoil;      ///< the other product, with the same weight
  Parton negative;    ///< the thermal partner, with the opposite weight
};

/// All that Transport needs. `scatter` works with any RandomEngine.
template <class K>
concept Kernel = RateSource<K> &&
    requires(const K& kernel, const Parton& parton, const FluidCell& cell, RandomStream& rng) {
  { kernel.debye_mass_squared(parton, cell) } -> std::convertible_to<double>;
  { kernel.scatter(parton, cell, rng) } -> std::same_as<std::optional<Scattering>>;
};

namespace detail {

template <class K>
concept HasModel = requires(const K& kernel) {
  { kernel.model() } -> std::convertible_to<const ElasticModel&>;
};

template <class K>
using CouplingOf = std::remove_cvref_t<decltype(std::declval<const K&>().coupling())>;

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

/// A kernel or a transport may do it itself. Otherwise its masses or its model give the shells.
template <std::destructible K>
double put_on_shell_of(const K& kernel, Event& event) {
  if constexpr (requires { kernel.put_on_shell(event); }) {
    return kernel.put_on_shell(event);
  } else if constexpr (HasMasses<K>) {
    return put_on_shell(event, QuarkMasses{kernel.masses()});
  } else if constexpr (HasModel<K>) {
    return put_on_shell(event, kernel.model().flavours);
  } else {
    return put_on_shell(event);
  }
}

inline void require_one_length(std::size_t partons, std::size_t cells, std::size_t outcomes) {
  if (cells != partons || outcomes != partons) {
    fail("a batch of ", partons, " partons needs as many cells and outcomes, but has ", cells,
         " and ", outcomes);
  }
}

/// Calls `action` on the same block of all three spans, which must be of one length.
template <
    class Outcome,
    std::invocable<std::span<const Parton>, std::span<const FluidCell>, std::span<Outcome>> Action>
void for_each_block(std::span<const Parton> partons, std::span<const FluidCell> cells,
                    std::span<Outcome> outcomes, Action action) {
  require_one_length(partons.size(), cells.size(), outcomes.size());
  for (std::size_t first = 0; first < partons.size(); first += block_size) {
    const std::size_t size = std::min(block_size, partons.size() - first);
    action(partons.subspan(first, size), cells.subspan(first, size), outcomes.subspan(first, size));
  }
}

inline void require_finite_product(const Parton& product) {
  if (product.weight == 0 && !escapes_comparison(product.weight)) return;
  require_finite("the weight of a collision's product", product.weight);
  if (!is_finite(product.momentum) || !is_finite(product.position)) {
    fail("a collision's product must be finite, but has (E, px, py, pz) = ", product.momentum,
         " at ", product.position);
  }
}

inline void require_finite_products(const Scattering& outcome) {
  if (outcome.leading.weight != 0)
    require_positive("the energy of a collision's leading product", outcome.leading.momentum.e());
  for (const Parton* each : {&outcome.leading, &outcome.recoil, &outcome.negative}) {
    require_finite_product(*each);
  }
}

/// One scattering. It is checked, unless the kernel has taken the fast path on itself.
template <Kernel K, RandomEngine Engine>
std::optional<Scattering> draw_one(const K& kernel, const Parton& parton, const FluidCell& cell,
                                   Engine& rng) {
  std::optional<Scattering> outcome = kernel.scatter(parton, cell, rng);
  if (!Promising<K, Promise::batches> && outcome) require_finite_products(*outcome);
  return outcome;
}

/// Scatters each parton in its cell, all at once where the kernel promises that, and it pays.
template <Kernel K, RandomEngine Engine>
void draw_all(const K& kernel, std::span<const Parton> partons, std::span<const FluidCell> cells,
              std::span<std::optional<Scattering>> outcomes, Engine& rng) {
  if constexpr (Promising<K, Promise::batches>) {
    if (partons.size() > 2) return kernel.scatter(partons, cells, outcomes, rng);
  }
  for (std::size_t i = 0; i < partons.size(); ++i) {
    // In its place, since copying an outcome would cost a fifth of the draw.
    new (&outcomes[i]) std::optional<Scattering>{draw_one(kernel, partons[i], cells[i], rng)};
  }
}

/// Calls `action` on each unbroken run of the places that are `wanted`, and empties the others.
template <
    class Outcome, std::predicate<std::size_t> Wanted,
    std::invocable<std::span<const Parton>, std::span<const FluidCell>, std::span<Outcome>> Action>
void for_each_run(std::span<const Parton> partons, std::span<const FluidCell> cells,
                  std::span<Outcome> outcomes, Wanted wanted, Action action) {
  for (std::size_t first = 0, end = 0; first < partons.size(); first = ++end) {
    while (end < partons.size() && wanted(end)) ++end;
    if (const std::size_t size = end - first; size > 0) {
      action(partons.subspan(first, size), cells.subspan(first, size),
             outcomes.subspan(first, size));
    }
    if (end < partons.size()) outcomes[end].reset();
  }
}

}  // namespace detail

/// What radiation and heavy quarks go around: a Kernel that says where its scatterings come from.
/// They are those of `model()` at `coupling()`, whose G(κ) is `rates()`. Its `rate` may be theirs
/// times any factor that does not depend on the clock, so its bound is a number. If charm and
/// bottom scatter in it, it also gives their `masses()` and `heavy_model()`.
template <class K>
concept ModelKernel = Kernel<K> && detail::HasModel<K> && Coupling<detail::CouplingOf<K>> &&
    requires(const K& kernel, const Parton& parton, const Exposure& exposure) {
  requires Rates<std::remove_cvref_t<decltype(kernel.rates())>>;
  { bound_of(kernel, parton, exposure) } -> std::convertible_to<double>;
  requires !detail::HasMasses<K> || requires {
    { kernel.heavy_model() } -> std::convertible_to<const HeavyQuarkModel&>;
  };
};

}  // namespace lbt
