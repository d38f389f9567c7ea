#include <limits>
#include <numbers>

#include <lbt/measure/analysis_set.hpp>
#include <lbt/measure/measurements.hpp>
#include <lbt/parallel/accumulator.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

static_assert(Accumulator<Histograms>);

namespace {

Parton particle(int pdg, double pt, double eta = 0, double phi = 0,
                Origin origin = Origin::fragment, double weight = 1) {
  return {{pdg},
          origin,
          massless(pt * std::cos(phi), pt * std::sin(phi), pt * std::sinh(eta)),
          {},
          weight};
}

QuenchedEvent event_of(const Event& before, const Event& after = {}, double weight = 1) {
  return {.before = {.weight = weight, .partons = before},
          .after = {.weight = weight, .partons = after}};
}

/// Each particle above 40 GeV that is no photon is a jet.
std::vector<Jet> lone_jets(const Event& particles, double /*radius*/, double min_pt) {
  std::vector<Jet> jets;
  for (const Parton& each : particles) {
    if (each.momentum.pt() < std::max(min_pt, 40.0) || each.flavour.pdg == 22) continue;
    jets.push_back({each.momentum, 1, {each}});
  }
  return jets;
}

void fill_pt(const FinalState& state, PairedHistogram& pt) {
  for (const Parton& each : state.particles())
    pt.fill(state.stage(), each.momentum.pt(), each.weight);
}

Named<PairedHistogram> two_bins(const std::string& name = "pt") {
  return {name, PairedHistogram{{0, 10, 20}}};
}

/// The summed entries in each bin of a library's analysis, for one event.
std::vector<double> entries_of(const std::string& name, const Event& particles) {
  const QuenchedEvent event = event_of(particles);
  const PairedHistogram filled =
      find_analysis(name)(final_states(event, lone_jets)).begin()->histogram;
  std::vector<double> entries;
  for (std::size_t bin = 0; bin < filled.size(); ++bin) {
    const double width = filled.edges()[bin + 1] - filled.edges()[bin];
    entries.push_back(std::round(1e6 * filled.total(Stage::before, bin).mean * width) / 1e6);
  }
  return entries;
}

}  // namespace

TEST_CASE("a momentum has its pT, pseudorapidity and azimuth") {
  const FourVector p = particle(211, 5, -1.5, 2).momentum;
  CHECK(p.pt() == near(5, 1e-14));
  CHECK(p.eta() == near(-1.5, 1e-14));
  CHECK(p.phi() == near(2, 1e-14));
  CHECK(delta_phi(p, particle(211, 1, 0, -2).momentum) == near(2 * std::numbers::pi - 4, 1e-14));
  CHECK(FourVector{}.eta() == 0);
}

TEST_CASE("an analysis fills its histograms from both stages, with the event's weight") {
  const Analysis analysis{"mine",
                          [](const FinalState& state, PairedHistogram& pt, Anisotropy& v2) {
                            fill_pt(state, pt);
                            v2.add(state.stage(), state.particles()[0].momentum);
                          },
                          two_bins("z_pt"), Named{"a_v2", Anisotropy{{0, 20}}, "label"}};
  const QuenchedEvent a =
      event_of({particle(211, 15)}, {particle(211, 5, 0, std::numbers::pi / 2)}, 3);
  const QuenchedEvent b = event_of({particle(211, 15)}, {particle(211, 15)}, 1);
  Histograms sums = analysis.empty();
  for (const QuenchedEvent* event : {&a, &b}) sums += analysis(final_states(*event));
  CHECK(sums["z_pt"].ratio(1)->mean == 0.25);
  CHECK(sums["z_pt"].value(Stage::after, 0).mean == near(0.075, 1e-14));
  CHECK(sums["a_v2"].difference(0).mean == near(-1.5, 1e-14));
  CHECK(sums.begin()->label == "label");

  CHECK_ERROR("no histogram 'pt'", sums["pt"]);
  const auto other = [](const Edges& edges) {
    return Histograms{{{"a_v2", Anisotropy{{0, 20}}}, {"z_pt", PairedHistogram{edges}}}};
  };
  CHECK_ERROR("'z_pt' differ in their bins", sums += other({0, 10, 21}));
  CHECK_ERROR("no histogram", sums += Histograms{{two_bins("z_pt")}});
  CHECK(sums["a_v2"].events() == 2);
}

