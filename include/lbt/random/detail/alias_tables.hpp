#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// Many discrete distributions over the same outcomes (at most 256), each drawn in constant time
/// and with no branch, by Walker's alias method.
class AliasTables {
 public:
  explicit AliasTables(std::size_t outcomes) : slots_{std::bit_ceil(outcomes)} {
    assert(slots_ <= alias_mask + 1);
  }

  /// Adds the next distribution. If every weight is zero, it draws outcome 0.
  void append(std::span<const double> weights) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<double> share(slots_);
    std::vector<std::size_t> under;
    std::vector<std::size_t> over;
    for (std::size_t i = 0; i < slots_; ++i) {
      if (i < weights.size() && total > 0) {
        share[i] = weights[i] / total * static_cast<double>(slots_);
      }
      (share[i] < 1 ? under : over).push_back(i);
    }

    // A slot that the pairing leaves over is full, up to rounding: it always gives its own outcome.
    const std::size_t first = entries_.size();
    for (std::size_t i = 0; i < slots_; ++i) entries_.push_back(share[i] > 0 ? i : 0);
    while (!under.empty() && !over.empty()) {
      const std::size_t slot = under.back();
      const std::size_t donor = over.back();
      under.pop_back();
      entries_[first + slot] =
          (static_cast<std::uint64_t>(share[slot] * 0x1p64) & ~alias_mask) | donor;
      share[donor] = std::max(0.0, share[donor] - (1 - share[slot]));
      if (share[donor] < 1) {
        over.pop_back();
        under.push_back(donor);
      }
    }
  }

  /// The low bits pick a slot, and the high ones choose between it and its alias.
  std::size_t draw(std::size_t table, std::uint64_t bits) const {
    const std::uint64_t slot = bits & (slots_ - 1);
    const std::uint64_t entry = entries_[table * slots_ + slot];
    const std::uint64_t use_alias = -static_cast<std::uint64_t>((bits | alias_mask) >= entry);
    return slot ^ ((slot ^ (entry & alias_mask)) & use_alias);
  }

 private:
  static constexpr std::uint64_t alias_mask = 0xff;

  std::size_t slots_;
  std::vector<std::uint64_t> entries_;  // the chance of keeping the slot, above the alias
};

}  // namespace lbt::detail
