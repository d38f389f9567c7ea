#include <lbt/analysis/mean.hpp>
#include <lbt/pythia/nuclear_densities.hpp>

#include "pythia/cards.hpp"
#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

static_assert(NuclearDensities<PythiaNuclearDensities>);

TEST_CASE("isospin is Z protons and A - Z neutrons, with the card's proton") {
  for (const char* line : {"PDF:pSet = 13", "PDF:pSet = 8"}) {
    const PythiaCard card = dijet_card({line});
    const Pythia8::PDFPtr proton = PlainPythia{card}.getPDFPtr(2212);
    const double d_over_u = proton->xf(1, 0.4, 1e4) / proton->xf(2, 0.4, 1e4);
    const PythiaNuclearDensities xenon{NuclearModel::isospin, parse_nucleus("Xe"), card};
    CHECK(xenon(up, 0.4, 100) == near((54 + 75 * d_over_u) / 129, 1e-12));
    CHECK(xenon(down, 0.4, 100) == near((54 + 75 / d_over_u) / 129, 1e-12));
    for (const int code : {21, 3, -4, 22}) CHECK(xenon({code}, 0.4, 100) == near(1, 1e-12));
  }
}

TEST_CASE("gold takes the ratios of lead, and what cannot be had is named") {
  const PythiaNuclearDensities lead{NuclearModel::eps09, {}};
  const PythiaNuclearDensities gold{NuclearModel::eps09, parse_nucleus("Au")};
  CHECK(lead(gluon, 1e-3, 3) < 0.9);  // shadowing, and then antishadowing
  CHECK(lead(gluon, 0.08, 10) > 1.05);
  CHECK(gold(gluon, 0.08, 10) == near(lead(gluon, 0.08, 10), 1e-12));
  CHECK(gold(up, 0.5, 10) > 1.002 * lead(up, 0.5, 10));
  CHECK(lead.warnings().empty());
  CHECK(gold.warnings().size() == 1);
  for (const double x : {1e-12, 0.999999, 1.0})
    CHECK(std::isfinite(lead(anti(up), x, 1e6) + lead(bottom, x, 0.1)));

  CHECK_ERROR("EPS09LOR_16", PythiaNuclearDensities(NuclearModel::eps09, parse_nucleus("O")));
  CHECK_ERROR("0 protons among 40", PythiaNuclearDensities(NuclearModel::isospin, {40}));
  CHECK_ERROR("dijets: line 6: the card has nuclear",
              PythiaNuclearDensities(NuclearModel::isospin, {},
                                     dijet_card({"PDF:useHardNPDFB = on", "PDF:nPDFSetB = 1"})));
  CHECK_ERROR("1.5", lead(up, 1.5, 10));
}

TEST_CASE("the nuclei's cross section is that of Pythia's own nuclear densities") {
  // Hard photons need up quarks at large x, so that both models are far from p+p, and apart.
  const PythiaCard card{
      "photons",
      {"Beams:eCM = 200", "PromptPhoton:qg2qgamma = on", "PhaseSpace:pTHatMin = 35",
       "PartonLevel:ISR = off", "PartonLevel:FSR = off", "PartonLevel:MPI = off"}};
  const PythiaEvents source{card};
  for (const NuclearModel model : {NuclearModel::isospin, NuclearModel::eps09}) {
    const PythiaNuclearDensities densities{model, {}, card};
    PythiaTally tally;
    Mean factor;
    for (int n = 0; n < 10000; ++n) {
      auto rng = event_stream(6, n);
      EventRecord record;
      tally += source.generate(record, rng);
      factor.add(nuclear_factor(densities, record), record.weight);
    }
    PythiaCard own = card;
    own.lines.insert(own.lines.end(), {"PDF:useHard = on", "PartonLevel:all = off"});
    for (const std::string beam : {"A", "B"}) {
      own.lines.insert(own.lines.end(),
                       {"PDF:useHardNPDF" + beam + " = on", "PDF:nPDFBeam" + beam + " = 100822080",
                        "PDF:nPDFSet" + beam + (model == NuclearModel::eps09 ? " = 1" : " = 0")});
    }
    PlainPythia plain{own};
    for (int n = 0; n < 20000; ++n) plain.next();
    const auto [sigma, sigma_error] = tally.cross_section();
    const auto [mean, mean_error] = factor.estimate();
    const double error = std::hypot(sigma_error / sigma, mean_error / mean,
                                    plain.info.sigmaErr() / plain.info.sigmaGen());
    CHECK(sigma * mean == near(1e9 * plain.info.sigmaGen(), 4 * error));
    CHECK(mean < 1 - 12 * error);
  }
}
