#pragma once

#include <array>
#include <concepts>
#include <optional>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/core/promises.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

namespace lbt {

/// What a Sampler draws: a scattering without its orientation, and so the same in every frame. A
/// kernel turns it into a Scattering, which has the partons.
struct Collision {
  Channel channel;        ///< which 2 → 2 process it is
  Mandelstam invariants;  ///< in units of μ²
  double partner_energy;  ///< in the fluid's frame, in units of T
};

/// Draws collisions from the integrand of Eq. (4), for an incident species at κ = 4ET/μ². The
/// result is empty when there is no phase space. It works with any RandomEngine.
template <class S>
concept Sampler = std::constructible_from<S, const ElasticModel&> &&
    requires(const S& sampler, Species incident, double kappa, RandomStream& rng) {
  { sampler(incident, kappa, rng) } -> std::same_as<std::optional<Collision>>;
};

/// For a sampler that is faster on several partons at once, and makes Promise::batches. For each of
/// the first `size`, `sampler(block, rng)` sets `scatters`, and the collision if there is one.
struct CollisionBlock {
  std::size_t size;                                      ///< given: how many places are in use
  std::array<Species, detail::block_size> incident;      ///< given: each parton's species
  std::array<double, detail::block_size> kappa;          ///< given: its 4ET/μ²
  std::array<bool, detail::block_size> scatters;         ///< set: false if it has no phase space
  std::array<Collision, detail::block_size> collisions;  ///< set where it scatters
};

namespace detail {

template <std::size_t Capacity, Sampler S, RandomEngine Engine>
void sample_block(const S& sampler, CollisionBlock& block, Engine& rng) {
  if constexpr (Capacity > 1 && Promising<S, Promise::batches>) {
    sampler(block, rng);
  } else {
    for (std::size_t i = 0; i < block.size; ++i) {
      const std::optional<Collision> collision = sampler(block.incident[i], block.kappa[i], rng);
      block.scatters[i] = collision.has_value();
      if (collision) block.collisions[i] = *collision;
    }
  }
}

}  // namespace detail
}  // namespace lbt
