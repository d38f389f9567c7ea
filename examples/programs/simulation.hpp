#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <lbt/measure/analysis_set.hpp>

#include "settings.hpp"

namespace programs {

/// A run's media, of which each event takes one.
struct Media {
  std::vector<lbt::AnyMedium> plasmas{};
  lbt::Quench::DrawSite draw_site{};  ///< if a medium or a vertex is to be drawn
  std::vector<MediumFile> files{};
  std::optional<ClassOfCollisions> centrality{};
  std::vector<std::string> warnings{};
  std::vector<lbt::HeavyIon> collisions{};  ///< of each plasma, if events are written as such
};

Media make_media(const Settings& settings);

/// In focus.cpp. There is none without --focus.
std::optional<lbt::Focus> make_focus(const Settings& settings,
                                     const std::vector<lbt::Analysis>& analyses);

/// All that happens to one event. Threads share it.
class Simulation {
 public:
  /// Keeps a reference to the settings.
  explicit Simulation(const Settings& settings);

  /// Quenches the event and enters it into the empty `result`. The record is left with the
  /// particles after the medium. With --reference-output it fills `reference`, and with
  /// --jet-output it adds the jets' lines to `jet_rows`.
  void operator()(lbt::EventRecord& record, lbt::EventRecord& reference, lbt::RandomStream& rng,
                  Totals& result, std::string& jet_rows) const;

  const Media& media() const { return media_; }
  /// FastJet's, if it is used.
  const std::string& banner() const { return banner_; }

 private:
  lbt::FindJets prepare_jets();
  void count(const lbt::QuenchedEvent& event, Totals& result) const;
  void fill_histograms(const lbt::QuenchedEvent& event, Totals& result,
                       std::string& jet_rows) const;
  void describe_site(const lbt::Site& site, lbt::EventRecord& record) const;

  const Settings& settings_;
  std::string banner_;
  Media media_;
  lbt::AnyHadroniser hadroniser_;
  lbt::Quench quench_;
  lbt::AnalysisSet analyses_;
  std::function<void(const lbt::QuenchedEvent&, Totals&, std::string&)> measure_jets_;
};

}  // namespace programs
