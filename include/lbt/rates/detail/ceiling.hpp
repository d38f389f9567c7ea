#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include <lbt/core/detail/octave_bins.hpp>

namespace lbt::detail {

/// A staircase that bounds a function of κ, smooth in ln κ, at every κ up to its argument.
class Ceiling {
 public:
  /// It has four steps an octave up to 2^`fine`, and one more for all that lies above, where f is
  /// looked at once an octave up to 2^`last`.
  ///
  /// Callers find κ with the largest α_s. Unless the coupling is fixed, the true α_s may be r times
  /// smaller, which multiplies κ by r and divides a rate by at least r. That is bounded too.
  Ceiling(const std::function<double(double)>& f, int fine, int last, bool fixed_coupling)
      : bins_{first, fine} {
    double highest = f(bins_.edge(0));
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
      highest = std::max(highest, f(bins_.edge(bin + 1)));
      steps_.push_back(1.01 * highest);
    }
    for (int octave = fine + 1; octave <= last; ++octave) {
      highest = std::max(highest, f(std::ldexp(1.0, octave)));
    }
    steps_.push_back(1.05 * highest);
    for (std::size_t bin = bins_.size(); bin-- > 0 && !fixed_coupling;) {
      const double beyond = bin + 1 < bins_.size() ? bins_.edge(bin + 1) / bins_.edge(bin + 2) : 1;
      steps_[bin] = std::max(steps_[bin], beyond * steps_[bin + 1]);
    }
    if (!fixed_coupling) {
      // κ may stand at the top of its step, from where the next one costs nothing.
      std::copy(steps_.begin() + 1, steps_.end(), steps_.begin());
    }
  }

  double operator()(double kappa) const {
    return steps_[std::min(bins_.index(std::max(kappa, lowest)), bins_.size())];
  }

  double highest() const { return steps_.back(); }

 private:
  static constexpr int first = -4;
  static constexpr double lowest = 1.0 / (1 << -first);

  OctaveBins<2> bins_;
  std::vector<double> steps_;
};

}  // namespace lbt::detail
