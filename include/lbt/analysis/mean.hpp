#pragma once

#include <cmath>
#include <concepts>

#include <lbt/core/errors.hpp>

namespace lbt {

/// A value with one standard error.
struct Estimate {
  double mean = 0;
  double error = 0;

  friend Estimate operator*(double factor, const Estimate& estimate) {
    return {factor * estimate.mean, std::abs(factor) * estimate.error};
  }
};

/// The mean over events of one number per event, Σwx/Σw. Event weights may be negative.
class Mean {
 public:
  void add(double value, double event_weight = 1) {
    Mean one;
    one.count_ = 1;
    one.weight_ = detail::require_finite("an event weight", event_weight);
    one.weight2_ = event_weight * event_weight;
    one.sum_ = event_weight * detail::require_finite("a value to average", value);
    one.centre_ = value;
    *this += one;
  }

  Mean& operator+=(const Mean& other) {
    const double weight2 = weight2_ + other.weight2_;
    if (weight2 > 0) {
      const double shift = other.centre_ - centre_;
      const double share = other.weight2_ / weight2;
      spread_ += other.spread_ + shift * shift * weight2_ * share;
      centre_ += shift * share;
    }
    count_ += other.count_;
    weight_ += other.weight_;
    weight2_ = weight2;
    sum_ += other.sum_;
    return *this;
  }

  double events() const { return count_; }
  double sum_of_weights() const { return weight_; }

  /// The error is √(Σw²(x − mean)²)/Σw with Bessel's correction. With too few events, both are 0.
  Estimate estimate() const {
    if (weight_ == 0) return {};
    const double mean = sum_ / weight_;
    if (count_ < 2) return {mean, 0};
    const double squares = spread_ + weight2_ * (centre_ - mean) * (centre_ - mean);
    return {mean, std::sqrt(squares * count_ / (count_ - 1)) / std::abs(weight_)};
  }

  /// Visits the whole state, to store it or to send it. The order is part of the summary format.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    for (double* number : {&count_, &weight_, &weight2_, &sum_, &centre_, &spread_}) visit(*number);
  }

 private:
  double count_ = 0;
  double weight_ = 0;
  double weight2_ = 0;
  double sum_ = 0;
  double centre_ = 0;  // Σw²x/Σw², about which the squares are kept so that they do not cancel
  double spread_ = 0;  // Σw²(x − centre)²
};

}  // namespace lbt
