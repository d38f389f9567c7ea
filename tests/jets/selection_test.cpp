#include <numeric>

#include <lbt/jets/jet_finder.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/transport/transport.hpp>

#include "support/checks.hpp"
#include "support/physics.hpp"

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

/// Returns the number of jets.
std::size_t check_shortcut(const Event& event, double radius, double min_pt) {
  const JetFinder finder{radius};
  const std::vector<Jet> quick = finder.select(event, {.min_pt = min_pt});
  const std::vector<Jet> full = finder.select(event, {.min_pt = min_pt, .full_clustering = true});
  REQUIRE(quick.size() == full.size());
  for (std::size_t i = 0; i < full.size(); ++i) {
    CHECK(quick[i].constituents.size() == full[i].constituents.size());
    CHECK(quick[i].pt() == near(full[i].pt(), 1e-12));
  }
  return full.size();
}

/// Soft particles far from y = 0, so that the event is crowded enough for the shortcut.
Event forward_crowd() {
  Event event;
  for (int n = 0; n < 400; ++n) event.push_back(particle(21, 0.1, 2.4 * n, 4 + 0.01 * n));
  return event;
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

TEST_CASE("jets take the photons and electrons of decays, but no muon or neutrino") {
  Event event{particle(211, 100, 0), particle(22, 1, 0), particle(-11, 2, 0), particle(13, 4, 0),
              particle(12, 8, 0)};
  static_assert(origins.size() == 4 && origins.back() == Origin::radiated);
  for (const Origin origin : detail::all_origins) {
    for (Parton& each : event) each.origin = origin;
    const bool is_prompt = origin != Origin::fragment && origin != Origin::bottom_decay;
    CHECK(JetFinder{0.4}.select(event).at(0).pt() == near(is_prompt ? 100 : 103, 1e-12));
  }
}

TEST_CASE("the rapidity is FastJet's, also for a spacelike jet") {
  for (const double energy : {0.1, 3.0, 4.0, 5.0, 13.0, 13.001, 40.0}) {
    for (const double pz : {-12.0, -4.0, 0.0, 1e-3, 12.0}) {
      const double expected = fastjet::PseudoJet{3, 4, pz, energy}.rap();
      CHECK(rapidity({energy, 3, 4, pz}) == doctest::Approx{expected}.epsilon(1e-12));
    }
  }
  // Subtraction leaves E below |pz| here.
  const Event event{particle(21, 10, 0, 2), particle(21, 4, 0.9, 2, -1),
                    particle(21, 2, 0, 1.2, -1), particle(21, 2, 0, 1.3, -1)};
  const Jet jet = JetFinder{1}.select(event, {.max_rapidity = 4}).at(0);
  const FourVector& p = jet.momentum;
  CHECK(p.e() < p.pz());
  CHECK(rapidity(p) == near(fastjet::PseudoJet{p.px(), p.py(), p.pz(), p.e()}.rap(), 1e-12));
}

TEST_CASE("clustering the hard regions gives the jets of the whole event") {
  const Transport transport{paper_kernel(), Brick{0.4}};
  std::size_t jets = 0;
  double share_clustered = 0;
  for (int n = 0; n < 60; ++n) {
    auto rng = event_stream(1, n);
    const double phi = 0.1047 * n;  // once around, so across the seam at π too
    Event event{particle(21, 130, phi, 0.5), particle(2, 25, phi + 0.01 * n, 0.2),
                particle(21, 90, phi + 3, -0.1 * n)};
    transport.evolve(event, 7, rng);
    for (const double radius : {0.2, 0.4, 0.7, 1.0}) jets += check_shortcut(event, radius, 60);
    std::vector<std::size_t> all(event.size());
    std::iota(all.begin(), all.end(), 0);
    share_clustered += static_cast<double>(detail::HardRegions{event, all, 0.4, 60}.size()) /
                       static_cast<double>(all.size()) / 60;
  }
  CHECK(jets > 300);
  CHECK(share_clustered < 0.5);
}

TEST_CASE("the hard regions hold a jet of soft particles alone, and what a cancellation sends") {
  Event diffuse = forward_crowd();
  for (int n = 0; n < 70; ++n) {
    diffuse.push_back(
        particle(21, 1 + 0.001 * n, 3.1 + 0.2 * std::sin(n), 0.2 * std::cos(2.2 * n)));
  }
  CHECK(check_shortcut(diffuse, 0.4, 50) == 1);

  // The pair's difference points at the jet, 3R away.
  Event distant = forward_crowd();
  distant.insert(distant.end(), {particle(21, 60, 0.54, 0.66), particle(21, 2.006, 1.57),
                                 particle(21, 2, 1.575, 0, -1)});
  CHECK(check_shortcut(distant, 0.4, 50) == 1);
  CHECK(JetFinder{0.4}.select(distant, {.min_pt = 50}).at(0).constituents.size() == 3);
}

TEST_CASE("the hard regions hold a jet of several prongs that is just above the threshold") {
  auto rng = event_stream(1, 0);
  for (int n = 0; n < 1500; ++n) {
    Event event = forward_crowd();
    for (int k = 0; k < 60; ++k) {
      const double pt = k < 4 ? 10 + 20 * uniform(rng) : 2 * exponential(rng);
      const double phi = n + 1.1 * uniform(rng);
      event.push_back(particle(21, pt, phi, 1.1 * uniform(rng)));
    }
    const double hardest = JetFinder{0.4}.select(event).at(0).pt();
    CHECK(check_shortcut(event, 0.4, 0.97 * hardest) > 0);
  }
}
