#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include <lbt/io/event_record.hpp>

namespace lbt::detail {

/// The cross section of one Les Houches file. With IDWTUP = ±1 or ±4 the weights are in pb, and it
/// is their mean. Otherwise it is the sum over the processes in <init>.
class LheCrossSection {
 public:
  explicit LheCrossSection(std::int64_t strategy = 3)
      : is_mean_{strategy == 1 || strategy == -1 || strategy == 4 || strategy == -4} {}

  /// −1 stands for unknown, though a process may have any other negative share.
  void add_process(const CrossSection& process) {
    lacks_value_ = lacks_value_ || process.value == -1;
    lacks_error_ = lacks_error_ || process.error < 0;
    stated_ = {stated_.value + process.value, std::hypot(stated_.error, process.error)};
  }

  /// An event and its counter-events are one trial.
  void add_event(double weight, bool continues_trial) {
    if (!continues_trial) {
      earlier_ = all_;
      trial_ = 0;
    }
    trial_ += weight;
    all_ = earlier_.with(trial_);
  }

  /// So far. It is not positive if it is unknown.
  CrossSection estimate() const {
    if (!is_mean_) return stated();
    const double variance = all_.count > 1 ? all_.squares / (all_.count - 1) : 0;
    return {all_.mean > 0 ? all_.mean : -1, std::sqrt(variance / std::max(all_.count, 1.0))};
  }

  /// As in a file whose weights were scaled to add up to the cross section.
  bool contradicts_init() const {
    const CrossSection mean = estimate();
    const CrossSection init = stated();
    return is_mean_ && init.value > 0 && all_.count > 1 &&
           std::abs(mean.value - init.value) >
               5 * std::hypot(mean.error, init.error) + 0.05 * init.value;
  }

 private:
  /// Welford's sums.
  struct Moments {
    double count = 0;
    double mean = 0;
    double squares = 0;

    Moments with(double value) const {
      const double next = mean + (value - mean) / (count + 1);
      return {count + 1, next, squares + (value - mean) * (value - next)};
    }
  };

  CrossSection stated() const {
    return {lacks_value_ ? 0 : stated_.value, lacks_error_ ? 0 : stated_.error};
  }

  bool is_mean_;
  CrossSection stated_;
  bool lacks_value_ = false;
  bool lacks_error_ = false;
  Moments earlier_;  // without the last trial
  Moments all_;
  double trial_ = 0;
};

}  // namespace lbt::detail
