#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

// gzip and xz behind one interface, as far as this build has zlib and liblzma.

namespace programs {

enum class Compression : std::uint8_t { none, gzip, xz };

/// By the first bytes of a file.
Compression compression_in(std::string_view start);

/// By the ending .gz or .xz, which it takes off the name.
Compression split_off_compression(std::string& name);

/// Packs or unpacks a stream, piece by piece.
class Codec {
 public:
  virtual ~Codec() = default;

  /// Moves both `from` and `to` past what it has used. `last` says that no more follows `from`.
  /// True when the stream is complete. Throws, naming the file, if it is corrupt.
  virtual bool convert(std::string_view& from, std::span<char>& to, bool last) = 0;
};

enum class Direction : std::uint8_t { pack, unpack };

/// `name` is for messages.
std::unique_ptr<Codec> make_codec(Compression compression, Direction direction,
                                  const std::string& name);

}  // namespace programs
