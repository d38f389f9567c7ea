#pragma once

#include <cerrno>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <system_error>

#include <lbt/core/errors.hpp>
#include <lbt/io/detail/fields.hpp>
#include <lbt/io/detail/text_decoder.hpp>

namespace lbt::detail {

inline std::unique_ptr<std::istream> open_input(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    fail<FileError>(path.string(), ": is a folder, not a file");
  }
  auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*file) {
    fail<FileError>(path.string(), ": cannot be opened: ", std::generic_category().message(errno));
  }
  return file;
}

/// The lines of a text file as people save it, and errors that name the file and the line.
/// It stands on one line at a time, and skips the blank ones.
class TextInput {
 public:
  static constexpr std::size_t max_line_length = 100'000;

  TextInput(std::unique_ptr<std::istream> stream, std::string name)
      : decoder_{std::move(stream), std::move(name)} {
    advance();
    if (at_end()) reject("the file is empty");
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
    const std::optional<double> value = parse_number(field);
    if (!value) reject(what, " must be a number, but is ", shown(field));
    if (!(std::abs(*value) < 1e60)) {
      reject(what, " must be finite and below 1e60, but is ", shown(field));
    }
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

  /// A whole number, also when written as 21.0 or 2.1e+01.
  std::int64_t integer(std::string_view field, std::string_view what) {
    if (const std::optional<std::int64_t> plain = parse_exactly<std::int64_t>(field)) return *plain;
    const double value = number(field, what);
    if (value != std::round(value) || std::abs(value) > 0x1p53) {
      reject(what, " must be a whole number, but is ", shown(field));
    }
    return static_cast<std::int64_t>(value);
  }

 private:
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
      const auto begin = buffer_.begin() + static_cast<std::ptrdiff_t>(next_);
      const auto end = std::find_if(begin, buffer_.end(),
                                    [](char c) { return c == '\n' || c == '\r' || c == '\0'; });
      line_.append(begin, end);
      next_ += static_cast<std::size_t>(end - begin);
      if (line_.size() > max_line_length) {
        reject("the line passes the limit of ", max_line_length, " characters");
      }
    } while (next_ == buffer_.size() && has_more());

    if (next_ < buffer_.size()) {
      const char ending = buffer_[next_++];
      if (ending == '\0') reject("there is a zero byte: this is not a text file");
      if (ending == '\r' && has_more() && buffer_[next_] == '\n') ++next_;
    }
    if (std::any_of(line_.begin(), line_.end(), [](unsigned char c) { return c >= 0x80; })) {
      plain_typography();
    }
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
