// A Focus on a toy whose spectra have closed forms.

#include <lbt/measure/analysis_set.hpp>
#include <lbt/measure/interests.hpp>

#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// A quark, drawn evenly in ln pT from 10 GeV to 10 TeV and weighted to fall as pT⁻⁵.
EventRecord falling_quark(RandomStream& rng) {
  const double pt = 10 * std::pow(1000, uniform(rng));
  return {.weight = std::pow(10 / pt, 4),
          .partons = {{.flavour = up, .momentum = massless(pt, 0, 0)}}};
}

/// Each parton keeps a share of its momentum from 1/2 to 1, so R_AA is ⟨x⁴⟩ = 31/80.
struct Braking {
  template <class Observer>
  void evolve(Event& event, double /*until*/, RandomStream& rng, Observer&& /*observer*/) const {
    for (Parton& parton : event) parton.momentum = (1 + uniform(rng)) / 2 * parton.momentum;
  }
};

/// One pion, whose z goes as (1 − z)³, so that ⟨z⁴⟩ = 1/70.
Hadronised into_a_soft_pion(const Event& partons, RandomStream& rng) {
  const double z = 1 - std::pow(uniform(rng), 0.25);
  return {{{{211}, Origin::fragment, z * partons.at(0).momentum}}};
}

const Edges focus_bins{20, 40, 80, 160};

Focus taught(const Interest& interest, double least_chance = 0.02) {
  Focus focus{{interest}, least_chance};
  RandomStream rng = event_stream(0, 0);
  for (int n = 0; n < 1000; ++n) focus.learn(falling_quark(rng));
  return focus;
}

/// The spectrum of pions, or that of quarks if there is no hadroniser.
PairedHistogram toy_spectrum(const Interest& interest, const AnyHadroniser& hadroniser,
                             const std::optional<Focus>& focus, int seed) {
  const auto fill = [](const FinalState& state, PairedHistogram& pt) {
    pt.fill(state.stage(), state.particles().at(0).momentum.pt());
  };
  Analysis analysis{"toy", fill, Named{"pt", PairedHistogram{focus_bins}}};
  analysis.interest = interest;
  const AnalysisSet analyses{{analysis}, {}, [&](const auto&) { return hadroniser; }};
  const Quench quench{Braking{}, {.hadroniser = hadroniser, .focus = focus}};
  Histograms sum = analysis.empty();
  for (int n = 0; n < 10000; ++n) {
    RandomStream rng = event_stream(seed, n);
    const EventRecord record = falling_quark(rng);
    sum += analyses(quench(record, rng)).at("toy");
  }
  return sum["pt"];
}

Interest in_each_gev_of_pt() {
  return {[](const EventRecord& record) { return std::vector{record.partons.at(0).momentum.pt()}; },
          true};
}

EventRecord quark_of(double pt, double weight = 1, Flavour flavour = up, double pz = 0) {
  return {.weight = weight, .partons = {{.flavour = flavour, .momentum = massless(pt, 0, pz)}}};
}

}  // namespace

TEST_CASE("with a Focus, the means are right, and the errors are the spread of 20 seeds") {
  for (const bool of_pions : {false, true}) {
    CAPTURE(of_pions);
    const Interest interest =
        of_pions ? interest_in_hadrons(focus_bins, 1) : interest_in_jets(focus_bins, 0.4, 1);
    const AnyHadroniser hadroniser = of_pions ? into_a_soft_pion : AnyHadroniser{};
    PairedHistogram all{focus_bins};
    double chi2 = 0;
    for (int seed = 1; seed <= 20; ++seed) {
      const PairedHistogram one = toy_spectrum(interest, hadroniser, taught(interest), seed);
      for (std::size_t bin = 0; bin < one.size(); ++bin) {
        const auto [mean, error] = one.ratio(bin).value();
        chi2 += std::pow((mean - 31.0 / 80) / error, 2);
      }
      all += one;
    }
    CHECK(std::abs(chi2_deviations(chi2, 60)) < allowed_deviations);
    CHECK(all.events() == 200000);
    for (std::size_t bin = 0; bin < all.size(); ++bin) {
      const double low = focus_bins[bin];
      const double truth = std::pow(10 / low, 4) * 15 / 16 / low / (of_pions ? 70 : 1);
      for (const Stage stage : {Stage::before, Stage::after}) {
        const auto [mean, error] = all.value(stage, bin);
        CHECK(std::abs(mean - truth * (stage == Stage::after ? 31.0 / 80 : 1)) <
              allowed_deviations * error);
        CHECK(error < 0.03 * mean);
      }
    }
  }
}

TEST_CASE("repeated hadronisation makes the errors of rare hadrons smaller") {
  const Interest interest = interest_in_hadrons(focus_bins, 1);
  const PairedHistogram plain = toy_spectrum(interest, into_a_soft_pion, {}, 1);
  const PairedHistogram focused = toy_spectrum(interest, into_a_soft_pion, taught(interest), 1);
  const auto error_of = [](const PairedHistogram& pt) {
    return std::hypot(pt.ratio(0).value().error, pt.ratio(1).value().error,
                      pt.ratio(2).value().error);
  };
  CHECK(error_of(focused) < 0.6 * error_of(plain));
}

