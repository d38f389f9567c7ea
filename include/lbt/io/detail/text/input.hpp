#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include <lbt/core/errors.hpp>
#include <lbt/io/detail/text/decoder.hpp>
#include <lbt/io/detail/text/fields.hpp>

namespace lbt::detail {

/// The lines of a text file as people save it, and errors that name the file and the line.
/// It stands on one line at a time, and skips the blank ones.
class TextInput {
 public:
  static constexpr std::size_t max_line_length = 100'000;

  TextInput(std::unique_ptr<std::istream> stream, std::string name, bool may_be_empty = false)
      : decoder_{std::move(stream), std::move(name)} {
    advance();
    if (at_end() && !may_be_empty) reject("the file is empty");
  }

  explicit TextInput(const std::filesystem::path& path)
      : TextInput{open_input(path), path.string()} {}

  const std::string& name() const { return decoder_.name(); }
  bool at_end() const { return at_end_; }
  std::string_view line() const { return line_; }
  bool is_comment() const {
    const std::size_t first = line_.find_first_not_of(" \t\"");
    return first != std::string::npos && line_[first] == '#';
  }
  std::size_t line_number() const { return std::max<std::size_t>(number_, 1); }

  void advance() {
    do {
      at_end_ = !read_line();
    } while (!at_end_ && line_.find_first_not_of(" \t,;\"\x1a") == std::string::npos);
  }

  /// Buffers the next 256 kB for has_line_ahead, since a pipe cannot be read twice.
  void look_ahead() {
    while (buffer_.size() < next_ + (1 << 18) && decoder_.read(buffer_)) {
    }
  }

  /// Whether this line or a buffered one starts with `start`, after any indentation.
  bool has_line_ahead(std::string_view start) const {
    for (std::size_t at = next_; (at = buffer_.find(start, at)) != std::string::npos; ++at) {
      std::size_t begin = at;
      while (begin > next_ && is_space(buffer_[begin - 1])) --begin;
      if (begin == next_ || buffer_[begin - 1] == '\n' || buffer_[begin - 1] == '\r') return true;
    }
    return trimmed(line_).starts_with(start);
  }

  template <Printable... Parts>
  [[noreturn]] void reject_at(std::size_t line, const Parts&... parts) const {
    fail<FileError>(name(), ": line ", line, ": ", text(parts...));
  }

  template <Printable... Parts>
  [[noreturn]] void reject(const Parts&... parts) const {
    reject_at(line_number(), parts...);
  }

  /// A finite number. A file may use decimal points or commas; with both, 1,234 is ambiguous.
  double number(std::string_view field, std::string_view what) {
    // Once the file has shown a point, a number in C's spelling cannot have the other mark.
    double value = 0;
    if (decimal_mark_ != '.' || !parse_into(field, value)) value = checked_spelling(field, what);
    if (!(is_finite(value) && std::abs(value) < 1e60)) {
      reject(what, " must be finite and below 1e60, but is ", shown(field));
    }
    return value;
  }

  /// A whole number, also when written as 21.0 or 2.1e+01.
  std::int64_t integer(std::string_view field, std::string_view what) {
    if (std::int64_t plain = 0; parse_into(field, plain)) return plain;
    const double value = number(field, what);
    if (value != std::round(value) || std::abs(value) > 0x1p53) {
      reject(what, " must be a whole number, but is ", shown(field));
    }
    return static_cast<std::int64_t>(value);
  }

 private:
  double checked_spelling(std::string_view field, std::string_view what) {
    const std::optional<double> value = parse_number(field);
    if (!value) reject(what, " must be a number, but is ", shown(field));
    for (const char c : field) {
      if (c != '.' && c != ',') continue;
      if (decimal_mark_ != 0 && decimal_mark_ != c) {
        reject(what, " is ", shown(field), ", but earlier numbers have '", decimal_mark_,
               "' as their decimal mark: use one mark, and no thousands separators");
      }
      decimal_mark_ = c;
    }
    return *value;
  }

  bool has_more() {
    while (next_ == buffer_.size()) {
      buffer_.clear();
      next_ = 0;
      if (!decoder_.read(buffer_)) return false;
    }
    return true;
  }

  /// Lines end in LF, CRLF or CR.
  bool read_line() {
    line_.clear();
    if (!has_more()) return false;
    ++number_;
    do {
      const std::size_t length = std::strcspn(&buffer_[next_], "\r\n");  // also ends at a zero
      line_.append(buffer_, next_, length);
      next_ += length;
      if (line_.size() > max_line_length) {
        reject("the line passes the limit of ", max_line_length, " characters");
      }
    } while (next_ == buffer_.size() && has_more());

    if (next_ < buffer_.size()) {
      const char ending = buffer_[next_++];
      if (ending == '\0') reject("there is a zero byte: this is not a text file");
      if (ending == '\r' && has_more() && buffer_[next_] == '\n') ++next_;
    }
    unsigned char bits = 0;
    for (const char c : line_) bits |= static_cast<unsigned char>(c);
    if (bits >= 0x80) plain_typography();
    return true;
  }

  /// No-break spaces, the typographic minus, and the byte-order marks of joined files.
  void plain_typography() {
    using Pair = std::pair<std::string_view, std::string_view>;
    for (const auto& [fancy, plain] :
         {Pair{"\xc2\xa0", " "}, Pair{"\xe2\x88\x92", "-"}, Pair{"\xef\xbb\xbf", ""}}) {
      for (std::size_t at = line_.find(fancy); at != std::string::npos;
           at = line_.find(fancy, at)) {
        line_.replace(at, fancy.size(), plain);
      }
    }
  }

  TextDecoder decoder_;
  std::string buffer_;
  std::size_t next_ = 0;
  std::string line_;
  std::size_t number_ = 0;
  bool at_end_ = false;
  char decimal_mark_ = 0;
};

}  // namespace lbt::detail
