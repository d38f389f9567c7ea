#pragma once

#include <array>

#include <lbt/core/lanes.hpp>
#include <lbt/scattering/kinematics.hpp>
#include <lbt/scattering/sampler.hpp>

namespace lbt::detail {

/// Kinematics for a block of scatterings. Number i is in lane i % lane_count of its group.
class KinematicsBlock {
 public:
  /// Idle lanes hold a harmless scattering, so that they raise no floating-point exception.
  explicit KinematicsBlock(std::size_t size) : groups_{(size + lane_count - 1) / lane_count} {
    const auto one = Lanes::Ones();
    for (std::size_t group = 0; group < groups_; ++group) {
      Encounter<Lanes>& encounter = encounters_[group];
      for (Lanes& component : encounter.momentum) component = one;
      for (Lanes& component : encounter.flow) component = one;
      encounter.hemisphere = encounter.gamma = encounter.fluid_energy = encounter.temperature = one;
      encounter.mu2 = encounter.kick_turn = encounter.partner_turn = one;
      Invariants<Lanes>& invariants = invariants_[group];
      invariants.s = invariants.t = invariants.u = invariants.partner_energy = one;
    }
  }

  Encounter<Lanes>& encounter(std::size_t i) { return encounters_[i / lane_count]; }
  const Momenta<Lanes>& momenta(std::size_t i) const { return momenta_[i / lane_count]; }

  [[gnu::flatten]] void solve(const CollisionBlock& block) {
    for (std::size_t i = 0; i < block.size; ++i) {
      if (block.scatters[i]) invariants_[i / lane_count].set(i % lane_count, block.collisions[i]);
    }
    for (std::size_t group = 0; group < groups_; ++group) {
      momenta_[group] = Kinematics{encounters_[group]}(invariants_[group]);
    }
  }

 private:
  static constexpr std::size_t capacity = block_size / lane_count;

  std::size_t groups_;
  std::array<Encounter<Lanes>, capacity> encounters_;
  std::array<Invariants<Lanes>, capacity> invariants_;
  std::array<Momenta<Lanes>, capacity> momenta_;
};

}  // namespace lbt::detail
