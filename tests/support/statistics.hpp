#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <cstddef>
#include <vector>

// Every statistical check has a false-alarm probability of at most 6.3e-5: four standard
// deviations. Seeds are fixed, and never chosen for their outcome.

namespace lbt::test {

inline constexpr double allowed_deviations = 4;

/// A running mean and its standard error.
class Sample {
 public:
  void add(double value) {
    count_ += 1;
    const double change = value - mean_;
    mean_ += change / count_;
    squares_ += change * (value - mean_);
  }
  double mean() const { return mean_; }
  double error() const { return std::sqrt(squares_ / (count_ * (count_ - 1))); }

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

inline void check_mean(const Sample& sample, double truth, double truth_error = 0) {
  INFO("measured ", sample.mean(), " ± ", sample.error(), ", truth ", truth, " ± ", truth_error);
  CHECK(std::abs(sample.mean() - truth) <=
        allowed_deviations * std::hypot(sample.error(), truth_error));
}

inline void check_same_mean(const Sample& a, const Sample& b) {
  check_mean(a, b.mean(), b.error());
}

/// χ² as a number of standard deviations, by the cube-root transform of Wilson and Hilferty.
inline double chi2_deviations(double chi2, double degrees) {
  const double variance = 2 / (9 * degrees);
  return (std::cbrt(chi2 / degrees) - (1 - variance)) / std::sqrt(variance);
}

/// Pearson's test of counts against their expectations. Bins that expect fewer than 20 are pooled.
inline void check_counts(const std::vector<double>& counts, const std::vector<double>& expected) {
  REQUIRE(counts.size() == expected.size());
  double chi2 = 0;
  double degrees = 0;
  double pooled_count = 0;
  double pooled_expected = 0;
  for (std::size_t bin = 0; bin < counts.size(); ++bin) {
    if (expected[bin] < 20) {
      pooled_count += counts[bin];
      pooled_expected += expected[bin];
    } else {
      chi2 += std::pow(counts[bin] - expected[bin], 2) / expected[bin];
      degrees += 1;
    }
  }
  if (pooled_count + pooled_expected > 0) {
    chi2 += std::pow(pooled_count - pooled_expected, 2) / std::fmax(pooled_expected, 5);
    degrees += 1;
  }
  INFO("chi2 = ", chi2, " for ", degrees, " bins");
  REQUIRE(degrees >= 2);
  CHECK(chi2_deviations(chi2, degrees) < allowed_deviations);
}

}  // namespace lbt::test
