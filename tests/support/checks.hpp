#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <string>

namespace lbt::test {

/// Equal within a purely relative tolerance: CHECK(value == near(expected, 1e-9)).
inline doctest::Approx near(double expected, double tolerance) {
  return doctest::Approx{expected}.epsilon(tolerance).scale(0);
}

/// The message of the exception that `action` throws, or "nothing was thrown".
template <class Action>
std::string error_from(Action action) {
  try {
    action();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "nothing was thrown";
}

/// A file of other people's data, for cases in the suite "real data".
inline std::filesystem::path real_data(const std::string& name) {
  return std::filesystem::path{std::getenv("LBT_REAL_DATA")} / name;
}

}  // namespace lbt::test

/// Checks that the expression throws, with `fragment` in its message.
#define CHECK_ERROR(fragment, ...)                                                   \
  do {                                                                               \
    const std::string message = lbt::test::error_from([&] { (void)(__VA_ARGS__); }); \
    CHECK_MESSAGE(message.find(fragment) != std::string::npos, message);             \
  } while (false)
