#pragma once

#include <cstdint>

#include <lbt/core/detail/standard.hpp>

namespace lbt {

/// An event before the medium, or the same event after it.
enum class Stage : std::uint8_t {
  before,  ///< as it was made, which is the p+p reference
  after    ///< as it leaves the plasma
};

}  // namespace lbt
