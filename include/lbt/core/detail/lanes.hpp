#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>
#include <span>
#include <utility>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// The same quantity of several partons, for Eigen to keep in vector registers.
inline constexpr std::size_t lane_count = 8;
using Lanes = Eigen::Array<double, lane_count, 1>;

/// How many partons a batched step takes at a time.
inline constexpr std::size_t block_size = 4 * lane_count;

/// The items of a batch that still need a step. Adding one takes no branch.
template <class Item, std::size_t Capacity>
requires(Capacity > 0) class Selection {
 public:
  void add_if(Item* item, bool condition) {
    items_[size_] = item;
    size_ += condition ? 1 : 0;
  }
  bool empty() const { return size_ == 0; }

  /// Empties it. While going through the result, each item may be added again.
  std::span<Item* const> take() { return {items_.data(), std::exchange(size_, 0)}; }

 private:
  std::array<Item*, Capacity> items_;
  std::size_t size_ = 0;
};

}  // namespace lbt::detail