TEST_CASE("a faulty analysis is named") {
  const QuenchedEvent event = event_of({particle(211, 15)});
  const auto run = [&](auto fill) {
    return Analysis{"faulty", [fill](const FinalState& s, PairedHistogram& h) { fill(s, h); },
                    two_bins()}(final_states(event));
  };
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  CHECK_ERROR("'faulty' failed: 'pt' was filled with a NaN",
              run([](auto& s, auto& h) { h.fill(s.stage(), nan); }));
  CHECK_ERROR("'faulty' failed: an entry's weight",
              run([](auto& s, auto& h) { h.fill(s.stage(), 1, nan); }));
  CHECK_ERROR("beyond the range", run([](auto& s, auto& h) { h.fill(s.stage(), 1, 1e153); }));
  CHECK_ERROR("`end_event`", run([](auto&, auto& h) { h.end_event(); }));
  CHECK_ERROR("'faulty' failed: jets need FastJet", run([](auto& s, auto&) { s.jets({}); }));
  CHECK_ERROR("'faulty' threw", run([](auto&, auto&) { throw 1; }));
  CHECK_NOTHROW(
      run([](auto& s, auto& h) { h.fill(s.stage(), std::numeric_limits<double>::infinity()); }));

  const auto nothing = [](const FinalState&, auto&...) {};
  CHECK_ERROR("'a,b'", Analysis{"a,b", nothing, two_bins()});
  CHECK_ERROR("two histograms are called 'pt'", Analysis{"a", nothing, two_bins(), two_bins()});
  CHECK_ERROR("two analyses are called 'jets'",
              AnalysisSet{{find_analysis("jets"), find_analysis("jets")}});
  CHECK_ERROR("no analysis 'jest': the known ones are jets, fragmentation", find_analysis("jest"));
}

TEST_CASE("analyses share jets, and hadrons unless they need others undecayed") {
  int clusterings = 0;
  const auto counted = [&](const Event& particles, double radius, double min_pt) {
    return ++clusterings, lone_jets(particles, radius, min_pt);
  };
  const QuenchedEvent event = event_of({particle(211, 130), particle(211, 110, 2.5)});
  const FinalState state{event, Stage::before, counted};
  CHECK(state.jets({0.4, 100}).size() == 2);
  CHECK(FinalState{state}.jets({0.4, 120}).size() == 1);
  CHECK(state.jets({0.4, 100, 2}).size() == 1);
  CHECK(clusterings == 1);
  CHECK(state.jets({0.2, 100}).size() + state.jets({0.4, 50}).size() == 4);
  CHECK(clusterings == 3);

  clusterings = 0;
  const auto make_hadroniser = [](const std::vector<Flavour>& kept) -> AnyHadroniser {
    return
        [kept](const Event&, RandomStream&) { return Hadronised{{particle(kept.at(0).pdg, 12)}}; };
  };
  const auto results =
      AnalysisSet{{find_analysis("jets"), find_analysis("d0"), find_analysis("shape")},
                  counted,
                  make_hadroniser}(event);
  CHECK(results.at("d0")["pt"].value(Stage::after, 0).mean == near(0.2, 1e-14));
  CHECK(results.at("jets")["pt"].value(Stage::before, 0).mean == near(2.0 / 41, 1e-14));
  CHECK(clusterings == 2);
}

