#include <lbt/medium/ideal.hpp>
#include <lbt/random/stream.hpp>

#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

const Grid& central_lead() {
  static const Grid grid = ideal_medium({.impact_parameter = 3.3});
  return grid;
}

/// The hottest node on the grid's sides and in its last frame.
double hottest_on_the_rim(const Grid& grid) {
  const auto& [tau, x, y, eta] = grid.shape();
  float hottest = 0;
  for (std::size_t n = 0; n < grid.nodes().size(); ++n) {
    const std::size_t i = n / y.count % x.count;
    const std::size_t j = n % y.count;
    if (i % (x.count - 1) == 0 || j % (y.count - 1) == 0 ||
        n / y.count / x.count == tau.count - 1) {
      hottest = std::max(hottest, grid.nodes()[n].temperature);
    }
  }
  return hottest;
}

/// Of Pb+Pb, in arbitrary units.
struct Entropies {
  double participants = 0;  ///< ∫ √(P_A P_B)
  double thicknesses = 0;   ///< ∫ √(T_A T_B)
};

Entropies entropies(double b) {
  static const NuclearOverlap overlap{{}, GlauberCollision{}.cross_section};
  Entropies sums;
  for (int i = 0; i < 40; ++i) {
    for (int j = 0; j < 40; ++j) {
      const double x = 0.35 * (i + 0.5);
      const double y = 0.35 * (j + 0.5);
      sums.participants +=
          std::sqrt(overlap.participant_density(b, x, y) * overlap.participant_density(b, -x, y));
      sums.thicknesses += std::sqrt(overlap.collision_density(b, x, y));
    }
  }
  return sums;
}

}  // namespace

TEST_CASE("an ideal Pb+Pb medium has the temperatures and speeds of an independent program") {
  struct Probe {
    double tau, x, y, temperature, speed;
  };
  for (const Probe& probe : {Probe{2, 0, 0, 0.335, 0},
                             {2, 3, 0, 0.317, 0.07},
                             {2, 5, 0, 0.261, 0.28},
                             {2, 0, 5, 0.283, 0.17},
                             {4, 0, 0, 0.268, 0},
                             {4, 3, 0, 0.249, 0.18},
                             {4, 5, 0, 0.210, 0.45},
                             {4, 0, 5, 0.221, 0.35},
                             {8, 0, 0, 0.198, 0},
                             {8, 3, 0, 0.185, 0.33},
                             {8, 5, 0, 0.172, 0.51},
                             {8, 0, 5, 0.173, 0.47}}) {
    for (const double side : {1, -1}) {
      const ThreeVector place{side * probe.x, side * probe.y, 0};
      const FluidCell cell = central_lead().at({probe.tau, place});
      CHECK(std::abs(cell.temperature - probe.temperature) < 0.002);
      CHECK((cell.flow - probe.speed * place.normalized()).norm() < 0.02);
    }
  }
}

TEST_CASE("an ideal medium's grid holds all of its plasma, and little else") {
  CHECK(hottest_on_the_rim(central_lead()) < 0.165);
  CHECK(hottest_on_the_rim(central_lead()) > 0.16);
  CHECK(central_lead().nodes().size_bytes() < 4'000'000);
}

TEST_CASE("an ideal medium may outgrow the usual edge, 7 fm beyond the nucleus" *
          doctest::test_suite("long")) {
  const Grid wide = ideal_medium(
      {.nucleus = parse_nucleus("O"), .temperature = 0.9, .critical_temperature = 0.11});
  CHECK(wide.shape().x.last() > 2.608 + 7);
  CHECK(hottest_on_the_rim(wide) < 0.11);
}

