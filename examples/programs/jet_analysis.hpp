#pragma once

#include <optional>
#include <string>
#include <vector>

#include <lbt/io/event_record.hpp>
#include <lbt/jets/jet_finder.hpp>

#include "settings.hpp"
#include "totals.hpp"

namespace programs {

/// Compares an event's jets before and after the medium. Threads share it.
class JetAnalysis {
 public:
  explicit JetAnalysis(const Settings& settings)
      : settings_{settings.jets.value()},
        max_rapidity_{settings.max_rapidity},
        full_clustering_{settings.full_clustering} {}

  /// Of --jet-output.
  std::string header() const {
    return message("event,event_weight,stage,jet,pt,y,phi,E,constituents,match,delta_r",
                   settings_.writes_slices ? ",slice\n" : "\n");
  }

  /// Adds the jets' part to `result`, and with --jet-output their lines to `rows`.
  void measure(const lbt::Event& before, const lbt::EventRecord& after, Totals& result,
               std::string& rows) const;

 private:
  /// All jets before; those after from some pT up; and the match of each jet before.
  struct Comparison {
    std::vector<lbt::Jet> before{};
    std::vector<lbt::Jet> after{};
    std::vector<std::optional<std::size_t>> matches{};
    std::optional<std::size_t> leading{};  ///< the hardest jet before, within the rapidity cut

    /// What became of the leading jet, or zero.
    lbt::FourVector leading_after() const;
    double energy_loss() const;
  };

  bool accepts(const lbt::Jet& jet, double min_pt) const;
  Comparison compare(std::vector<lbt::Jet> before, const lbt::Event& after, double needed_pt,
                     lbt::Negatives negatives) const;
  void append_rows(const Comparison& jets, const lbt::EventRecord& record, std::string& rows) const;

  JetSettings settings_;
  double max_rapidity_;
  bool full_clustering_;
  lbt::JetFinder finder_{settings_.radius};
};

}  // namespace programs