TEST_CASE("an event that a Focus keeps is the one without it, and a dropped one is empty") {
  const Focus focus = taught(interest_in_hadrons(focus_bins, 1));
  const Quench plain{Braking{}, {.hadroniser = into_a_soft_pion}};
  const Quench focused{Braking{}, {.hadroniser = into_a_soft_pion, .focus = focus}};
  int kept = 0;
  for (int n = 0; n < 200; ++n) {
    RandomStream rng = event_stream(1, n);
    const EventRecord record = falling_quark(rng);
    RandomStream twin = rng;
    const QuenchedEvent event = focused(record, rng);
    if (event.focus_weight == 0) {
      CHECK((event.after.partons.empty() && !event.hadrons_before && !event.hadrons_after));
      continue;
    }
    ++kept;
    CHECK(event.focus_weight == near(1 / focus.chance(record), 1e-12));
    CHECK(event.particles(Stage::after)[0].momentum ==
          plain(record, twin).particles(Stage::after)[0].momentum);
  }
  CHECK((kept > 10 && kept < 100));
}

TEST_CASE("a survivor's weight and the mean over hadronisations reach a histogram's norm too") {
  const auto fill = [](const FinalState& state, PairedHistogram& pt) {
    const double x = state.particles().at(0).momentum.pt();
    pt.fill(state.stage(), x, 1, x);
    if (pt.normalised() == Normalised::per_trigger) pt.add_trigger(state.stage());
  };
  const QuenchedEvent plain{.before = quark_of(1), .after = quark_of(1)};
  const QuenchedEvent survivor{.before = quark_of(3), .after = quark_of(3), .focus_weight = 4};
  const FinalState copy{survivor, Stage::after};
  // The first bin has 1 × 1, and the second 4 × 3; each is 2 wide.
  for (const auto& [norm, expected] : {std::pair{Normalised::per_event, 12.0 / 2 / 2},
                                       {Normalised::per_trigger, 12.0 / 5 / 2},
                                       {Normalised::to_unit_area, 12.0 / 13 / 2},
                                       {Normalised::per_entry, 3}}) {
    const Analysis analysis{"toy", fill, Named{"pt", PairedHistogram{{0, 2, 4}, norm}}};
    Histograms sum = analysis(final_states(plain));
    sum += analysis(std::array{FinalState{survivor, Stage::before}, copy, copy, copy});
    const double truth = expected;
    for (const Stage stage : {Stage::before, Stage::after})
      CHECK(sum["pt"].value(stage, 1).mean == near(truth, 1e-14));
  }
}

TEST_CASE("the effort grows with the weight, and with the root of the guess") {
  Focus focus{{in_each_gev_of_pt()}};
  CHECK(focus.chance(quark_of(1)) == 1);  // it has learnt nothing yet
  focus.learn(quark_of(100, 2));
  const double typical = focus.chance(quark_of(100, 2));
  CHECK(focus.chance(quark_of(25, 2)) == near(typical / 2, 1e-12));
  CHECK(focus.chance(quark_of(100, -1)) == near(typical / 2, 1e-12));
  CHECK(focus.chance(quark_of(100, 0)) == 0.02);
  CHECK(focus.chance(quark_of(100, 1e200)) == 1);
  CHECK(focus.hadronisations(quark_of(100), 8) == 2 * focus.hadronisations(quark_of(100), 4));
  CHECK(focus.hadronisations(quark_of(100), 1e-3) == 1);
  CHECK(focus.hadronisations(quark_of(100), 1e200) == 64);
  CHECK(taught(interest_in_jets(focus_bins, 0.4, 1), 1).chance(quark_of(1)) == 1);
}

TEST_CASE("the library's guesses follow the pT, the rapidity and the flavour") {
  const auto guess = [](const Interest& interest, const EventRecord& record) {
    return interest.guess(record).at(0);
  };
  const Interest jets = interest_in_jets({100, 200}, 0.4, 1);
  EventRecord pair = quark_of(70);
  CHECK(guess(jets, pair) < 1e-6);
  pair.partons.push_back({.momentum = massless(70, 20, 0)});
  CHECK(guess(jets, pair) > 0.5);
  CHECK(guess(jets, quark_of(140, 1, up, 1000)) < 1e-6);
  const Interest charged = interest_in_hadrons({50, 100}, 1);
  CHECK(guess(charged, quark_of(100)) > 3 * guess(charged, quark_of(100, 1, gluon)));
  const Interest d0 = interest_in_hadrons({50, 100}, 1, {{421}});
  CHECK(guess(d0, quark_of(80)) == 0);
  CHECK(guess(d0, quark_of(80, 1, anti(charm))) > 0.5);
  CHECK(guess(interest_in_hadrons({50, 100}, 1, {{443}}), quark_of(80, 1, {443})) > 0.5);
}

TEST_CASE("a Focus refuses what it cannot work with") {
  CHECK_ERROR("at least one interest", Focus{{}});
  CHECK_ERROR("a guess for each", Focus{{Interest{}}});
  CHECK_ERROR("but is 0", (Focus{{in_each_gev_of_pt()}, 0}));
  CHECK_ERROR("must rise", interest_in_jets({2, 1}, 0.4, 1));
  CHECK_ERROR("rapidity", interest_in_hadrons({1, 2}, 0));
  const auto guessing = [](const std::vector<double>& entries) {
    return Focus{{{[=](const EventRecord&) { return entries; }}}};
  };
  CHECK_ERROR("but is -1", guessing({-1}).learn({}));
  CHECK_ERROR("guess", guessing({std::nan("")}).chance({}));
  CHECK_ERROR("but gave 0", guessing({}).learn({}));
}
