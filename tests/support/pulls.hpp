#pragma once

#include <lbt/analysis/mean.hpp>

#include "support/statistics.hpp"

namespace lbt::test {

/// Checks that repeated estimates scatter about the truth as their errors say.
class Pulls {
 public:
  void add(const Estimate& estimate, double truth) {
    const double pull = (estimate.mean - truth) / estimate.error;
    pulls_.add(pull);
    squares_.add(pull * pull);
  }

  void check() const {
    check_mean(pulls_, 0);
    check_mean(squares_, 1);
  }

 private:
  Sample pulls_;
  Sample squares_;
};

}  // namespace lbt::test
