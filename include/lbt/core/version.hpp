#pragma once

#include <string_view>

#include <lbt/core/detail/standard.hpp>

namespace lbt {

/// The library's version. The build reads it from this line.
inline constexpr std::string_view version = "1.3.0";

}  // namespace lbt
