#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <lbt/io/detail/text/numbers.hpp>

// The fields of a line of text.

namespace lbt::detail {

using Fields = std::vector<std::string_view>;

inline bool is_space(char c) {
  return c == ' ' || c == '\t';
}
inline bool is_quote(char c) {
  return c == '"' || c == '\'';
}

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

inline char lower_case(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

inline std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& c : lower) c = lower_case(c);
  return lower;
}

inline bool equals_in_lower_case(std::string_view text, std::string_view lower) {
  return std::equal(text.begin(), text.end(), lower.begin(), lower.end(),
                    [](char c, char wanted) { return lower_case(c) == wanted; });
}

/// For a message: in quotes, short, and on one line.
inline std::string shown(std::string_view text) {
  std::size_t size = std::min<std::size_t>(text.size(), 40);
  while (size > 0 && size < text.size() && (text[size] & 0xc0) == 0x80) {
    --size;  // inside a UTF-8 character
  }
  std::string result{text.substr(0, size)};
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return "'" + result + (text.size() > 40 ? "...'" : "'");
}

/// Splits at `delimiter`, where ' ' stands for any run of spaces and tabs. Fields lose the spaces
/// and quotes around them, and empty fields at the end are dropped.
inline void split(std::string_view line, char delimiter, Fields& fields) {
  fields.clear();
  for (std::size_t at = 0; at < line.size(); ++at) {
    while (at < line.size() && is_space(line[at]) && (delimiter == ' ' || line[at] != delimiter)) {
      ++at;
    }
    const std::size_t begin = at;
    if (at < line.size() && is_quote(line[at])) {
      const std::size_t closing = line.find(line[at], at + 1);
      if (closing != std::string_view::npos) at = closing;
    }
    if (delimiter == ' ') {
      while (at < line.size() && !is_space(line[at])) ++at;
    } else {
      at = std::min(line.find(delimiter, at), line.size());
    }
    std::string_view field = trimmed(line.substr(begin, at - begin));
    if (field.size() > 1 && is_quote(field.front()) && field.back() == field.front()) {
      field = trimmed(field.substr(1, field.size() - 2));
    }
    fields.emplace_back(field.data(), field.size());
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

}  // namespace lbt::detail
