#pragma once

#include <algorithm>
#include <array>
#include <numbers>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/core/detail/simd.hpp>
#include <lbt/random/draws.hpp>

namespace lbt::detail {

/// Cosines and sines at fractions of a turn, to rounding, in vector registers: Taylor series at a
/// quarter of the angle, which is then doubled twice.
template <std::size_t Size>
struct Azimuths {
  using Array = Simd<double, Size>;

  [[gnu::flatten]] void set(const Array& turns) {
    const Array x = (turns - 0.5) * (std::numbers::pi / 2);
    const Array x2 = x * x;
    const Array x4 = x2 * x2;
    const Array high = (1 / 362880.0 - x2 * (1 / 39916800.0)) +
                       x4 * (1 / 6227020800.0 - x2 * (1 / 1307674368000.0));
    const Array quarter =
        x * ((1.0 - x2 * (1 / 6.0)) + x4 * ((1 / 120.0 - x2 * (1 / 5040.0)) + x4 * high));
    const Array high_even =
        (1 / 40320.0 - x2 * (1 / 3628800.0)) +
        x4 * ((1 / 479001600.0 - x2 * (1 / 87178291200.0)) + x4 * (1 / 20922789888000.0));
    const Array half =
        quarter * ((2.0 - x2) + x4 * ((1 / 12.0 - x2 * (1 / 360.0)) + 2.0 * x4 * high_even));
    cosine = 1.0 - 2.0 * half * half;
    sine = half * (2.0 - 4.0 * quarter * quarter);
  }

  Array cosine;
  Array sine;
};

/// The two azimuths of a scattering.
struct AzimuthPair {
  double cos_partner;
  double sin_partner;
  double cos_kick;
  double sin_kick;
};

/// Draws those of up to `Capacity` scatterings.
template <std::size_t Capacity>
class AzimuthPairs {
 public:
  template <RandomEngine Engine>
  AzimuthPairs(std::size_t count, Engine& rng) {
    std::array<typename Group::Array, Capacity / per_group> turns;
    turns[(count - 1) / per_group] = 0.0;
    for (std::size_t i = 0; i < count; ++i) {
      const auto [partner, kick] = unit_pair(random_bits(rng));
      turns[i / per_group].set(lane(i), partner);
      turns[i / per_group].set(lane(i) + 1, kick);
    }
    for (std::size_t group = 0; group * per_group < count; ++group)
      groups_[group].set(turns[group]);
  }

  AzimuthPair operator[](std::size_t i) const {
    const auto& [cosine, sine] = groups_[i / per_group];
    return {cosine[lane(i)], sine[lane(i)], cosine[lane(i) + 1], sine[lane(i) + 1]};
  }

 private:
  static constexpr std::size_t per_group = std::min(Capacity, lane_count / 2);
  using Group = Azimuths<2 * per_group>;
  static std::size_t lane(std::size_t i) { return i % per_group * 2; }

  std::array<Group, Capacity / per_group> groups_;
};

}  // namespace lbt::detail
