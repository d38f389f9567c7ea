#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

#if defined(__AVX512F__)
inline constexpr std::size_t register_bytes = 64;
#elif defined(__AVX__)
inline constexpr std::size_t register_bytes = 32;
#else
inline constexpr std::size_t register_bytes = 16;
#endif

/// A few numbers in vector registers, with arithmetic on each. Code that every program compiles
/// takes this in place of Eigen's arrays, of which each expression costs the compiler some 50 ms.
template <std::floating_point Real, std::size_t Size>
class Simd {
 public:
  Simd() = default;
  Simd(Real all) { _Pragma("GCC unroll 4") for (Register& part : parts_) part = all - Register{}; }
  Simd(Real a, Real b, Real c, Real d) requires(Size == 4) {
    if constexpr (width == 4) {
      parts_[0] = Register{a, b, c, d};
    } else {
      parts_[0] = Register{a, b};
      parts_[1] = Register{c, d};
    }
  }

  Real operator[](std::size_t i) const { return parts_[i / width][i % width]; }
  void set(std::size_t i, Real value) { parts_[i / width][i % width] = value; }

  friend Simd operator+(const Simd& a, const Simd& b) {
    return zip(a, b, [](Register x, Register y) { return x + y; });
  }
  friend Simd operator-(const Simd& a, const Simd& b) {
    return zip(a, b, [](Register x, Register y) { return x - y; });
  }
  friend Simd operator*(const Simd& a, const Simd& b) {
    return zip(a, b, [](Register x, Register y) { return x * y; });
  }
  friend Simd operator/(const Simd& a, const Simd& b) {
    return zip(a, b, [](Register x, Register y) { return x / y; });
  }
  Simd min(const Simd& b) const {
    return zip(*this, b, [](Register x, Register y) { return x < y ? x : y; });
  }
  Simd max(const Simd& b) const {
    return zip(*this, b, [](Register x, Register y) { return x > y ? x : y; });
  }

 private:
  static constexpr std::size_t width = std::min(Size, register_bytes / sizeof(Real));
  typedef Real Register __attribute__((vector_size(width * sizeof(Real))));

  template <std::copyable Operation>
  static Simd zip(const Simd& a, const Simd& b, Operation operation) {
    Simd result;
    _Pragma("GCC unroll 4") for (std::size_t i = 0; i < Size / width; ++i) {
      result.parts_[i] = operation(a.parts_[i], b.parts_[i]);
    }
    return result;
  }

  // NOLINTNEXTLINE(modernize-avoid-c-arrays): as a template argument it would lose its attribute
  Register parts_[Size / width];
};

}  // namespace lbt::detail
