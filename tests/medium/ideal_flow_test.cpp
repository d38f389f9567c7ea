#include <lbt/medium/ideal_flow.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Gubser's exact flow of a conformal gas, of the size 1/q = 4.3 fm that suits a
/// heavy nucleus. At τ = 0.6 fm its centre has T = 0.49 GeV.
GridNode gubser(double tau, double x, double y) {
  constexpr double q2 = 1 / (4.3 * 4.3);
  const double r2 = x * x + y * y;
  const double spread = 1 + 2 * q2 * (tau * tau + r2) + std::pow(q2 * (tau * tau - r2), 2);
  const double v_over_r = 2 * q2 * tau / (1 + q2 * (tau * tau + r2));
  const double gamma = 1 / std::sqrt(1 - v_over_r * v_over_r * r2);
  return {static_cast<float>(0.4187 / std::cbrt(tau * spread)),
          static_cast<float>(gamma * v_over_r * x), static_cast<float>(gamma * v_over_r * y)};
}

struct GubserErrors {
  double temperature = 0;  ///< the largest relative one above T_c
  double flow = 0;         ///< the largest of u there
  int nodes = 0;
};

GubserErrors gubser_errors(double spacing) {
  const GridAxis axis{0, spacing, static_cast<std::size_t>(14 / spacing) + 1};
  IdealFlow flow{ConformalGas{}, 0.6, spacing, axis.count,
                 [](double x, double y) { return gubser(0.6, x, y); }};
  GubserErrors worst;
  for (const double tau : {0.6, 1.0, 1.5, 2.0, 3.0, 4.0, 4.5, 5.0}) {
    flow.advance_to(tau);
    for (std::size_t i = 0; i < axis.count; ++i) {
      for (std::size_t j = 0; j < axis.count; ++j) {
        const GridNode exact = gubser(tau, axis.at(i), axis.at(j));
        if (exact.temperature < 0.165) continue;
        const GridNode found = flow.node(i, j);
        REQUIRE(std::isfinite(found.temperature + found.ux + found.uy));
        worst.temperature =
            std::fmax(worst.temperature, std::abs(found.temperature / exact.temperature - 1));
        worst.flow = std::fmax(worst.flow, std::hypot(found.ux - exact.ux, found.uy - exact.uy));
        ++worst.nodes;
      }
    }
  }
  return worst;
}

GridNode uniform_fluid(double, double) {
  return {0.5};
}

}  // namespace

TEST_CASE("an equation of state has s = dP/dT, and the published values") {
  static_assert(EquationOfState<LatticeQcd> && EquationOfState<ConformalGas>);
  static_assert(!EquationOfState<double>);
  const LatticeQcd lattice;
  const ConformalGas gas;
  for (const double t : {0.05, 0.11, 0.154, 0.2, 0.5, 3.0}) {
    const auto slope = [&](const auto& matter) {
      return (matter.pressure(t + 1e-6) - matter.pressure(t - 1e-6)) / 2e-6;
    };
    CHECK(lattice.entropy_density(t) == near(slope(lattice), 1e-7));
    CHECK(gas.entropy_density(t) == near(slope(gas), 1e-7));
  }
  CHECK(lattice.pressure(0.3) == near(3.249, 2e-4));
  CHECK(0.3 * lattice.entropy_density(0.3) - lattice.pressure(0.3) == near(12.86, 4e-4));
  CHECK(lattice.pressure(0.05) == near(lattice.pressure(0.1) / 16, 1e-12));
  CHECK(lattice.pressure(1000) == near(gas.pressure(1000), 1e-4));
}

TEST_CASE("a conformal gas follows Gubser's flow to 0.5%, and converges to it" *
          doctest::test_suite("long")) {
  const GubserErrors coarse = gubser_errors(0.56);
  const GubserErrors usual = gubser_errors(0.28);  // as in a Pb+Pb medium
  const GubserErrors fine = gubser_errors(0.14);
  CHECK(usual.nodes > 1000);
  CHECK(usual.temperature < 0.005);
  CHECK(usual.flow < 0.02);
  // Second order gives 4, and first order 2.
  CHECK(coarse.temperature / usual.temperature > 2.8);
  CHECK(usual.temperature / fine.temperature > 2.8);
}

TEST_CASE("a uniform lattice fluid keeps its entropy, and stays at rest") {
  const LatticeQcd lattice;
  IdealFlow flow{lattice, 0.5, 0.3, 4, &uniform_fluid};
  for (const double tau : {0.5, 0.6, 5.0, 50.0}) {
    flow.advance_to(tau);
    CHECK(flow.tau() == tau);
    const GridNode node = flow.node(3, 1);
    CHECK(tau * lattice.entropy_density(node.temperature) ==
          near(0.5 * lattice.entropy_density(0.5), 2e-3));
    CHECK(std::hypot(node.ux, node.uy) < 1e-12);
  }
}

TEST_CASE("a sharp edge against the vacuum expands without NaN, and no faster than light") {
  IdealFlow flow{LatticeQcd{}, 0.6, 0.25, 40,
                 [](double x, double y) { return GridNode{std::hypot(x, y) < 3 ? 0.5F : 0}; }};
  flow.advance_to(4.6);
  for (std::size_t n = 0; n < 1600; ++n) {
    const GridNode node = flow.node(n / 40, n % 40);
    REQUIRE(std::isfinite(node.temperature + node.ux + node.uy));
  }
  CHECK(flow.node(18, 0).temperature > 0.14);
  CHECK(flow.node(18, 0).ux > 0.5);
  CHECK(flow.node(0, 18).uy == near(flow.node(18, 0).ux, 1e-5));
  CHECK(flow.node(36, 0).temperature < 0.02);
}

TEST_CASE("a flow names a bad value") {
  struct Stiff {
    static double pressure(double t) { return t * t; }
    static double entropy_density(double t) { return 2 * t; }
  };
  CHECK_ERROR("P/e is", IdealFlow{Stiff{}, 0.5, 0.3, 4, &uniform_fluid});
  CHECK_ERROR("-0.5", IdealFlow{LatticeQcd{}, -0.5, 0.3, 4, &uniform_fluid});
  CHECK_ERROR("-0.3", IdealFlow{LatticeQcd{}, 0.5, -0.3, 4, &uniform_fluid});
  CHECK_ERROR("has 2", IdealFlow{LatticeQcd{}, 0.5, 0.3, 2, &uniform_fluid});
  CHECK_ERROR("-3", ConformalGas{-3});
  IdealFlow flow{LatticeQcd{}, 0.5, 0.3, 4, &uniform_fluid};
  CHECK_ERROR("(1, 4)", flow.node(1, 4));
  CHECK_ERROR("0.4", flow.advance_to(0.4));
  CHECK_ERROR("1e+30", flow.advance_to(1e30));
}