TEST_CASE("an ideal medium starts at its tau0, with its temperature and its equation of state") {
  const GlauberCollision collision{.temperature = 0.22, .tau0 = 1.5, .critical_temperature = 0.2};
  const Grid grid = ideal_medium(collision, ConformalGas{});
  CHECK(grid.at({1.49, 0, 0, 0}).temperature == 0);
  CHECK(grid.at({1.5, 0, 0, 0}).temperature == near(0.22, 1e-5));
  CHECK(grid.at({1.778, 0, 0, 0}).temperature == near(0.22 * std::cbrt(1.5 / 1.778), 2e-3));
}

TEST_CASE("the entropy of the participants follows ALICE's multiplicity") {
  const auto mean_entropy = [](double from) {
    double sum = 0;
    for (const double percent : {1, 3, 5, 7, 9}) {
      sum += entropies(Centrality{{}, from + percent, 100}.min_impact_parameter()).participants;
    }
    return sum;
  };
  const double central = mean_entropy(0);
  // Over that of 0-10%, from arXiv:1512.06104.
  for (const auto& [from, alice] : {std::pair{10, 0.669}, {30, 0.290}, {50, 0.104}, {60, 0.055}}) {
    CHECK(mean_entropy(from) / central == near(alice, 0.04));
  }
}

TEST_CASE("the participants' entropy falls against the thicknesses' as in an independent program") {
  // Each pair is for one impact parameter, over that at 3.3 fm. The first value tells which.
  const Entropies central = entropies(3.3);
  for (const auto& [thicknesses, participants] :
       {std::pair{0.701, 0.671}, {0.337, 0.293}, {0.147, 0.107}, {0.090, 0.055}}) {
    double b = 8;
    for (int halving = 0; halving < 12; ++halving) {
      b += std::ldexp(entropies(b).thicknesses > thicknesses * central.thicknesses ? 4 : -4,
                      -halving);
    }
    CHECK(entropies(b).participants / central.participants == near(participants, 0.01));
  }
}

TEST_CASE("an ideal medium's vertices are its binary collisions, also outside the plasma") {
  const MediumEnsemble media = ideal_media({.impact_parameter = 13});
  const NuclearOverlap overlap{{}, 1};
  double collisions = 0;
  double x2 = 0;
  double y2 = 0;
  for (int n = 0; n < 3600; ++n) {
    const auto [i, j] = std::div(n, 60);
    const double x = 0.2 * (i + 0.5);
    const double y = 0.2 * (j + 0.5);
    const double both = overlap.thickness(x - 6.5, y) * overlap.thickness(x + 6.5, y);
    collisions += both;
    x2 += both * x * x;
    y2 += both * y * y;
  }
  auto rng = event_stream(1, 0);
  Sample drawn_x2;
  Sample drawn_y2;
  for (int n = 0; n < 100000; ++n) {
    const FourVector vertex = media(rng).vertex;
    drawn_x2.add(vertex.x() * vertex.x());
    drawn_y2.add(vertex.y() * vertex.y());
  }
  const double smearing = std::pow(overlap.reach() / 48, 2) / 12;
  check_mean(drawn_x2, x2 / collisions + smearing);
  check_mean(drawn_y2, y2 / collisions + smearing);
}

TEST_CASE("an ideal medium names a bad value") {
  CHECK_ERROR("-1", ideal_medium({.impact_parameter = -1}));
  CHECK_ERROR("impact parameter of 20 fm", ideal_medium({.impact_parameter = 20}));
  CHECK_ERROR("impact parameter of 1e+300", ideal_media({.impact_parameter = 1e300}));
  CHECK_ERROR("temperature of 490", ideal_medium({.temperature = 490}));
  CHECK_ERROR("tau0 of 1e-09", ideal_medium({.tau0 = 1e-9}));
  CHECK_ERROR("critical temperature", ideal_medium({.critical_temperature = 0}));
  CHECK_ERROR("1e-05 GeV", ideal_medium({.critical_temperature = 1e-5}));
  CHECK_ERROR("cross section", ideal_medium({.cross_section = -40}));
  CHECK_ERROR("skin", ideal_medium({.nucleus = {.skin = 0}}));
}
