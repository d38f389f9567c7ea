#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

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
  EventResult operator()(lbt::EventRecord& record, lbt::RandomStream& rng,
                         std::string& jet_rows) const;

  const Media& media() const { return media_; }
  /// FastJet's, if it is used.
  const std::string& banner() const { return banner_; }
  const std::string& jet_header() const { return jet_header_; }

 private:
  /// Analyses that need the same hadrons undecayed.
  struct Group {
    lbt::AnyHadroniser hadroniser{};  ///< empty if the run's own hadrons will do
    std::vector<lbt::Analysis> analyses{};
  };

  void prepare_jets();
  std::optional<std::size_t> find_leading(const lbt::Event& event) const;
  void analyse(const lbt::QuenchedEvent& event, EventResult& result) const;

  const Settings& settings_;
  std::string banner_;
  std::string jet_header_;
  Media media_;
  lbt::Quench quench_;
  std::map<std::set<int>, Group> groups_;
  lbt::FindJets find_jets_;
  std::function<void(const lbt::Event&, const lbt::EventRecord&, EventResult&, std::string&)>
      measure_jets_;
};

}  // namespace programs
