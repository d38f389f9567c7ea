#pragma once

#include <limits>
#include <string>
#include <vector>

// The p+p events, and what is measured on them. The tasks of one source share its events.

namespace comparison {

/// Pythia's default tune without multiple interactions, biased towards hard events.
struct Source {
  std::string name;
  double sqrt_s;                     ///< GeV
  std::vector<std::string> process;  ///< lines of a card
  double min_pt;                     ///< pTHatMin, in GeV
  double bias;                       ///< bias2SelectionPow
  double events;                     ///< generated with --full
};

namespace sources {

inline const Source dijets{"dijets", 5020, {"HardQCD:all = on"}, 50, 4, 8e4};
inline const Source soft_dijets{"soft dijets", 5020, {"HardQCD:all = on"}, 55, 2, 1e5};
inline const Source photons{"photons", 5020, {"PromptPhoton:all = on"}, 35, 3, 5e4};
inline const Source z{"Z bosons",
                      5020,
                      {"WeakBosonAndParton:qg2gmZq = on", "WeakBosonAndParton:qqbar2gmZg = on",
                       "23:mMin = 60", "23:onMode = off", "23:onIfAny = 13"},
                      25,
                      1,
                      8e4};
inline const Source hadrons{"hadrons", 5020, {"HardQCD:all = on"}, 8, 4.2, 2e5};
inline const Source oxygen{"hadrons for O+O", 5360, {"HardQCD:all = on"}, 8, 4, 1.5e5};
inline const Source rhic{"hadrons at RHIC", 200, {"HardQCD:all = on"}, 6, 4.5, 3e5};

}  // namespace sources

/// An analysis in a class of collisions: of two like nuclei, in a range of
/// centrality in percent.
struct Task {
  std::string analysis;
  const Source* source;
  std::string nucleus = "Pb";
  int from = 0;
  int to = 10;
  double last_edge = std::numeric_limits<double>::max();  ///< bins beyond it are left out
  std::string drawn{};  ///< the histogram of its panel, such as "/pt", if it has several

  /// Such as PbPb_0-10.
  std::string collision() const {
    return nucleus + nucleus + '_' + std::to_string(from) + '-' + std::to_string(to);
  }
};

/// Each has a row in panels.csv.
inline const std::vector<Task> all_tasks{
    {"jets", &sources::dijets},
    {"jets", &sources::dijets, "Pb", 30, 40},
    {"jets", &sources::dijets, "Pb", 50, 60},
    {"fragmentation", &sources::dijets},
    {"shape", &sources::dijets},
    {"groomed_radius", &sources::dijets},
    {"correlator", &sources::dijets},
    {"dijet_balance", &sources::dijets},
    {"jet_v2", &sources::soft_dijets, "Pb", 20, 40},
    {"photon_jets", &sources::photons},
    {.analysis = "z_hadrons", .source = &sources::z, .to = 30, .drawn = "/azimuth_1-2"},
    {"charged", &sources::hadrons},
    {"charged", &sources::hadrons, "Pb", 30, 50},
    {"d0", &sources::hadrons},
    {"charged", &sources::oxygen, "O", 0, 100, 103.6},
    {"pi0", &sources::rhic, "Au"}};

}  // namespace comparison
