#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include <lbt/core/errors.hpp>

// Numbers in text, whatever the locale.

namespace lbt::detail {

template <class T>
concept Arithmetic = std::integral<T> || std::floating_point<T>;

#ifdef __cpp_lib_to_chars
inline constexpr bool has_floating_from_chars = true;
#else
inline constexpr bool has_floating_from_chars = false;
#endif

inline bool is_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// What std::from_chars reads, for a library that lacks it for doubles, as libc++ did before 20.
/// strtod takes its decimal mark from the locale, so it gets the digits without one.
inline std::optional<double> parse_with_strtod(std::string_view field) {
  std::string digits = field.starts_with('-') ? "-" : "";
  field.remove_prefix(digits.size());
  for (const char* word : {"inf", "Inf", "INF", "infinity", "Infinity", "nan", "NaN", "NAN"}) {
    if (field == word) return std::strtod((digits + word).c_str(), nullptr);
  }
  const std::size_t mark = std::min(field.find_first_of("eE"), field.size());
  const std::size_t point = std::min(field.find('.'), mark);
  const std::string_view whole = field.substr(0, point);
  const std::string_view fraction = point < mark ? field.substr(point + 1, mark - point - 1) : "";
  std::string_view power = mark < field.size() ? field.substr(mark + 1) : "0";
  const bool shrinks = power.starts_with('-');
  if (shrinks || power.starts_with('+')) power.remove_prefix(1);
  if (power.empty() || (whole.empty() && fraction.empty()) || !is_digits(whole) ||
      !is_digits(fraction) || !is_digits(power)) {
    return std::nullopt;
  }

  std::int64_t exponent = 0;
  for (const char c : power) exponent = std::min<std::int64_t>(10 * exponent + (c - '0'), 1 << 30);
  const bool is_zero = digits.append(whole).append(fraction).find_first_not_of("-0") == digits.npos;
  digits += 'e' + std::to_string((shrinks ? -exponent : exponent) - std::ssize(fraction));
  const double value = std::strtod(digits.c_str(), nullptr);
  if (!is_finite(value) || (value == 0 && !is_zero)) return std::nullopt;
  return value;
}

/// Reads the whole field as a number in C's spelling.
template <Arithmetic Number>
bool parse_into(std::string_view field, Number& value) {
  if (field.size() > 1 && field[0] == '+' && field[1] != '-') field.remove_prefix(1);
  if constexpr (std::floating_point<Number> && !has_floating_from_chars) {
    const std::optional<double> parsed = parse_with_strtod(field);
    value = parsed.value_or(0);
    return parsed.has_value();
  } else {
    const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
    return error == std::errc{} && end == field.data() + field.size();
  }
}

template <Arithmetic Number>
std::optional<Number> parse_exactly(std::string_view field) {
  Number value{};
  return parse_into(field, value) ? std::optional{value} : std::nullopt;
}

/// A number, also with a decimal comma or Fortran's D exponent. It may be infinite or NaN.
inline std::optional<double> parse_number(std::string_view field) {
  if (const std::optional<double> plain = parse_exactly<double>(field)) return plain;
  std::string usual{field};
  for (char& c : usual) c = c == ',' ? '.' : c == 'D' || c == 'd' ? 'e' : c;
  return parse_exactly<double>(usual);
}

/// Appends the shortest text that reads back to the same number, and a separator.
template <Arithmetic Number>
void append(std::string& out, Number value, char separator) {
  std::array<char, 32> buffer;
  char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size() - 1, value).ptr;
  *end = separator;
  out.append(buffer.data(), static_cast<std::size_t>(end + 1 - buffer.data()));
}

}  // namespace lbt::detail
