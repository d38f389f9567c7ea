#include <lbt/jets/jet_finder.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/transport/transport.hpp>

#include "support/checks.hpp"
#include "support/physics.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// The pT that a 100 GeV gluon's jet loses at T = 0.4 GeV, for R = 0.3.
struct JetLosses {
  Sample jet;
  /// Less the loss of a cone about the leading parton. The cone is a linear sum, so noise leaves
  /// its mean alone; a jet finder would pick the highest fluctuation.
  Sample beyond_cone;
};

JetLosses jet_losses(Response response, double time, int events, std::uint64_t seed) {
  const Transport transport{paper_kernel(), Brick{0.4}, {.response = response}};
  const JetFinder finder{0.3};
  JetLosses losses;
  for (int n = 0; n < events; ++n) {
    auto rng = event_stream(seed, n);
    Event event{along_x(100)};
    transport.evolve(event, time, rng);
    const FourVector axis = event[0].momentum;
    FourVector cone;
    for (const Parton& parton : event) {
      const FourVector& p = parton.momentum;
      const double phi = std::atan2(axis.px() * p.py() - axis.py() * p.px(),
                                    axis.px() * p.px() + axis.py() * p.py());
      if (std::hypot(phi, rapidity(p) - rapidity(axis)) < 0.3) cone += parton.weight * p;
    }
    const double pt = finder.leading_jet(event).value().pt();
    losses.jet.add(100 - pt);
    losses.beyond_cone.add(std::hypot(cone.px(), cone.py()) - pt);
  }
  return losses;
}

}  // namespace

TEST_CASE("with the net response, a jet loses what a cone about its leading parton does" *
          doctest::test_suite("long")) {
  // A jet also follows a hard recoil, so even without noise it keeps about 1% more than the cone.
  const JetLosses net = jet_losses(Response::net, 10, 5000, 1);
  CHECK(std::abs(net.beyond_cone.mean()) + allowed_deviations * net.beyond_cone.error() <
        0.02 * net.jet.mean());
  check_same_mean(net.beyond_cone, jet_losses(Response::recoils, 10, 2000, 2).beyond_cone);
}

TEST_CASE("with the net response, a jet loses what it does with the full one while that is quiet" *
          doctest::test_suite("long")) {
  check_same_mean(jet_losses(Response::net, 4, 40000, 1).jet,
                  jet_losses(Response::full, 4, 20000, 2).jet);
}
