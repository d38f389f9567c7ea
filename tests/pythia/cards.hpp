#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include <lbt/pythia/events.hpp>
#include <lbt/pythia/fragmenter.hpp>

namespace lbt::test {

/// Weighted dijets at 5.02 TeV, and further lines from the sixth on.
inline PythiaCard dijet_card(const std::vector<std::string>& more = {}) {
  PythiaCard card{"dijets",
                  {"Beams:eCM = 5020", "HardQCD:all = on", "PhaseSpace:pTHatMin = 50",
                   "PhaseSpace:bias2Selection = on", "PartonLevel:MPI = off"}};
  card.lines.insert(card.lines.end(), more.begin(), more.end());
  return card;
}

inline const PythiaEvents& dijets() {
  static const PythiaEvents shared{dijet_card()};
  return shared;
}

inline const Hadroniser<PythiaFragmenter>& hadroniser() {
  static const Hadroniser shared{PythiaFragmenter{}};
  return shared;
}

/// A Pythia as its own users run it, with its own random numbers.
struct PlainPythia : Pythia8::Pythia {
  explicit PlainPythia(const PythiaCard& card) : Pythia{detail::pythia_data_folder(), false} {
    readString("Print:quiet = on");
    for (const std::string& line : card.lines) REQUIRE(readString(line));
    REQUIRE(init());
  }
};

}  // namespace lbt::test
