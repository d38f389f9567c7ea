#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

#include <lbt/core/detail/standard.hpp>

namespace lbt {

/// A setting or an argument that makes no sense. The message names the value.
class InvalidValue : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Work that would pass a stated limit. The message names the limit and gives advice.
class LimitExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file that cannot be read or written. The message names the file, and the line or offset.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {

template <class T>
concept Printable = requires(std::ostream& out, const T& value) {
  out << value;
};

/// A part of a message. Its type is erased, so that one stream is compiled and not one a message.
struct Part {
  template <Printable T>
  Part(const T& part) : value{&part}, print{print_as<T>} {}

  template <Printable T>
  static void print_as(std::ostream& out, const void* part) {
    out << *static_cast<const T*>(part);
  }

  const void* value;
  void (*print)(std::ostream&, const void*);
};

[[gnu::cold, gnu::noinline]] inline std::string join(std::initializer_list<Part> parts) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out.precision(10);
  for (const Part& part : parts) part.print(out, part.value);
  return out.str();
}

/// Joins the parts of a message.
template <Printable... Parts>
std::string text(const Parts&... parts) {
  return join({parts...});
}

template <std::derived_from<std::exception> Error>
[[noreturn, gnu::cold, gnu::noinline]] void throw_joined(std::initializer_list<Part> parts) {
  throw Error{join(parts)};
}

/// Throws from out of line, so that a check costs its caller one branch.
template <std::derived_from<std::exception> Error = InvalidValue, Printable... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(Parts... parts) {
  throw_joined<Error>({parts...});
}

/// True for infinity and NaN under -Ofast, where comparisons let them through. Otherwise false.
inline bool escapes_comparison([[maybe_unused]] double value) {
#if __FINITE_MATH_ONLY__
  const volatile std::uint64_t bits = std::bit_cast<std::uint64_t>(value);  // beyond the optimiser
  return (bits >> 52 & 0x7ff) == 0x7ff;
#else
  return false;
#endif
}

/// Also under -Ofast.
inline bool is_finite(double value) {
  return std::isfinite(value) && !escapes_comparison(value);
}

/// Likewise.
inline bool is_nan(double value) {
  const volatile std::uint64_t bits = std::bit_cast<std::uint64_t>(value);
  return bits << 1 > std::uint64_t{0x7ff} << 53;
}

inline double require_finite(std::string_view name, double value) {
  if (!is_finite(value)) fail(name, " must be finite, but is ", value);
  return value;
}

inline double require_positive(std::string_view name, double value) {
  if (!(value > 0 && is_finite(value))) {
    fail(name, " must be positive and finite, but is ", value);
  }
  return value;
}

inline double require_non_negative(std::string_view name, double value) {
  if (!(value >= 0 && is_finite(value))) {
    fail(name, " must be finite and not negative, but is ", value);
  }
  return value;
}

}  // namespace detail
}  // namespace lbt
