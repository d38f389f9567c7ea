#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// The cost of two that cannot be a pair.
inline constexpr double forbidden_pair = std::numeric_limits<double>::max();

/// Pairs items of `sides[0]` with items of `sides[1]`, the least `cost(first, second)` first, and
/// leaves the unpaired ones there.
///
/// Two that are each other's cheapest partner are such a pair. Following cheapest partners until
/// they meet finds all in quadratic time, without a table of the costs.
template <std::invocable<std::size_t, std::size_t> Cost>
std::vector<std::array<std::size_t, 2>> pair_cheapest_first(
    std::array<std::vector<std::size_t>, 2>& sides, Cost cost) {
  std::vector<std::array<std::size_t, 2>> pairs;
  std::vector<std::size_t> unpaired;
  std::vector<std::size_t> chain;  // of alternate sides, from the first; they have left `sides`
  while (!chain.empty() || !sides[0].empty()) {
    if (chain.empty()) {
      chain.push_back(sides[0].back());
      sides[0].pop_back();
    }
    const std::size_t last = chain.back();
    const bool is_first = chain.size() % 2 == 1;
    const auto with = [&](std::size_t other) {
      return is_first ? std::array{last, other} : std::array{other, last};
    };
    const auto cost_with = [&](std::size_t other) { return cost(with(other)[0], with(other)[1]); };

    std::vector<std::size_t>& others = sides[is_first ? 1 : 0];
    double least = chain.size() > 1 ? cost_with(chain[chain.size() - 2]) : forbidden_pair;
    std::size_t* cheaper = nullptr;
    for (std::size_t& other : others) {
      if (const double value = cost_with(other); value < least) {
        least = value;
        cheaper = &other;
      }
    }
    if (cheaper != nullptr) {
      chain.push_back(std::exchange(*cheaper, others.back()));
      others.pop_back();
    } else if (chain.size() > 1) {
      pairs.push_back(with(chain[chain.size() - 2]));
      chain.resize(chain.size() - 2);
    } else {
      unpaired.push_back(last);
      chain.clear();
    }
  }
  sides[0] = std::move(unpaired);
  return pairs;
}

}  // namespace lbt::detail
