#pragma once

#include <cmath>
#include <concepts>

#include <lbt/analysis/detail/moments.hpp>
#include <lbt/core/errors.hpp>

namespace lbt {

/// A value with one standard error.
struct Estimate {
  double mean = 0;   ///< the value
  double error = 0;  ///< its standard error, in the same unit

  /// Scales the value and its error.
  friend Estimate operator*(double factor, const Estimate& estimate) {
    return {factor * estimate.mean, std::abs(factor) * estimate.error};
  }
};

/// The mean over events of one number per event, Σwx/Σw. Event weights may be negative.
class Mean {
 public:
  /// Adds one event's number. Throws InvalidValue unless it and the weight are finite.
  void add(double value, double event_weight = 1) {
    Mean one;
    one.count_ = 1;
    one.weight_ = detail::require_finite("an event weight", event_weight);
    one.weight2_ = event_weight * event_weight;
    one.sum_ = event_weight * detail::require_finite("a value to average", value);
    one.centre_ = value;
    *this += one;
  }

  /// Adds the other's events.
  Mean& operator+=(const Mean& other) {
    const double weight2 = weight2_ + other.weight2_;
    if (weight2 > 0) {
      const double shift = other.centre_ - centre_;
      const double share = other.weight2_ / weight2;
      spread_ += other.spread_ + shift * shift * weight2_ * share;
      centre_ += shift * share;
    } else {
      spread_ += other.spread_;
    }
    count_ += other.count_;
    weight_ += other.weight_;
    weight2_ = weight2;
    sum_ += other.sum_;
    return *this;
  }

  /// Multiplies the weights of all events so far by `factor`.
  void scale_weights(double factor) {
    detail::require_finite("a factor on the weights", factor);
    for (double* linear : {&weight_, &sum_}) *linear *= factor;
    for (double* quadratic : {&weight2_, &spread_}) *quadratic *= factor * factor;
  }

  /// The same with a factor such as σ/Σw, which makes the sum of the weights exact. Slices that are
  /// weighed so and then added have the error of a stratified sample.
  void weigh_as_slice(double factor) {
    detail::require_finite("a slice's factor", factor);
    spread_ = factor * factor * squares();
    weight_ *= factor;
    sum_ *= factor;
    weight2_ = centre_ = 0;
  }

  double events() const { return count_; }           ///< Their number, whatever their weights.
  double sum_of_weights() const { return weight_; }  ///< Σw

  /// The mean, and its error √(Σw²(x − mean)²)/Σw with Bessel's correction. One event has the error
  /// 0, and both are 0 while Σw is.
  Estimate estimate() const {
    if (weight_ == 0) return {};
    return {sum_ / weight_, std::sqrt(squares()) / std::abs(weight_)};
  }

  /// Visits the whole state, to store it or to send it. The order is part of the summary format.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    for (double* number : {&count_, &weight_, &weight2_, &sum_, &centre_, &spread_}) visit(*number);
  }

 private:
  double squares() const {
    const double offset = weight_ == 0 ? 0 : centre_ - sum_ / weight_;
    return detail::with_bessel(spread_ + weight2_ * offset * offset, count_, weight2_);
  }

  double count_ = 0;
  double weight_ = 0;
  double weight2_ = 0;
  double sum_ = 0;
  double centre_ = 0;  // Σw²x/Σw², about which the squares are kept so that they do not cancel
  double spread_ = 0;  // Σw²(x − centre)²
};

}  // namespace lbt
