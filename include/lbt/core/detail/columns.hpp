#pragma once

#include <Eigen/Core>
#include <array>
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
  auto pack(std::size_t first) { return Eigen::Map<Floats, Eigen::Aligned32>{&values_[first]}; }
  Floats pack(std::size_t first) const {
    return Eigen::Map<const Floats, Eigen::Aligned32>{&values_[first]};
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
      for (FloatColumn& column : columns_) column.pack(first).setOnes();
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
