#include <cstdlib>
#include <map>

#include <lbt/jets/jet_finder.hpp>
#include <lbt/jets/jet_structure.hpp>
#include <lbt/jets/suppression.hpp>

#include "pythia/cards.hpp"
#include "support/checks.hpp"
#include "support/reference.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

double transverse(const FourVector& p) {
  return std::hypot(p.px(), p.py());
}

double eta(const FourVector& p) {
  return std::asinh(p.pz() / transverse(p));
}

std::vector<Row> own_colours(const std::string& measurement) {
  std::vector<Row> rows = reference("own_colours.csv");
  std::erase_if(rows, [&](const Row& row) { return row.text.at("measurement") != measurement; });
  REQUIRE(!rows.empty());
  return rows;
}

Edges edges_of(const std::string& measurement) {
  std::vector<double> edges;
  for (const Row& row : own_colours(measurement)) {
    if (edges.empty()) edges.push_back(row["low"]);
    edges.push_back(row["high"]);
  }
  return edges;
}

/// Before is Pythia's hadronisation with its own colours, and after is ours of the same partons.
struct Comparison {
  PairedHistogram jets{edges_of("jets")};
  PairedHistogram charged{edges_of("charged")};
  FragmentationFunction fragmentation{FragmentationFunction::Variable::pt,
                                      edges_of("fragmentation"), 0.4};
  JetShape shape{edges_of("shape")};
  double picobarns = 0;

  Comparison(PythiaCard card, int events) {
    card.lines.insert(card.lines.end(), {"HadronLevel:all = off", "Check:event = off",
                                         "ParticleDecays:limitTau0 = on", "111:mayDecay = off"});
    PlainPythia pythia{card};
    for (int n = 0; n < events; ++n) {
      if (!pythia.next()) continue;
      const double weight = pythia.info.weight();
      const Event partons = final_partons(pythia.event);
      const int first_hadron = pythia.event.size();
      if (!pythia.forceHadronLevel(false)) continue;
      Event own;
      for (int i = 0; i < pythia.event.size(); ++i) {
        const Pythia8::Particle& p = pythia.event[i];
        if (!p.isFinal()) continue;
        own.push_back({{p.id()},
                       i < first_hadron ? Origin::jet : Origin::fragment,
                       {p.e(), p.px(), p.py(), p.pz()}});
      }
      auto rng = event_stream(1, n);
      add(Stage::before, own);
      add(Stage::after, hadroniser()(partons, rng).particles);
      for (PairedHistogram* each :
           std::array<PairedHistogram*, 4>{&jets, &charged, &fragmentation, &shape}) {
        each->end_event(weight);
      }
    }
    picobarns = 1e9 * pythia.info.sigmaGen();
  }

  void add(Stage stage, Event hadrons) {
    std::erase_if(hadrons,
                  [](const Parton& hadron) { return !(std::abs(eta(hadron.momentum)) < 4); });
    Event tracks = hadrons;
    std::erase_if(tracks, [](const Parton& hadron) {
      const double pt = transverse(hadron.momentum);
      return charge(hadron.flavour) == 0 || pt < 0.7 || pt > 300;
    });
    for (const Parton& track : tracks) {
      if (std::abs(eta(track.momentum)) < 1)
        charged.fill(stage, transverse(track.momentum), track.weight);
    }
    for (const Jet& jet : JetFinder{0.4}.select(hadrons, {.min_pt = 100, .max_rapidity = 2.8})) {
      jets.fill(stage, jet.pt());
      if (jet.pt() > 120 && std::abs(eta(jet.momentum)) < 1.6) shape.add(stage, jet, tracks);
      if (jet.pt() > 126 && jet.pt() < 158.49 && std::abs(rapidity(jet.momentum)) < 2.1) {
        fragmentation.add(stage, jet, tracks);
      }
    }
  }
};

/// Both stages and their ratio, each bin within four standard deviations.
void check_rows(const std::string& measurement, const PairedHistogram& histogram,
                double scale = 1) {
  const std::vector<Row> rows = own_colours(measurement);
  for (std::size_t bin = 0; bin < rows.size(); ++bin) {
    const std::map<std::string, Estimate> ours{
        {"before", scale * histogram.value(Stage::before, bin)},
        {"after", scale * histogram.value(Stage::after, bin)},
        {"ratio", histogram.ratio(bin).value()}};
    for (const auto& entry : ours) {
      const Estimate& estimate = entry.second;
      const double truth = rows[bin][entry.first];
      const double error = rows[bin][entry.first + "_error"];
      INFO(measurement, " from ", rows[bin]["low"], ", ", entry.first, ": ", estimate.mean, " ± ",
           estimate.error, " for ", truth, " ± ", error);
      CHECK(std::abs(estimate.mean - truth) <
            allowed_deviations * std::hypot(estimate.error, error));
    }
  }
}

void check_jets(int events) {
  const Comparison both{dijet_card(), events};
  check_rows("jets", both.jets, both.picobarns);
  check_rows("fragmentation", both.fragmentation);
  check_rows("shape", both.shape);
}

}  // namespace

TEST_CASE("jets of our strings compare with Pythia's own colours as in the reference" *
          doctest::test_suite("long")) {
  check_jets(4000);
}

TEST_CASE("so do they with more events, and single hadrons" * doctest::test_suite("slow") *
          doctest::skip(std::getenv("LBT_SLOW_TESTS") == nullptr)) {
  check_jets(40000);
  const Comparison both{
      dijet_card({"PhaseSpace:pTHatMin = 8", "PhaseSpace:bias2SelectionPow = 4.2"}), 100000};
  check_rows("charged", both.charged, both.picobarns);
}
