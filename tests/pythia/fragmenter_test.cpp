#include <map>

#include "pythia/cards.hpp"
#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

Parton parton_along_x(int pdg, double px) {
  return {.flavour = {pdg}, .momentum = massless(px, 0, 0)};
}

}  // namespace

TEST_CASE("charges, colours and hadrons are those of Pythia's table") {
  Pythia8::Pythia pythia{detail::pythia_data_folder(), false};
  Pythia8::ParticleData& table = pythia.particleData;
  int known = 0;
  for (int id = 1; id != 0; id = table.nextId(id), ++known) {
    CAPTURE(id);
    // The PDG leaves the codes 51 to 60 and 81 to 100 to generators, and 99… holds their own
    // states.
    const bool is_standard = (id <= 50 || id > 100) && id / 100'000 != 99;
    if (!is_standard && !detail::is_octet_onium({id})) continue;
    CHECK(charge({id}) == table.chargeType(id) / 3.0);
    CHECK(charge({-id}) == -charge({id}));
    if (id / 1'000'000 == 3 || id == 1009002) continue;  // coloured states that are never final
    CHECK((detail::colour_of({id}) == detail::Colour::singlet) == (table.colType(id) == 0));
    if (id < 1'000'000) CHECK(is_hadron({id}) == table.isHadron(id));
  }
  CHECK(known > 500);
}

TEST_CASE("Pythia's events become lasting hadrons with the same three-momentum") {
  std::map<int, int> counts;
  for (int n = 0; n < 300; ++n) {
    auto rng = event_stream(1, n);
    EventRecord record;
    dijets().generate(record, rng);
    const auto [hadrons, failures] = hadroniser()(record.partons, rng);
    CHECK(failures == 0);
    const FourVector gain = total_momentum(hadrons) - total_momentum(record.partons);
    CHECK(gain.spatial().norm() < 1e-4);
    CHECK(std::abs(gain.e()) < 5);  // of 5020 GeV, from the quarks' masses
    for (const Parton& hadron : hadrons) ++counts[std::abs(hadron.flavour.pdg)];
  }
  counts.erase(3334);  // the Ω lasts too, but is rare
  std::vector<int> kinds;
  for (const auto& [pdg, count] : counts) {
    if (is_hadron({pdg})) kinds.push_back(pdg);
  }
  CHECK(kinds == std::vector{111, 130, 211, 310, 321, 2112, 2212, 3112, 3122, 3222, 3312, 3322});
  for (const int parton : {1, 2, 3, 4, 5, 21, 2101}) CHECK(counts[parton] == 0);
}

TEST_CASE("a D0 can be left undecayed, and tells whether it stems from a bottom hadron") {
  const Hadroniser hadronise{PythiaFragmenter{{}, {Flavour{-421}, gluon, charm}}};
  auto rng = event_stream(2, 0);
  for (const int quark : {4, -4, 5}) {
    test::Sample found;
    for (int n = 0; n < 500; ++n) {
      double mesons = 0;
      for (const Parton& hadron : hadronise({parton_along_x(quark, 40)}, rng).particles) {
        if (std::abs(hadron.flavour.pdg) != 421) continue;
        CHECK(hadron.origin == (quark == 5 ? Origin::bottom_decay : Origin::fragment));
        ++mesons;
      }
      found.add(mesons);
    }
    CHECK(found.mean() > 0.45);  // about 0.6 is measured, for both quarks
  }
  CHECK_ERROR("987654", PythiaFragmenter{{}, {Flavour{987654}}});
}

TEST_CASE("the card's decays apply, and awkward partons end as hadrons") {
  const Hadroniser hadronise{PythiaFragmenter{{.lines = {"111:mayDecay = on"}}}};
  auto rng = event_stream(3, 0);
  const Parton onium{.flavour = {9940003}, .momentum = massive(3.3, 9, 0, 0)};
  for (const Event& event :
       std::vector<Event>{{parton_along_x(21, 1e-6)},
                          {parton_along_x(21, 1e5)},
                          {parton_along_x(21, 1e9)},
                          {{.momentum = massless(0, 0, 100)}},
                          {{.flavour = bottom, .momentum = massive(4.19, 0, 0, 0)}},
                          {parton_along_x(2, 5), parton_along_x(-1, 5)},
                          {parton_along_x(2101, 1), parton_along_x(-2203, 1)},
                          {onium},
                          Event(300, parton_along_x(21, 2))}) {
    for (int n = 0; n < 20; ++n) {
      const auto [hadrons, failures] = hadronise(event, rng);
      const FourVector before = total_momentum(event);
      CHECK((total_momentum(hadrons) - before).spatial().norm() < 1e-6 * (1 + before.e()));
      for (const Parton& hadron : hadrons) {
        CHECK(detail::colour_of(hadron.flavour) == detail::Colour::singlet);
        CHECK((hadron.flavour.pdg != 111 || !is_fragment(hadron.origin) || failures > 0));
      }
    }
  }
}

