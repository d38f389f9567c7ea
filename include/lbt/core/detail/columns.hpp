#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>

#include <lbt/core/detail/lanes.hpp>

namespace lbt::detail {

/// A pack of lanes in single precision.
using Floats = Eigen::Array<float, lane_count, 1>;

/// One quantity of a block of partons.
class FloatColumn {
 public:
  float& operator[](std::size_t lane) { return values_[lane]; }
  float operator[](std::size_t lane) const { return values_[lane]; }

  /// The lanes from `first`, which is a multiple of `lane_count`.
  template <std::same_as<Floats> Pack = Floats>  // so that only its users compile Eigen's part
  auto pack(std::size_t first) {
    return Eigen::Map<Pack, Eigen::Aligned32>{&values_[first]};
  }
  template <std::same_as<Floats> Pack = Floats>
  Pack pack(std::size_t first) const {
    return Eigen::Map<const Pack, Eigen::Aligned32>{&values_[first]};
  }

 private:
  alignas(32) std::array<float, block_size> values_;
};

/// Several quantities of `count` partons. They start as 1, so that idle lanes compute no NaN.
template <std::size_t Size>
requires(Size > 0) class ColumnSet {
 public:
  explicit ColumnSet(std::size_t count) {
    for (std::size_t first = 0; first < count; first += lane_count) {
      for (FloatColumn& column : columns_) std::fill_n(&column[first], lane_count, 1);
    }
  }

  FloatColumn& operator[](std::size_t field) { return columns_[field]; }
  const FloatColumn& operator[](std::size_t field) const { return columns_[field]; }

  void copy(std::size_t from, std::size_t to) {
    for (FloatColumn& column : columns_) column[to] = column[from];
  }

 private:
  std::array<FloatColumn, Size> columns_;
};

}  // namespace lbt::detail
