#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>

#include <lbt/core/detail/standard.hpp>

namespace lbt {

/// The library's engine: xoshiro256++ (Blackman and Vigna, arXiv:1805.01407), of period 2²⁵⁶ − 1.
/// It is a standard uniform random bit generator, and costs next to nothing to seed.
class RandomStream {
 public:
  using result_type = std::uint64_t;  ///< what one draw gives

  /// Different (seed, event) pairs give different, unrelated states.
  constexpr RandomStream(std::uint64_t seed, std::uint64_t event) {
    state_[0] = scramble(seed);
    state_[1] = scramble(state_[0] ^ scramble(event));
    state_[2] = scramble(state_[1]);
    state_[3] = scramble(state_[2] ^ state_[0]);
  }

  static constexpr result_type min() { return 0; }  ///< The least draw.
  /// The largest draw.
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

  /// Draws 64 uniform bits. For a number in (0, 1), see `uniform`.
  constexpr result_type operator()() {
    auto& [a, b, c, d] = state_;
    const std::uint64_t result = std::rotl(a + d, 23) + a;
    const std::uint64_t shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

 private:
  /// One step of SplitMix64, a bijection in which every input bit affects every output bit.
  static constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  // Not uint64_t, which is also size_t: stores to indices would force the state out of registers.
  std::array<unsigned long long, 4> state_{};
};

/// The random numbers of one event. They depend on the seed and the event's number alone.
constexpr RandomStream event_stream(std::uint64_t seed, std::uint64_t event) {
  return {seed, event};
}

}  // namespace lbt
