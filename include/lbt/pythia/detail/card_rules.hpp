#pragma once

#include <Pythia8/Pythia.h>

#include <array>
#include <cstddef>
#include <cstdlib>
#include <string>
#include <vector>

#include <lbt/pythia/detail/instance.hpp>

namespace lbt::detail {

/// Something that a card may ask for, and that a source of events cannot give.
struct CardRule {
  bool is_refused;  ///< else it is worth a warning
  bool (*applies)(Pythia8::Settings&);
  const char* message;
};

inline constexpr std::array card_rules{
    CardRule{true, [](Pythia8::Settings& s) { return s.mode("Beams:frameType") >= 4; },
             "Les Houches events are not taken, as each thread would read them all: shower them "
             "into a HepMC file, and read that"},
    CardRule{true,
             [](Pythia8::Settings& s) {
               return std::abs(s.mode("Beams:idA")) >= 1'000'000'000 ||
                      std::abs(s.mode("Beams:idB")) >= 1'000'000'000 ||
                      s.mode("HeavyIon:mode") == 2;
             },
             "nuclear beams are not taken: collide nucleons, and the medium stands for the nuclei"},
    CardRule{true, [](Pythia8::Settings& s) { return s.flag("SecondHard:generate"); },
             "a second hard process is not taken, as its cross section is no sum over events"},
    CardRule{true, [](Pythia8::Settings& s) { return s.flag("Beams:allowVariableEnergy"); },
             "a variable beam energy is not taken"},
    CardRule{true,
             [](Pythia8::Settings& s) {
               return !s.flag("ProcessLevel:all") || !s.flag("PartonLevel:all");
             },
             "ProcessLevel:all and PartonLevel:all must be on; for bare partons, switch off "
             "PartonLevel:ISR, FSR and MPI"},
    CardRule{true, [](Pythia8::Settings& s) { return s.mode("PartonShowers:model") != 1; },
             "Vincia and Dire are not taken, as formation times need the simple shower: write a "
             "HepMC file, and read that"},
    CardRule{true, [](Pythia8::Settings& s) { return s.mode("Main:subrun") >= 0; },
             "subruns are not taken: write one card for each"},
    CardRule{false, [](Pythia8::Settings& s) { return s.flag("Random:setSeed"); },
             "the card's seed is ignored: events depend on the run's seed"},
    CardRule{false,
             [](Pythia8::Settings& s) {
               return s.mode("Main:numberOfEvents") != s.modeDefault("Main:numberOfEvents");
             },
             "Main:numberOfEvents is ignored: the run sets the number of events"},
    CardRule{false, [](Pythia8::Settings& s) { return s.flag("UncertaintyBands:doVariations"); },
             "the weights of the shower's variations are dropped: only the nominal one is kept"},
    CardRule{false, [](Pythia8::Settings& s) { return s.flag("PhaseSpace:increaseMaximum"); },
             "PhaseSpace:increaseMaximum is ignored: an event above the maximum gets a weight"}};

/// Reads a card for a source of events, and returns the warnings. Throws FileError.
inline std::vector<std::string> read_by_rules(PythiaInstance& instance, const PythiaCard& card) {
  std::array<std::size_t, card_rules.size()> since{};  // the line from which each applies, or 0
  instance.read(card, [&](std::size_t line) {
    for (std::size_t i = 0; i < since.size(); ++i) {
      if (!card_rules[i].applies(instance.pythia.settings)) {
        since[i] = 0;
      } else if (since[i] == 0) {
        since[i] = line;
      }
    }
  });
  std::vector<std::string> warnings;
  for (std::size_t i = 0; i < since.size(); ++i) {
    if (since[i] == 0) continue;
    warnings.push_back(text(card.name, ": line ", since[i], ": ", card_rules[i].message));
    if (card_rules[i].is_refused) throw FileError{warnings.back()};
  }
  return warnings;
}

}  // namespace lbt::detail