TEST_CASE("a recoil and a negative parton of one momentum cancel on average") {
  auto rng = event_stream(4, 0);
  for (const double pt : {1, 3, 6}) {
    CAPTURE(pt);
    const Parton recoil{.origin = Origin::recoil, .momentum = massless(pt, 0, 0.5)};
    const Parton negative{.origin = Origin::negative, .momentum = recoil.momentum, .weight = -1};
    std::array<test::Sample, 4> charged;  // by pT: below 0.5, 1 and 2 GeV, and above
    test::Sample energy;
    double all = 0;
    for (int n = 0; n < 5000; ++n) {
      const Event hadrons = hadroniser()({recoil, negative}, rng).particles;
      std::array<double, 4> net{};
      for (const Parton& hadron : hadrons) {
        if (charge(hadron.flavour) == 0) continue;
        const double own = std::hypot(hadron.momentum.px(), hadron.momentum.py());
        net.at(own < 0.5 ? 0 : own < 1 ? 1 : own < 2 ? 2 : 3) += hadron.weight;
        ++all;
      }
      for (std::size_t bin = 0; bin < net.size(); ++bin) charged[bin].add(net[bin]);
      energy.add(total_momentum(hadrons).e());
    }
    CHECK(all > 5000);
    for (const test::Sample& sample : charged) check_mean(sample, 0);
    check_mean(energy, 0);
  }
}

TEST_CASE(
    "what is colourless and unstable decays, with its weight, whatever else the event holds") {
  const Hadroniser hadronise{
      PythiaFragmenter{{.lines = {"443:onMode = off", "443:onIfMatch = 13 -13", "15:onMode = off",
                                  "15:onIfMatch = 16 -211"}}}};
  const Parton onium{.flavour = {443}, .momentum = massive(3.0969, 9, 0, 0), .weight = -1};
  const Parton z{.flavour = {23}, .momentum = massive(91, 9, 0, 0)};
  const Parton recoil{.origin = Origin::recoil, .momentum = massless(0, 1, 0)};
  auto rng = event_stream(5, 0);
  auto same = rng;
  const auto muons = [](Event particles) {
    std::erase_if(particles, [](const Parton& each) { return std::abs(each.flavour.pdg) != 13; });
    return particles;
  };
  const Event before = hadronise({z, onium}, rng).particles;
  const Event after = hadronise({z, recoil, onium, parton_along_x(21, 9)}, same).particles;
  CHECK(before.at(0).flavour == z.flavour);
  CHECK(total_momentum(before).px() < 1e-9);
  CHECK(muons(before).at(0).origin == Origin::fragment);
  CHECK(muons(before).at(0).momentum == muons(after).at(0).momentum);

  // In τ → πν, the pion takes ⅓ of a fast τ's momentum if that is from a W, and else ½.
  for (const int code : {15, -15}) {
    for (const bool has_neutrino : {true, false}) {
      Event event{{.flavour = {code}, .momentum = massive(1.77686, 100, 0, 0)}};
      if (has_neutrino) event.push_back(parton_along_x(-code / 15 * 16, -100));
      test::Sample share;
      for (int n = 0; n < 1000; ++n) {
        for (const Parton& made : hadronise(event, rng).particles) {
          if (std::abs(made.flavour.pdg) == 211) share.add(made.momentum.px() / 100);
        }
      }
      check_mean(share, has_neutrino ? 1.0 / 3 : 0.5, 0.003);  // the pion's mass adds 0.003
    }
  }
}

TEST_CASE("settings that a fragmenter cannot follow are refused by name") {
  for (const std::string name :
       {"StringPT:thermalModel", "HadronLevel:Rescatter", "Ropewalk:RopeHadronization"}) {
    CHECK_ERROR("dijets: line 6: " + name, PythiaFragmenter{dijet_card({name + " = on"})});
  }
}
