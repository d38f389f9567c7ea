#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>

#include <lbt/io/event_record.hpp>

// This header does not need Pythia.

namespace lbt {

/// Sums over Pythia's events. Those of threads, jobs or ranks add up to that of the whole run.
struct PythiaTally {
  std::uint64_t events = 0;    ///< those that were made
  std::uint64_t failures = 0;  ///< events that Pythia gave up, and that were drawn again
  std::uint64_t trials = 0;    ///< points of the hard process's phase space that it tried
  double weights = 0;          ///< Σw over the events
  double squared_weights = 0;  ///< Σw²
  /// In 1/pb. The sum of the weights in a bin, divided by it, is that bin's cross section.
  double luminosity = 0;

  /// Adds the other's sums.
  PythiaTally& operator+=(const PythiaTally& other) {
    events += other.events;
    failures += other.failures;
    trials += other.trials;
    weights += other.weights;
    squared_weights += other.squared_weights;
    luminosity += other.luminosity;
    return *this;
  }

  /// In pb. The error is that of the mean over trials, of which the rejected ones weigh nothing.
  CrossSection cross_section() const {
    if (trials == 0 || !(luminosity > 0)) return {};
    const double variance = squared_weights - weights * weights / static_cast<double>(trials);
    return {weights / luminosity, std::sqrt(std::max(variance, 0.0)) / luminosity};
  }

  /// Visits the whole state, to store it or to send it.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    for (std::uint64_t* count : {&events, &failures, &trials}) {
      auto number = static_cast<double>(*count);
      visit(number);
      *count = static_cast<std::uint64_t>(number);
    }
    for (double* number : {&weights, &squared_weights, &luminosity}) visit(*number);
  }
};

}  // namespace lbt
