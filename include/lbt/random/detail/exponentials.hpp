#pragma once

#include <algorithm>
#include <array>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/random/draws.hpp>

namespace lbt::detail {

/// `count` draws of `exponential`, with the logarithms in vector registers where that pays.
template <std::size_t Capacity, RandomEngine Engine>
void fill_exponential(std::array<double, Capacity>& values, std::size_t count, Engine& rng) {
  if constexpr (Capacity % lane_count == 0) {
    if (count > 2) {
      Eigen::Map<Lanes>{&values[(count - 1) / lane_count * lane_count]}.setOnes();
      for (std::size_t i = 0; i < count; ++i) values[i] = uniform(rng);
      for (std::size_t first = 0; first < count; first += lane_count) {
        Eigen::Map<Lanes> lanes{&values[first]};
        lanes = -lanes.log();
      }
      return;
    }
  }
  for (std::size_t i = 0; i < count; ++i) values[i] = exponential(rng);
}

}  // namespace lbt::detail