TEST_CASE("the boson is the generator's, or an undecayed one, or a pair of prompt leptons") {
  const auto boson_of = [](const Event& particles, const std::optional<Parton>& named = {}) {
    QuenchedEvent event = event_of(particles);
    event.before.boson = named;
    return FinalState{event, Stage::after}.boson();
  };
  const auto prompt = [](int pdg, double pt, double phi) {
    return particle(pdg, pt, 0, phi, Origin::jet);
  };
  constexpr double pi = std::numbers::pi;
  const Event muons{prompt(13, 50, 0), prompt(-13, 38, pi), prompt(22, 3, pi - 0.05),
                    prompt(22, 9, 1),  prompt(-13, 20, pi), particle(-13, 41.6, 0, pi)};
  CHECK(boson_of(muons)->flavour.pdg == 23);
  CHECK(boson_of(muons)->momentum.e() == near(91, 1e-12));
  CHECK(boson_of(muons, prompt(-24, 1, 0))->flavour.pdg == -24);
  CHECK(boson_of({prompt(21, 9, 0), prompt(24, 7, 0)})->momentum.px() == 7);
  CHECK(boson_of({prompt(11, 40, 0), prompt(-12, 40, pi)})->flavour.pdg == -24);
  CHECK(boson_of({prompt(16, 40, 0), prompt(-15, 40, pi)})->flavour.pdg == 24);
  for (const auto& [a, b] : {std::pair{13, 13}, {-13, -13}, {11, -13}, {12, -13}}) {
    CHECK(!boson_of({prompt(a, 45, 0), prompt(b, 45, pi)}));
  }
  CHECK(!boson_of({prompt(13, 5, 0), prompt(-13, 5, pi)}));
}

TEST_CASE("the library's analyses have their measurements' cuts") {
  using Entries = std::vector<double>;
  constexpr double pi = std::numbers::pi;
  const Event hadrons{particle(211, 10),
                      particle(-321, 12, 0.9),
                      particle(211, 11, 0, 0, Origin::negative, -1),
                      particle(211, 11, 1.1),
                      particle(13, 30, 0, 0, Origin::jet),
                      particle(11, 15),
                      particle(111, 8, 0.3),
                      particle(111, 8, 0.4),
                      particle(-421, 20),
                      particle(421, 20, 1.2),
                      particle(421, 30, 0, 0, Origin::bottom_decay)};
  CHECK(entries_of("charged", hadrons) == Entries{1, 1, 0, 0, 0, 0, 0, 0});
  CHECK(entries_of("pi0", hadrons) == Entries{1, 0, 0});
  CHECK(entries_of("d0", hadrons) == Entries{0, 1, 0, 0});

  const Event jets{particle(111, 170),          particle(111, 130, 1.5, pi),
                   particle(111, 110, 2.9),     particle(211, 2, 1.5, pi - 0.22),
                   particle(211, 0.5, 0, 0.12), particle(22, 60, 0, 0, Origin::jet)};
  CHECK(entries_of("jets", jets) == Entries{1, 1, 0, 0, 0});
  CHECK(entries_of("fragmentation", jets) == Entries{0, 1, 0, 0, 0, 0, 0, 0});
  CHECK(entries_of("shape", jets) == Entries{0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0});
  CHECK(entries_of("dijet_balance", jets) == Entries{0, 0, 0, 1, 0});
  CHECK(entries_of("jet_v2", jets) == Entries{1});
  CHECK(entries_of("photon_jets", jets) == Entries{0, 0, 0, 0, 1, 0});
}

TEST_CASE("each stage of an analysis counts with its own weight") {
  QuenchedEvent event = event_of({particle(211, 5)}, {particle(211, 5)}, 2);
  event.after.weight = 3;
  const Analysis spectrum{"spectrum", fill_pt, two_bins()};
  CHECK(spectrum(final_states(event))["pt"].ratio(0).value().mean == 1.5);
}

TEST_CASE("the correlator and the Z's hadrons keep to their cuts") {
  const Event near_jet{particle(111, 130),       particle(211, 2, 0.1),  particle(211, 3, 0.2),
                       particle(211, 0.9, 0.11), particle(130, 5, 0.12), particle(211, 9, 0.45)};
  CHECK(entries_of("correlator", near_jet) == std::vector<double>{0, 0, 0, 0, 6, 0, 0, 0});

  const auto with_muons = [](double pt, double eta) {
    return Event{particle(13, 70, 0, 0.8, Origin::jet), particle(-13, pt, eta, -0.8, Origin::jet),
                 particle(211, 1.5, 0, 3), particle(211, 1.5, 2.5, 0), particle(211, 2.5, 0, 0)};
  };
  CHECK(entries_of("z_hadrons", with_muons(60, 0)) == std::vector{-0.1, -0.1, -0.1, -0.1, 0.4});
  CHECK(entries_of("z_hadrons", with_muons(19, 1.8)) == std::vector<double>(5));
}
