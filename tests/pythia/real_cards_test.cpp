// Cards of different physics, against a plain Pythia that runs each by itself.

#include <map>

#include "pythia/cards.hpp"
#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

struct RealCard {
  PythiaCard card;
  std::vector<Flavour> undecayed{};
  std::vector<std::string> for_plain{"ParticleDecays:limitTau0 = on"};  ///< our default, but for π⁰
};

PythiaCard from_case(const std::string& name) {
  return read_pythia_card(LBT_TESTS_DIR "/cases/" + name + ".cmnd");
}

PythiaCard at_lhc(const std::string& name, std::vector<std::string> lines) {
  lines.insert(lines.begin(), {"Beams:eCM = 5020", "PartonLevel:MPI = off"});
  return {name, lines};
}

std::vector<RealCard> real_cards() {
  const std::string jets = "HardQCD:all = on";
  const std::string hard = "PhaseSpace:pTHatMin = 50";
  return {
      {from_case("feed_down"), {{443}}},
      {from_case("one_onium")},
      {from_case("heavy_octet"), {{443}}},
      {from_case("z_muons")},
      {from_case("decay_volume"), {}, {}},
      {at_lhc("upsilon", {"Bottomonium:all = on", "PhaseSpace:pTHatMin = 10", "553:onMode = off",
                          "553:onIfMatch = 13 -13"})},
      {at_lhc("W to tau", {"WeakSingleBoson:ffbar2W = on", "24:onMode = off", "24:onIfAny = 15"})},
      {at_lhc("Z to taus", {"WeakSingleBoson:ffbar2gmZ = on", "23:mMin = 70", "23:onMode = off",
                            "23:onIfAny = 15"})},
      {at_lhc("top", {"Top:gg2ttbar = on"})},
      {at_lhc("forced charm",
              {"HardQCD:hardccbar = on", hard, "421:onMode = off", "421:onIfAny = 13"})},
      {at_lhc("photons, with all decays", {"PromptPhoton:all = on", hard,
                                           "ParticleDecays:limitTau0 = off", "111:mayDecay = on"}),
       {},
       {}},
      {at_lhc("K0S decays", {jets, hard, "310:mayDecay = on"}),
       {},
       {"ParticleDecays:limitTau0 = on", "310:tau0 = 1"}},
      {at_lhc("another tune",
              {"Tune:ee = 3", "Tune:pp = 5", jets, hard, "StringFlav:probStoUD = 0.4"})},
      {at_lhc("multiple interactions", {jets, hard, "PartonLevel:MPI = on"})}};
}

/// For each event, the common species within |η| < 2.5, and as 0 the charged ones above 20 GeV.
class Yields {
 public:
  void add(const Event& particles) {
    std::map<int, double> counts;
    for (const Parton& particle : particles) {
      if (std::abs(particle.momentum.eta()) > 2.5) continue;
      counts[std::abs(particle.flavour.pdg)] += particle.weight;
      if (charge(particle.flavour) != 0 && particle.momentum.pt() > 20)
        counts[0] += particle.weight;
    }
    for (const int code :
         {0, 11, 13, 15, 16, 22, 111, 130, 211, 310, 321, 421, 443, 553, 2212, 3122, 20443}) {
      species[code].add(counts[code]);
    }
  }

  std::map<int, test::Sample> species;
};

Event hadrons_of(const PythiaEvents& source, const Hadroniser<PythiaFragmenter>& hadronise, int n) {
  RandomStream rng = event_stream(7, n);
  EventRecord record;
  source.generate(record, rng);
  const Hadronised made = hadronise(record.partons, rng);
  CHECK(made.failures == 0);
  return made.particles;
}

bool are_the_same(const Event& a, const Event& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Parton& x, const Parton& y) {
    return x.flavour == y.flavour && x.momentum == y.momentum;
  });
}

}  // namespace

TEST_CASE("real cards give plain Pythia's yields, and each event by itself" *
          doctest::test_suite("real cards")) {
  constexpr int events = 1000;
  for (const RealCard& real : real_cards()) {
    CAPTURE(real.card.name);
    const auto start = [&] {
      return std::pair{PythiaEvents{real.card},
                       Hadroniser{PythiaFragmenter{real.card, real.undecayed}}};
    };
    const auto [source, hadronise] = start();
    const auto [other_source, other_hadronise] = start();
    Yields ours;
    for (int n = 0; n < events; ++n) {
      const Event hadrons = hadrons_of(source, hadronise, n);
      ours.add(hadrons);
      if (n % 100 == 2) CHECK(are_the_same(hadrons, hadrons_of(other_source, other_hadronise, n)));
    }

    PythiaCard card = real.card;
    card.lines.insert(card.lines.begin(), "111:mayDecay = off");
    card.lines.insert(card.lines.end(), real.for_plain.begin(), real.for_plain.end());
    for (const Flavour kept : real.undecayed)
      card.lines.push_back(detail::text(kept, ":mayDecay = off"));
    PlainPythia plain{card};
    Yields theirs;
    for (int n = 0; n < events; ++n) {
      if (plain.next()) theirs.add(final_partons(plain.event));
    }
    for (const auto& entry : theirs.species) {
      const test::Sample& truth = entry.second;
      const test::Sample& yield = ours.species[entry.first];
      INFO("code ", entry.first, ": ", yield.mean(), " ± ", yield.error(), ", truth ",
           truth.mean());
      // Our strings give up to 17% too few soft hadrons, and 6% too few hard ones.
      const bool is_soft =
          entry.first == 22 || (is_hadron({entry.first}) && entry.first % 1000 < 400);
      const double error = allowed_deviations * std::hypot(yield.error(), truth.error());
      CHECK(yield.mean() <= truth.mean() + error);
      CHECK(yield.mean() >= (is_soft ? 0.83 : 0.94) * truth.mean() - error);
    }
  }
}
