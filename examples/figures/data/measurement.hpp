#pragma once

#include <any>
#include <concepts>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <lbt/analysis/paired_histogram.hpp>

#include "final_state.hpp"
#include "samples.hpp"

// What a file in measurements/ states. To add a measurement, copy one and give its variable a name
// of its own: the build takes every file there.

namespace comparison {

/// Any observable, and the cuts that fill it from a stage of an event.
class Analysis {
 public:
  template <std::derived_from<lbt::PairedHistogram> O,
            std::invocable<O&, lbt::Stage, FinalState&> Fill>
  Analysis(O empty, Fill fill)
      : observable_{std::move(empty)},
        view_{[](const std::any& held) -> const lbt::PairedHistogram& {
          return std::any_cast<const O&>(held);
        }},
        fill_{[fill](std::any& held, lbt::Stage stage, FinalState& event) {
          fill(std::any_cast<O&>(held), stage, event);
        }} {}

  void add(lbt::Stage stage, FinalState& event) { fill_(observable_, stage, event); }
  void end_event(double weight) { sums().end_event(weight); }

  Analysis& operator+=(const Analysis& other) {
    sums() += other.histogram();
    return *this;
  }

  const lbt::PairedHistogram& histogram() const { return view_(observable_); }

 private:
  lbt::PairedHistogram& sums() { return const_cast<lbt::PairedHistogram&>(histogram()); }

  std::any observable_;
  const lbt::PairedHistogram& (*view_)(const std::any&);
  std::function<void(std::any&, lbt::Stage, FinalState&)> fill_;
};

/// Two like nuclei, and a range of centrality in percent.
struct CollisionClass {
  std::string nucleus;
  int from;
  int to;

  /// Such as PbPb_0-10.
  std::string name() const {
    return nucleus + nucleus + '_' + std::to_string(from) + '-' + std::to_string(to);
  }
};

/// A table is a file in measured/. "FILE COLUMN=VALUE" takes only the rows with that value.
struct Measured {
  CollisionClass collision;
  std::string table;
};

/// The same quantity measured in p+p. Ours is factor × x^power × the table's.
struct Reference {
  std::string table{};
  std::string label{};
  double factor = 1;
  int power = 0;
};

struct Measurement {
  int panel;
  std::string name;  ///< with a class, it names the rows of the results
  std::string title;
  std::string x_label;
  std::string y_label;
  std::string shown = "ratio";  ///< or "after", or "difference"
  std::string credit;
  std::vector<Measured> measured;
  Reference reference{};
  /// Where the table's bins are finer than ours, they are averaged with the weight x^−falls_as.
  double falls_as = 0;
  const Sample* sample;
  Analysis analysis;
};

/// Enters a measurement into `all()` as the program starts.
struct Listed {
  explicit Listed(Measurement measurement) { all().push_back(std::move(measurement)); }

  static std::vector<Measurement>& all() {
    static std::vector<Measurement> measurements;
    return measurements;
  }
};

}  // namespace comparison
