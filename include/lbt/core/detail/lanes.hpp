#pragma once

#include <Eigen/Core>
#include <cstddef>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// The same quantity of several partons, for Eigen to keep in vector registers.
inline constexpr std::size_t lane_count = 8;
using Lanes = Eigen::Array<double, lane_count, 1>;

/// How many partons a batched step takes at a time.
inline constexpr std::size_t block_size = 4 * lane_count;

}  // namespace lbt::detail
