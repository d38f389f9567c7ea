#pragma once

#include <Pythia8/Pythia.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <span>
#include <string>
#include <vector>

#include <lbt/io/detail/text/numbers.hpp>
#include <lbt/pythia/detail/instance.hpp>

namespace lbt::detail {

/// Something that a card may ask for, and that we cannot give.
struct CardRule {
  bool is_refused;  ///< else it is worth a warning
  bool (*applies)(Pythia8::Settings&);
  const char* message;
};

inline bool has_nuclear_densities(Pythia8::Settings& s) {
  return s.flag("PDF:useHardNPDFA") || s.flag("PDF:useHardNPDFB");
}

inline constexpr std::array source_rules{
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
    CardRule{
        false, has_nuclear_densities,
        "the card's nuclear densities enter the p+p reference too, and so cancel in R_AA: remove "
        "them, and use --nuclear-densities"},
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

inline constexpr std::array fragmenter_rules{
    CardRule{
        true,
        [](Pythia8::Settings& s) {
          return s.flag("StringPT:thermalModel") || s.flag("StringPT:mT2suppression");
        },
        "StringPT:thermalModel and mT2suppression are not taken, as they remember a hadron from "
        "the event before"},
    CardRule{true, [](Pythia8::Settings& s) { return s.flag("HadronLevel:Rescatter"); },
             "HadronLevel:Rescatter is not taken, as our hadrons have no positions"},
    CardRule{true, [](Pythia8::Settings& s) { return s.flag("Ropewalk:RopeHadronization"); },
             "Ropewalk:RopeHadronization is not taken, as our strings have no positions"}};

/// Pythia takes "onn" for off, and "5O" for 5.
inline bool has_odd_value(std::string line, Pythia8::Settings& settings) {
  line = lower_case(line.substr(0, line.find_first_of("!#")));
  std::replace(line.begin(), line.end(), '=', ' ');
  Fields words;
  split(line, ' ', words);
  if (words.size() < 2 || words[1] == "?" || words[1] == "default") return false;
  const std::string name{words[0]};
  constexpr std::array<std::string_view, 9> switches{"on", "off", "true", "false", "yes",
                                                     "no", "ok",  "1",    "0"};
  if (settings.isFlag(name)) return std::count(switches.begin(), switches.end(), words[1]) == 0;
  return (settings.isMode(name) || settings.isParm(name)) && !parse_number(words[1]);
}

/// Returns the warnings. Throws FileError, with the line, for what the rules refuse.
inline std::vector<std::string> read_by_rules(PythiaInstance& instance, const PythiaCard& card,
                                              std::span<const CardRule> rules) {
  std::vector<std::size_t> since(rules.size());  // the line from which each applies, or 0
  std::vector<std::string> warnings;
  instance.read(card, [&](std::size_t line) {
    if (has_odd_value(card.lines[line - 1], instance.pythia.settings)) {
      warnings.push_back(
          text(card.name, ": line ", line, ": Pythia may misread '", card.lines[line - 1], "'"));
    }
    for (std::size_t i = 0; i < since.size(); ++i) {
      if (!rules[i].applies(instance.pythia.settings)) {
        since[i] = 0;
      } else if (since[i] == 0) {
        since[i] = line;
      }
    }
  });
  for (std::size_t i = 0; i < since.size(); ++i) {
    if (since[i] == 0) continue;
    warnings.push_back(text(card.name, ": line ", since[i], ": ", rules[i].message));
    if (rules[i].is_refused) throw FileError{warnings.back()};
  }
  return warnings;
}

}  // namespace lbt::detail
