#pragma once

#include <limits>
#include <string>
#include <vector>

// The p+p events, and what is measured on them. Measurements of one sample share its hadrons and
// jets, and samples of one source share Pythia's events.

namespace comparison {

/// The medium and the hadrons cost more than Pythia's event, so one that promises little is mostly
/// dropped. With pT that of its hardest jet of partons, or of its Z, it is kept with the chance
///
///     weight × (pT/scale)^power × min(1, pT/threshold)³,  held between 0.01 and 1,
///
/// and its weight is divided by that. These numbers change the errors, and not the expected values.
struct Thinning {
  double radius;
  double rapidity;  ///< a jet beyond it by Δy counts with pT exp(−Δy)
  double scale;
  double power;
  double threshold;
  int quark = 0;  ///< a PDG code, if only such quarks and their antiquarks make the jets
};

/// Pythia's default tune without multiple interactions, biased towards hard events.
struct Source {
  std::string name;
  double sqrt_s;                     ///< GeV
  std::vector<std::string> process;  ///< lines of a card
  double min_pt;                     ///< pTHatMin, in GeV
  double bias;                       ///< bias2SelectionPow
  double events;                     ///< generated with --full
};

struct Sample {
  const Source* source;
  Thinning thinning;
  int hadronisations = 1;  ///< of each event, as a hard hadron is a rare fragment
};

namespace sources {

inline const Source dijets{"dijets", 5020, {"HardQCD:all = on"}, 50, 4, 1e5};
inline const Source soft_dijets{"soft dijets", 5020, {"HardQCD:all = on"}, 55, 2, 1.5e5};
inline const Source photons{"photons", 5020, {"PromptPhoton:all = on"}, 35, 3, 7e4};
inline const Source z{"Z bosons",
                      5020,
                      {"WeakBosonAndParton:qg2gmZq = on", "WeakBosonAndParton:qqbar2gmZg = on",
                       "23:mMin = 60", "23:onMode = off", "23:onIfAny = 13"},
                      25,
                      1,
                      8e4};
inline const Source hadrons{"hadrons", 5020, {"HardQCD:all = on"}, 8, 4.2, 3.5e5};
inline const Source oxygen{"hadrons for O+O", 5360, {"HardQCD:all = on"}, 8, 4, 3e5};
inline const Source rhic{"hadrons at RHIC", 200, {"HardQCD:all = on"}, 6, 4.5, 6e5};

}  // namespace sources

namespace samples {

inline const Sample dijets{&sources::dijets, {0.4, 2.8, 11.5, 4, 100}};
inline const Sample soft_dijets{&sources::soft_dijets, {0.2, 1.1, 10, 2, 80}};
inline const Sample photons{&sources::photons, {0.4, 2.8, 11.5, 3, 55}};
inline const Sample z{&sources::z, {0.4, 2.4, 10, 1, 40}};
inline const Sample hadrons{&sources::hadrons, {0.2, 1, 16, 4.4, 15}, 4};
inline const Sample charm{&sources::hadrons, {0.2, 1, 6.5, 4.2, 10, 4}, 2};
inline const Sample oxygen{&sources::oxygen, {0.2, 1, 13.5, 4.2, 14}, 4};
inline const Sample rhic{&sources::rhic, {0.3, 0.4, 11.5, 5.5, 9}, 6};

}  // namespace samples

/// An analysis of one histogram in a class of collisions: of two like nuclei, in a range of
/// centrality in percent.
struct Task {
  std::string analysis;
  const Sample* sample;
  std::string nucleus = "Pb";
  int from = 0;
  int to = 10;
  double last_edge = std::numeric_limits<double>::max();  ///< bins beyond it are left out
  bool has_panel = true;

  /// Such as PbPb_0-10.
  std::string collision() const {
    return nucleus + nucleus + '_' + std::to_string(from) + '-' + std::to_string(to);
  }
};

/// Each that has a panel has a row in panels.csv.
inline const std::vector<Task> all_tasks{
    {"jets", &samples::dijets},
    {"jets", &samples::dijets, "Pb", 30, 40},
    {"jets", &samples::dijets, "Pb", 50, 60},
    {"fragmentation", &samples::dijets},
    {"shape", &samples::dijets},
    {"dijet_balance", &samples::dijets},
    {"jet_v2", &samples::soft_dijets, "Pb", 20, 40},
    {"photon_jets", &samples::photons},
    {"charged", &samples::hadrons},
    {"charged", &samples::hadrons, "Pb", 30, 50},
    {"d0", &samples::charm},
    {"charged", &samples::oxygen, "O", 0, 100, 103.6},
    {"pi0", &samples::rhic, "Au"},
    {.analysis = "groomed_radius", .sample = &samples::dijets, .has_panel = false},
    {.analysis = "correlator", .sample = &samples::dijets, .has_panel = false},
    {.analysis = "z_hadrons", .sample = &samples::z, .to = 30, .has_panel = false}};

}  // namespace comparison
