#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <lbt/measure/analysis_set.hpp>

#include "media.hpp"
#include "settings.hpp"
#include "totals.hpp"

namespace programs {

/// All that happens to one event. Threads share it.
class Simulation {
 public:
  /// Keeps a reference to the settings.
  explicit Simulation(const Settings& settings);

  /// Quenches the event and measures it. The record is left with the particles after the medium.
  /// With --jet-output, it adds the jets' lines to `jet_rows`.
  Totals operator()(lbt::EventRecord& record, lbt::RandomStream& rng, std::string& jet_rows) const;

  const Media& media() const { return media_; }
  /// FastJet's, if it is used.
  const std::string& banner() const { return banner_; }
  const std::string& jet_header() const { return jet_header_; }

 private:
  lbt::FindJets prepare_jets();
  std::optional<std::size_t> find_leading(const lbt::Event& event) const;

  const Settings& settings_;
  std::string banner_;
  std::string jet_header_;
  Totals spectra_;  // with no events
  Media media_;
  lbt::Quench quench_;
  lbt::AnalysisSet analyses_;
  std::function<void(const lbt::Event&, const lbt::EventRecord&, Totals&, std::string&)>
      measure_jets_;
};

}  // namespace programs
