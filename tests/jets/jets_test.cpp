#include <lbt/io/event_reader.hpp>
#include <lbt/jets/observables.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/transport/transport.hpp>

#include "support/checks.hpp"
#include "support/physics.hpp"
#include "support/reference.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

Parton in_plane(double energy, double phi, double weight = 1) {
  return {.momentum = massless(energy * std::cos(phi), energy * std::sin(phi), 0),
          .weight = weight};
}

}  // namespace

TEST_CASE("one isolated negative parton is a negative jet in its own direction, and never leads") {
  const JetFinder finder{0.4};
  const Event event{in_plane(30, 2, -1)};
  const std::vector<Jet> jets = finder.jets(event);
  REQUIRE(jets.size() == 1);
  CHECK(jets[0].sign == -1);
  CHECK(jets[0].momentum == event[0].momentum);
  CHECK(!finder.leading_jet(event));
  CHECK(finder.leading_jet({event[0], in_plane(5, 0)}).value().pt() == 5);
  CHECK(!finder.leading_jet({}));
  CHECK(!finder.leading_jet({in_plane(5, 1), in_plane(5, 1, -1)}));
  CHECK_ERROR("-0.3", JetFinder{-0.3});
}

TEST_CASE("jets are the signed sums of their constituents, and add up to the event") {
  const Transport transport{paper_kernel(), Brick{0.4}, {.response = Response::full}};
  for (int n = 0; n < 20; ++n) {
    auto rng = event_stream(1, n);
    Event event{along_x(100),
                {.momentum = massless(0, 0, 20), .weight = 0.5, .formation_time = n % 2 * 9.0}};
    transport.evolve(event, 5, rng);
    FourVector sum;
    std::size_t constituents = 0;
    for (const Jet& jet : JetFinder{0.4}.jets(event)) {
      REQUIRE(largest_component(jet.sign * jet.momentum - total_momentum(jet.constituents)) <
              1e-10);
      sum += jet.sign * jet.momentum;
      constituents += jet.constituents.size();
    }
    CHECK(constituents == event.size());
    CHECK(largest_component(sum - total_momentum(event)) < 1e-10);
  }
}

TEST_CASE("jet observables, by hand") {
  // A jet of 60 + 2 × 10 − 2 × 2 GeV, symmetric about φ = 0.5.
  const Parton initial = along_x(100);
  const auto jet =
      JetFinder{0.3}.leading_jet({in_plane(60, 0.5), in_plane(10, 0.35), in_plane(10, 0.65),
                                  in_plane(2, 0.25, -1), in_plane(2, 0.75, -1), in_plane(20, 2)});
  const double size = 60 + 20 * std::cos(0.15) - 4 * std::cos(0.25);

  JetEnergyLoss loss{initial};
  loss.add(jet);
  loss.add(std::nullopt);
  CHECK(loss.estimate().mean == near((24 + 100) / 2.0, 1e-14));

  JetBroadening broadening{initial, {0, size * std::sin(0.5) - 1e-9, size * std::sin(0.5) + 1e-9}};
  broadening.add(jet);
  broadening.add(std::nullopt);
  CHECK(broadening.content(1).mean == 0.5);

  const Edges z{0, 0.05, 0.12, 0.7, 1};
  JetFragmentation z_jet{z};
  JetFragmentation z_initial{initial, z};
  z_jet.add(jet);
  z_initial.add(jet);
  for (int bin = 0; bin < 4; ++bin) {
    CHECK(z_jet.content(bin).mean == std::array{-2, 0, 2, 1}[bin]);
    CHECK(z_initial.content(bin).mean == std::array{-2, 2, 1, 0}[bin]);
  }

  JetFragmentation up_to_one{Edges{0.9, 1}};
  up_to_one.add(JetFinder{0.3}.leading_jet({initial}));
  CHECK(up_to_one.content(0).mean == 1);

  JetProfile profile{0.3, 3};
  profile.add(jet);
  profile.add(std::nullopt);
  for (int bin = 0; bin < 3; ++bin) {
    CHECK(profile.density(bin).mean == near(std::array{60, 20, -4}[bin] / 7.6, 1e-12));
  }
}

TEST_CASE("jet energy loss matches the reference" * doctest::test_suite("long")) {
  const Transport transport{paper_kernel(), Brick{0.4}};
  const JetFinder finder{0.3};
  for (const Row& row : reference("transport.csv")) {
    if (row.text.at("response") != "recoils") continue;
    Sample with;
    Sample without;
    for (int n = 0; n < 2500; ++n) {
      auto rng = event_stream(1, n);
      Event event{along_x(row["energy"])};
      transport.evolve(event, row["time"], rng);
      with.add(row["energy"] - finder.leading_jet(event).value().momentum.e());
      without.add(row["energy"] -
                  finder.leading_jet(event, Negatives::ignored).value().momentum.e());
    }
    check_mean(with, row["jet_energy_loss"], row["jet_energy_loss_error"]);
    check_mean(without, row["jet_energy_loss_without_negatives"],
               row["jet_energy_loss_without_negatives_error"]);
  }
}

TEST_CASE("the authors' events give their leading jets" * doctest::test_suite("real data")) {
  EventReader positives{real_data("authors_positive.txt"), {.columns = "pdg,px,py,pz,E,_"}};
  EventReader negatives{real_data("authors_negative.txt"), {.columns = "pdg,px,py,pz,E"}};
  const JetFinder finder{0.3};
  for (const Row& row : reference("authors_events_jets.csv")) {
    EventRecord event;
    EventRecord holes;
    REQUIRE((positives.read(event) && negatives.read(holes)));
    event.partons.insert(event.partons.end(), holes.partons.begin(), holes.partons.end());
    CHECK(std::abs(finder.leading_jet(event.partons).value().pt() - row["leading_jet_pt"]) < 1e-4);
    CHECK(std::abs(finder.leading_jet(event.partons, Negatives::ignored).value().pt() -
                   row["leading_jet_pt_without_negatives"]) < 1e-4);
  }
}

TEST_CASE("a jet's PseudoJets have its signs and weights, and cluster into it again") {
  const Event event{{.momentum = massless(50, 0, 0)},
                    {.momentum = massless(9, 9, 9), .weight = 0},
                    {.momentum = massless(4, 1, 0), .weight = -2}};
  CHECK(pseudojets(event).back().user_index() == 2);
  const std::vector<fastjet::PseudoJet> particles = pseudojets(anti_kt_jets(event, 0.4, 10).at(0));
  REQUIRE(particles.size() == 2);
  CHECK(is_negative(particles[0]) != is_negative(particles[1]));
  const SignedRecombiner recombiner;
  const fastjet::ClusterSequence again{particles, {fastjet::cambridge_algorithm, 1.0, &recombiner}};
  CHECK(again.inclusive_jets().at(0).px() == 42);
}
