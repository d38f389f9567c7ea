#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <span>
#include <vector>

#include <lbt/scattering/kernel.hpp>

namespace lbt {
namespace detail {

/// The lab time since the parton's `formation_time`.
inline double clock_of(const Parton& parton) {
  return std::max(require_finite("the clock", parton.position.t() - parton.formation_time), 0.0);
}

/// How far `formation_time` moves to leave the clock as it is in the fluid's frame, where it is
/// (t − t₀) p·u/E, when a kick changes the momentum.
inline double clock_shift(const Parton& incident, const FluidCell& cell, const FourVector& after) {
  const FourVector flow{1, cell.flow};
  const FourVector& before = incident.momentum;
  return clock_of(incident) * (1 - dot(before, flow) * after.e() / (dot(after, flow) * before.e()));
}

}  // namespace detail

/// The outcome of any process, with any number of products. `leading` takes the incident parton's
/// place in the event. A product of weight 0 stands for none, and never enters an event.
///
/// The named ways to make one read only the flavour and the momentum of the products that they are
/// given. Those start where the incident parton stands, and count with its weight.
struct Interaction : Scattering {
  Interaction() = default;
  /// An elastic scattering, with no further product.
  explicit Interaction(const Scattering& elastic) : Scattering{elastic} {}

  /// 1 → 0: the parton leaves the event.
  static Interaction absorption(const Parton& incident) {
    const Parton none{.flavour = {0}, .position = incident.position, .weight = 0};
    return Interaction{{Channel::none, none, none, none}};
  }

  /// 1 → 1: a kick or a drag. The parton goes on with this momentum, and keeps its clock in the
  /// cell's frame.
  static Interaction deflection(const Parton& incident, const FluidCell& cell,
                                const FourVector& momentum) {
    Interaction outcome = absorption(incident);
    outcome.leading = incident;
    outcome.leading.momentum = momentum;
    outcome.leading.formation_time += detail::clock_shift(incident, cell, momentum);
    return outcome;
  }

  /// 1 → 2: the parton becomes `leading`, and radiates `other`. Both start new clocks.
  static Interaction splitting(const Parton& incident, const Parton& leading, const Parton& other) {
    Interaction outcome = absorption(incident);
    outcome.leading = product_of(incident, leading, incident.origin);
    outcome.add(incident, other, Origin::radiated);
    return outcome;
  }

  /// 2 → 2: the parton meets a `partner` of the medium, which is left as a negative parton. It
  /// becomes `leading`, which keeps its clock, and the other product is the `recoil`.
  static Interaction two_to_two(const Parton& incident, const FluidCell& cell,
                                const Parton& partner, const Parton& leading,
                                const Parton& recoil) {
    Interaction outcome = deflection(incident, cell, leading.momentum);
    outcome.leading.flavour = leading.flavour;
    outcome.add(incident, recoil, Origin::recoil);
    outcome.add(incident, partner, Origin::negative);
    return outcome;
  }

  /// Adds a product with a new clock. Its origin decides whether a Response keeps it, and a
  /// negative one has the opposite weight.
  void add(const Parton& incident, const Parton& product, Origin origin = Origin::radiated) {
    Parton made = product_of(incident, product, origin);
    if (origin == Origin::negative) made.weight = -made.weight;
    if (origin == Origin::recoil && recoil.weight == 0) {
      recoil = made;
    } else if (origin == Origin::negative && negative.weight == 0) {
      negative = made;
    } else if (origin == Origin::radiated && !radiated) {
      radiated = made;
    } else {
      further.push_back(made);
    }
  }

  /// All that have a weight, the leading one first.
  Event products() const {
    Event all{leading, recoil, negative};
    if (radiated) all.push_back(*radiated);
    all.insert(all.end(), further.begin(), further.end());
    std::erase_if(all, [](const Parton& product) { return product.weight == 0; });
    return all;
  }

  /// One of the kernel's own 2 → 2 scatterings, which alone the net response may cancel.
  bool is_elastic() const {
    return process == 0 && channel != Channel::none && !radiated && further.empty() &&
           negative.weight != 0;
  }

  std::optional<Parton> radiated;  ///< the gluon of an emission, or the first of that origin
  int process = 0;                 ///< n if it is from the nth process that a KernelSum adds
  std::vector<Parton> further;     ///< the products for which the members above have no room

 private:
  static Parton product_of(const Parton& incident, const Parton& product, Origin origin) {
    detail::require_positive("the energy of a collision's product", product.momentum.e());
    return {product.flavour,   origin,          product.momentum,
            incident.position, incident.weight, incident.position.t()};
  }
};

/// A rate, a bound and a draw. `rate` may change with the clock, and may count candidates:
/// `interact` draws one, or nothing if it is vetoed. It works with any RandomEngine.
template <class P>
concept Process = RateSource<P> &&
    requires(const P& process, const Parton& parton, const FluidCell& cell, RandomStream& rng) {
  { process.interact(parton, cell, rng) } -> std::convertible_to<std::optional<Interaction>>;
};

/// What Transport takes in place of a Kernel: all processes as one, and a Debye mass for freezing.
template <class K>
concept InelasticKernel = Process<K> &&
    requires(const K& kernel, const Parton& parton, const FluidCell& cell) {
  { kernel.debye_mass_squared(parton, cell) } -> std::convertible_to<double>;
};

namespace detail {

template <class K>
concept EitherKernel = Kernel<K> || InelasticKernel<K>;

/// One outcome of a process, which is checked.
template <Process P, RandomEngine Engine>
std::optional<Interaction> draw_interaction(const P& process, const Parton& parton,
                                            const FluidCell& cell, Engine& rng) {
  std::optional<Interaction> outcome = process.interact(parton, cell, rng);
  if (!outcome) return outcome;
  require_finite_products(*outcome);
  if (outcome->radiated) require_finite_product(*outcome->radiated);
  for (const Parton& product : outcome->further) require_finite_product(product);
  return outcome;
}

/// Draws for each parton in its cell, all at once where the kernel promises that.
template <EitherKernel K, RandomEngine Engine>
void draw_all(const K& kernel, std::span<const Parton> partons, std::span<const FluidCell> cells,
              std::span<std::optional<Interaction>> outcomes, Engine& rng) {
  if constexpr (!InelasticKernel<K>) {
    for_each_block(partons, cells, outcomes, [&](auto some, auto around, auto found) {
      Block<std::optional<Scattering>> drawn;
      draw_all(kernel, some, around, drawn.first(some.size()), rng);
      for (std::size_t i = 0; i < some.size(); ++i) found[i] = std::optional<Interaction>{drawn[i]};
    });
  } else if constexpr (Promising<K, Promise::batches>) {
    kernel.interact(partons, cells, outcomes, rng);
  } else {
    for (std::size_t i = 0; i < partons.size(); ++i) {
      outcomes[i] = draw_interaction(kernel, partons[i], cells[i], rng);
    }
  }
}

}  // namespace detail
}  // namespace lbt
