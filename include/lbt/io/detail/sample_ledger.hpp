#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/detail/weight_names.hpp>
#include <lbt/io/event_record.hpp>

namespace lbt::detail {

/// Generators write −1 or 0 for what they do not know.
inline CrossSection known_part(const CrossSection& stated) {
  if (!(stated.value > 0 && is_finite(stated.value))) return {};
  return {stated.value, stated.error > 0 && is_finite(stated.error) ? stated.error : 0};
}

/// The rules that hold in every format: which weight counts, what cross section goes with it, and
/// what the events of a sample share.
class SampleLedger {
 public:
  SampleLedger(std::string file, std::optional<std::string> weight)
      : file_{std::move(file)}, wanted_{std::move(weight)} {}

  const std::vector<InputSample>& samples() const { return samples_; }

  /// Completes a record as its format's parser left it. Returns a warning, or nothing.
  std::string enter(EventRecord& record) {
    if (std::exchange(mark_, record.sample) != record.sample) {
      samples_.emplace_back();
      open_ = {};
    }
    record.sample = samples_.size() - 1;
    // The centre is a vertex like any other, but also what is written where there is none.
    record.has_vertex = open_.has_vertex = open_.has_vertex || record.has_vertex;

    std::string warning;
    if (record.cross_section.value != 0) warning = update(known_part(record.cross_section));
    choose_weight(record);
    InputSample& sample = samples_.back();
    ++sample.events;
    sample.sum_of_weights += record.weight;

    record.cross_section = open_.cross_section;
    if (chosen_ != nominal_) {
      record.weights.nominal_cross_section = open_.cross_section;
      const double ratio = open_.nominal_sum == 0 ? 0 : sample.sum_of_weights / open_.nominal_sum;
      record.cross_section =
          known_part({ratio * open_.cross_section.value, ratio * open_.cross_section.error});
    }
    sample.cross_section = record.cross_section;
    return warning;
  }

 private:
  /// Of the sample that is being read.
  struct Open {
    CrossSection cross_section{};  // with the nominal weight
    double nominal_sum = 0;
    std::vector<double> sums{};  // of each weight, since their names last changed
    bool has_vertex = false;
  };

  /// A running estimate moves within its errors.
  std::string update(const CrossSection& now) {
    const CrossSection was = std::exchange(open_.cross_section, now);
    const double allowed =
        std::max(5 * std::hypot(was.error, now.error), std::min(was.value, now.value));
    if (was.error == 0 || now.error == 0 || std::abs(now.value - was.value) <= allowed) return {};
    return "the cross section jumps within one sample, and only the last counts: if slices were "
           "merged into this file, give their own files instead";
  }

  void choose_weight(EventRecord& record) {
    EventWeights& weights = record.weights;
    if (std::exchange(names_, weights.names) != weights.names) {
      const WeightNames& names = weights.names ? *weights.names : WeightNames{default_weight};
      nominal_ = nominal_weight(names);
      const std::optional<std::size_t> found = wanted_ ? find_weight(names, *wanted_) : nominal_;
      if (!found) {
        names_.reset();
        fail<FileError>(file_, ": event ", record.number, " has no weight '", wanted_.value_or(""),
                        "', only ", listed(names));
      }
      chosen_ = *found;
      open_.sums.clear();
    }
    weights.chosen = chosen_;
    if (weights.names) record.weight = weights.values[chosen_];
    open_.nominal_sum += weights.names ? weights.values[nominal_] : record.weight;
    open_.sums.resize(weights.values.size());
    for (std::size_t i = 0; i < open_.sums.size(); ++i) open_.sums[i] += weights.values[i];
    weights.sums = open_.sums;
  }

  std::string file_;
  std::optional<std::string> wanted_;
  std::vector<InputSample> samples_;
  std::optional<std::size_t> mark_;  // the parser's, for the open sample
  Open open_;
  std::optional<std::shared_ptr<const WeightNames>> names_;  // for which the two places hold
  std::size_t nominal_ = 0;
  std::size_t chosen_ = 0;
};

}  // namespace lbt::detail
