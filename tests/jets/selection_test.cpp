#include <lbt/jets/jet_finder.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

Parton particle(int pdg, double pt, double phi, double y = 0, double weight = 1) {
  return {.flavour = {pdg},
          .momentum = massless(pt * std::cos(phi), pt * std::sin(phi), pt * std::sinh(y)),
          .weight = weight};
}

std::vector<long> rounded_pt(const std::vector<Jet>& jets) {
  std::vector<long> values(jets.size());
  std::transform(jets.begin(), jets.end(), values.begin(),
                 [](const Jet& jet) { return std::lround(jet.pt()); });
  return values;
}

}  // namespace

TEST_CASE("selected jets are positive, within the cuts, and hold no photon or lepton") {
  const JetFinder finder{0.4};
  const Event event{particle(21, 50, 0),       particle(22, 30, 0),      particle(-11, 20, 0),
                    particle(21, 5, 0, 0, -1), particle(14, 200, 1),     particle(-5, 40, 2, -3),
                    particle(2, 70, 3, 0, -1), particle(211, 8, 4, 2.7), particle(23, 90, 5),
                    {.momentum = {9, 0, 0, 9}}};
  using Values = std::vector<long>;
  CHECK(rounded_pt(finder.select(event)) == Values{45, 40, 8});
  CHECK(rounded_pt(finder.select(event, {.min_pt = 10})) == Values{45, 40});
  CHECK(rounded_pt(finder.select(event, {.max_rapidity = 2.8})) == Values{45, 8});
  CHECK(rounded_pt(finder.select(event, {.negatives = Negatives::ignored})) == Values{50, 40, 8});
  CHECK(finder.select({}).empty());
  CHECK_ERROR("-2", finder.select(event, {.max_rapidity = -2}));
  CHECK_ERROR("-3", finder.select(event, {.min_pt = -3}));
}
