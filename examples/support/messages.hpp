#pragma once

#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

namespace programs {

template <class T>
concept Printable = requires(std::ostream& out, const T& value) {
  out << value;
};

/// Joins words and numbers.
template <Printable... Parts>
std::string message(const Parts&... parts) {
  std::ostringstream out;
  out.precision(10);
  (out << ... << parts);
  return out.str();
}

/// Ends the program with this line, through run_program.
template <Printable... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  throw std::runtime_error{message(parts...)};
}

template <Printable... Parts>
void warn(const Parts&... parts) {
  std::cerr << message("warning: ", parts..., '\n');
}

/// While it lives, what other libraries print to std::cout goes to standard error.
class ChatterGuard {
 public:
  ChatterGuard() = default;
  ChatterGuard(const ChatterGuard&) = delete;
  ChatterGuard& operator=(const ChatterGuard&) = delete;
  ~ChatterGuard() { std::cout.rdbuf(kept_); }

 private:
  std::streambuf* kept_ = std::cout.rdbuf(std::cerr.rdbuf());
};

/// What a user typed, in quotes, and cut short if it is long.
inline std::string shown(std::string_view text) {
  constexpr std::size_t longest = 60;
  return message('\'', text.substr(0, longest), text.size() > longest ? "...'" : "'");
}

}  // namespace programs
