#include <boost/math/quadrature/gauss.hpp>

#include <lbt/medium/glauber.hpp>
#include <lbt/medium/production_points.hpp>
#include <lbt/random/stream.hpp>

#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// T_A(r) by Gauss's rule, for a plain Woods-Saxon density, whose norm has a closed form.
double thickness_of(const Nucleus& nucleus, double r) {
  const double radius = nucleus.radius;
  const double volume = 4 * std::numbers::pi / 3 * radius *
                        (radius * radius + std::pow(std::numbers::pi * nucleus.skin, 2));
  const auto density = [&](double z) {
    return 1 / (1 + std::exp((std::hypot(r, z) - radius) / nucleus.skin));
  };
  return 2 * nucleus.nucleons / volume *
         boost::math::quadrature::gauss<double, 30>::integrate(density, 0.0, 16.0);
}

double overlap_of(const Nucleus& nucleus, double b, double x, double y) {
  return thickness_of(nucleus, std::hypot(x - b / 2, y)) *
         thickness_of(nucleus, std::hypot(x + b / 2, y));
}

}  // namespace

TEST_CASE("a Glauber medium has the entropy of the overlap, and cools as Bjorken's") {
  const double head_on = thickness_of({}, 0);
  for (const auto& [symbol, b] : {std::pair{"Pb", 0.0}, {"Au", 7.0}, {"Xe", 3.0}}) {
    const Nucleus nucleus = parse_nucleus(symbol);
    const Grid grid = glauber_medium({nucleus, b, 0.45, 0.5, 0.1});
    for (const double tau : {0.501, 0.56, 3.0, 9.0}) {
      for (const auto& [x, y] : {std::pair{0.0, 0.0}, {2.0, -1.0}, {-0.5, 4.0}}) {
        const FluidCell cell = grid.at({tau * std::cosh(1), x, y, tau * std::sinh(1)});
        const double entropy = std::sqrt(overlap_of(nucleus, b, x, y)) / head_on * 0.5 / tau;
        CHECK(cell.temperature == near(0.45 * std::cbrt(entropy), 5e-3));
        CHECK((cell.flow - ThreeVector{0, 0, std::tanh(1)}).norm() < 1e-12);
      }
    }
  }
}

TEST_CASE("a Glauber grid holds all of the plasma, and all of the nucleus") {
  for (const char* symbol : {"Pb", "Au", "Xe", "O"}) {
    const Nucleus nucleus = parse_nucleus(symbol);
    const Grid grid = glauber_medium({.nucleus = nucleus});
    const GridShape& shape = grid.shape();
    const std::size_t middle = shape.x.count / 2;
    CHECK(grid.nodes()[shape.index(shape.tau.count - 1, middle, middle)].temperature < 0.165);
    CHECK(grid.nodes()[shape.index(0, 0, middle)].temperature < 0.165);
    double nucleons = 0;  // head on, T³ ∝ T_A
    for (const GridNode& node : grid.nodes().first(shape.index(1, 0, 0))) {
      nucleons += std::pow(node.temperature / 0.49, 3) * shape.x.step * shape.y.step;
    }
    CHECK(nucleons * thickness_of({}, 0) == near(nucleus.nucleons, 2e-3));
  }
}

TEST_CASE("a Glauber medium's vertices are its binary collisions") {
  const Grid grid = glauber_medium({.impact_parameter = 9});
  double collisions = 0;
  double x2 = 0;
  double y2 = 0;
  for (int i = 0; i < 25; ++i) {
    for (int j = 0; j < 25; ++j) {
      const double x = 0.4 * (i + 0.5);
      const double y = 0.4 * (j + 0.5);
      const double overlap = overlap_of({}, 9, x, y);
      collisions += overlap;
      x2 += overlap * x * x;
      y2 += overlap * y * y;
    }
  }
  const ProductionPoints points{grid};
  auto rng = event_stream(1, 0);
  Sample drawn_x2;
  Sample drawn_y2;
  for (int n = 0; n < 100000; ++n) {
    const FourVector vertex = points(rng);
    drawn_x2.add(vertex.x() * vertex.x());
    drawn_y2.add(vertex.y() * vertex.y());
  }
  const double smearing = std::pow(grid.shape().x.step, 2) / 12;
  check_mean(drawn_x2, x2 / collisions + smearing);
  check_mean(drawn_y2, y2 / collisions + smearing);
}

TEST_CASE("a Glauber medium names a bad value") {
  CHECK_ERROR("'U'", parse_nucleus("U"));
  CHECK_ERROR("-1", glauber_medium({.impact_parameter = -1}));
  CHECK_ERROR("impact parameter of 20 fm", glauber_medium({.impact_parameter = 20}));
  CHECK_ERROR("impact parameter of 1e+300", glauber_medium({.impact_parameter = 1e300}));
  CHECK_ERROR("impact parameter of 9 fm", glauber_medium({parse_nucleus("O"), 9}));
  CHECK_ERROR("temperature of 490", glauber_medium({.temperature = 490}));
  CHECK_ERROR("critical temperature", glauber_medium({.critical_temperature = 0}));
  CHECK_ERROR("skin", glauber_medium({.nucleus = {.skin = 0}}));
}
