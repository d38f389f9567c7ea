#pragma once

#include <cstdint>
#include <istream>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include <lbt/io/detail/hydro/binary_input.hpp>

namespace lbt::detail {

/// Turns a stream of UTF-8, a code page or UTF-16 into 8-bit text, a block at a time.
class TextDecoder {
 public:
  TextDecoder(std::unique_ptr<std::istream> stream, std::string name)
      : stream_{std::move(stream)}, name_{std::move(name)} {}

  const std::string& name() const { return name_; }

  /// Appends the next block to `text`. False at the end of the stream.
  bool read(std::string& text) {
    block_.resize(block_size);
    std::string_view bytes{block_.data(), read_bytes(*stream_, name_, block_.data(), block_size)};
    if (bytes.empty()) return false;
    if (std::exchange(offset_, offset_ + bytes.size()) == 0) bytes.remove_prefix(detect(bytes));

    if (encoding_ == Encoding::bytes) {
      text += bytes;
      return true;
    }
    if (bytes.size() % 2 != 0) {
      fail<FileError>(name_, ": is cut off inside a UTF-16 character, at byte ", offset_);
    }
    const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
      append_utf8(text, static_cast<unsigned char>(bytes[i + high]) << 8 |
                            static_cast<unsigned char>(bytes[i + 1 - high]));
    }
    return true;
  }

 private:
  enum class Encoding : std::uint8_t { bytes, utf16_little, utf16_big };
  static constexpr std::size_t block_size = 1 << 16;

  /// Sets the encoding, and returns the length of the byte-order mark.
  std::size_t detect(std::string_view start) {
    refuse_by_signature(start, name_);
    if (start.starts_with("\xef\xbb\xbf")) return 3;
    const auto starts_ascii16 = [&](std::size_t high) {
      return start.size() >= 4 && start[high] == 0 && start[high + 2] == 0 &&
             start[1 - high] != 0 && start[3 - high] != 0;
    };
    if (start.starts_with("\xff\xfe") || starts_ascii16(1)) encoding_ = Encoding::utf16_little;
    if (start.starts_with("\xfe\xff") || starts_ascii16(0)) encoding_ = Encoding::utf16_big;
    return start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff") ? 2 : 0;
  }

  /// Surrogates are not joined: what they spell can only stand in a title or a comment.
  static void append_utf8(std::string& text, unsigned unit) {
    if (unit >= 0x800) text += static_cast<char>(0xe0 | unit >> 12);
    if (unit >= 0x80) text += static_cast<char>((unit >= 0x800 ? 0x80 : 0xc0) | (unit >> 6 & 0x3f));
    text += static_cast<char>(unit >= 0x80 ? 0x80 | (unit & 0x3f) : unit);
  }

  std::unique_ptr<std::istream> stream_;
  std::string name_;
  std::string block_;
  Encoding encoding_ = Encoding::bytes;
  std::size_t offset_ = 0;
};

}  // namespace lbt::detail
