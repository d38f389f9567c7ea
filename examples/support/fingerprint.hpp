#pragma once

#include <cstddef>
#include <cstdint>
#include <iomanip>
#include <span>
#include <string>
#include <type_traits>

#include "messages.hpp"

namespace programs {

/// The FNV-1a hash of some bytes, by which summaries know a file under any name.
class Fingerprint {
 public:
  template <class T, std::size_t Size>
  requires std::is_trivially_copyable_v<T> Fingerprint& add(std::span<T, Size> items) {
    for (const std::byte byte : std::as_bytes(items)) {
      hash_ = (hash_ ^ std::to_integer<std::uint64_t>(byte)) * 0x100000001b3;
    }
    return *this;
  }

  std::string text() const { return message(std::hex, std::setfill('0'), std::setw(16), hash_); }

 private:
  std::uint64_t hash_ = 0xcbf29ce484222325;
};

}  // namespace programs
