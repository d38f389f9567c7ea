#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>

#include <lbt/core/detail/standard.hpp>

// The standard's distributions differ between standard libraries; these are the same everywhere.

namespace lbt {

/// Any standard uniform random bit generator, such as RandomStream or `std::mt19937`.
// Spelled out here because <random> is slow to compile.
template <class Engine>
concept RandomEngine = requires(Engine& engine) {
  { engine() } -> std::unsigned_integral;
  requires Engine::min()
  < Engine::max();
};

namespace detail {

/// 64 uniform bits from an engine of any range.
template <RandomEngine Engine>
std::uint64_t random_bits(Engine& engine) {
  constexpr std::uint64_t range = Engine::max() - Engine::min();
  if constexpr (range == ~std::uint64_t{0}) {
    return engine();
  } else {
    constexpr int width = std::bit_width(range + 1) - 1;
    std::uint64_t bits = 0;
    for (int filled = 0; filled < 64;) {
      const std::uint64_t draw = engine() - Engine::min();
      if (draw >> width != 0) continue;  // outside the largest power of two that the range holds
      bits = bits << width | draw;
      filled += width;
    }
    return bits;
  }
}

/// The top 52 bits as a number in (0, 1).
inline double unit_interval(std::uint64_t bits) {
  return std::bit_cast<double>(bits >> 12 | std::bit_cast<std::uint64_t>(1.0)) - (1 - 0x1p-53);
}

struct UniformPair {
  double first;
  double second;
};

/// Two numbers in (0, 1), of 32 bits each: enough for an angle, or a place inside a narrow cell.
inline UniformPair unit_pair(std::uint64_t bits) {
  const auto scaled = [](std::uint32_t half) { return half * 0x1p-32 + 0x1p-33; };
  return {scaled(static_cast<std::uint32_t>(bits >> 32)), scaled(static_cast<std::uint32_t>(bits))};
}

}  // namespace detail

/// Uniform in (0, 1), never either end.
template <RandomEngine Engine>
double uniform(Engine& engine) {
  return detail::unit_interval(detail::random_bits(engine));
}

/// Exponential with mean 1.
template <RandomEngine Engine>
double exponential(Engine& engine) {
  return -std::log(uniform(engine));
}

namespace detail {

/// Poisson, by counting exponential waiting times. The cost grows with the mean.
template <RandomEngine Engine>
int poisson(double mean, Engine& engine) {
  int count = 0;
  while ((mean -= exponential(engine)) > 0) ++count;
  return count;
}

}  // namespace detail
}  // namespace lbt
