#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <span>
#include <utility>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// How many partons have the same quantity side by side in vector registers.
inline constexpr std::size_t lane_count = 8;

/// How many partons a batched step takes at a time.
inline constexpr std::size_t block_size = 8 * lane_count;

/// Room for a block of items, which are made only when first asked for: most events need few.
template <std::semiregular Item>
class Block {
 public:
  Block() {}
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;
  ~Block() { std::destroy_n(items_.data(), made_); }

  std::span<Item> first(std::size_t count) {
    for (; made_ < count; ++made_) new (items_.data() + made_) Item;
    return {items_.data(), count};
  }

  /// Makes the next one.
  template <class... Arguments>
  requires std::constructible_from<Item, Arguments...> Item& add(Arguments&&... arguments) {
    return *new (items_.data() + made_++) Item(std::forward<Arguments>(arguments)...);
  }

  /// One that has been made.
  Item& operator[](std::size_t i) { return items_[i]; }

 private:
  union {
    std::array<Item, block_size> items_;
  };
  std::size_t made_ = 0;
};

/// The places in a batch that still need a step. Adding one takes no branch.
template <std::size_t Capacity>
requires(Capacity > 0) class Selection {
 public:
  void add_if(std::size_t place, bool condition) {
    places_[size_] = static_cast<std::uint16_t>(place);
    size_ += condition ? 1 : 0;
  }
  bool empty() const { return size_ == 0; }

  /// Empties it. While going through the result, each place may be added again.
  std::span<const std::uint16_t> take() { return {places_.data(), std::exchange(size_, 0)}; }

 private:
  std::array<std::uint16_t, Capacity> places_;
  std::size_t size_ = 0;
};

}  // namespace lbt::detail
