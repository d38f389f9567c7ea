#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// Nearly logarithmic bins from 2^first to 2^last: each octave is cut into 2^SubBits equal parts.
/// The bin is the top bits of the double itself, so finding it takes no logarithm.
template <int SubBits>
class OctaveBins {
 public:
  OctaveBins(int first, int last)
      : offset_{top_bits(std::ldexp(1.0, first))},
        size_{static_cast<std::size_t>(last - first) << SubBits} {}

  std::size_t size() const { return size_; }

  /// At least size() for any x outside the range, on either side.
  std::size_t index(double x) const { return top_bits(x) - offset_; }

  double edge(std::size_t bin) const { return std::bit_cast<double>((bin + offset_) << shift); }

  /// Where x lies in its bin, from −½ to ½.
  static double place(double x) {
    const std::uint64_t below_bin = std::bit_cast<std::uint64_t>(x) << (64 - shift) >> 12;
    return std::bit_cast<double>(below_bin | std::bit_cast<std::uint64_t>(1.0)) - 1.5;
  }

 private:
  static constexpr int shift = 52 - SubBits;
  static std::uint64_t top_bits(double x) { return std::bit_cast<std::uint64_t>(x) >> shift; }

  std::uint64_t offset_;
  std::size_t size_;
};

}  // namespace lbt::detail
