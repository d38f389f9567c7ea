#pragma once

#include <cstddef>
#include <filesystem>
#include <string_view>
#include <utility>

#include <lbt/io/detail/text/input.hpp>

namespace lbt {

/// The lines of a text file as people save it: in UTF-8 or UTF-16, with any line ends.
class TextLines {
 public:
  /// Throws FileError, here or in `read`, if the file is no text or cannot be read.
  explicit TextLines(const std::filesystem::path& path)
      : input_{detail::open_input(path), path.string(), /*may_be_empty=*/true} {}

  /// Sets `line` to the next one that is not blank, valid until the next call. False after the
  /// last.
  bool read(std::string_view& line) {
    if (std::exchange(started_, true)) input_.advance();
    line = input_.line();
    return !input_.at_end();
  }

  /// The number of the line last read, from 1.
  std::size_t line_number() const { return input_.line_number(); }

 private:
  detail::TextInput input_;
  bool started_ = false;
};

}  // namespace lbt
