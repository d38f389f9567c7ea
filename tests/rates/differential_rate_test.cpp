#include <lbt/rates/differential_rate.hpp>

#include "support/checks.hpp"
#include "support/physics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Eq. (9) exactly as printed, by the midpoint rule in θ₂ and φ₂₃, for q g → q g at T = 0.4.
double printed_eq9(double e1, double e3, double theta3, Product product) {
  constexpr double pi = std::numbers::pi;
  constexpr int steps = 700;
  const double mu2 = debye_mass_squared(0.4, 0.3);
  double sum = 0;
  for (int i = 0; i < steps; ++i) {
    const double theta2 = pi * (i + 0.5) / steps;
    for (int j = 0; j < steps; ++j) {
      const double cos23 = std::cos(theta2) * std::cos(theta3) +
                           std::sin(theta2) * std::sin(theta3) * std::cos(pi * (j + 0.5) / steps);
      const double denominator = e1 * (1 - std::cos(theta2)) - e3 * (1 - cos23);
      if (denominator <= 0) continue;
      const double e2 = e1 * e3 * (1 - std::cos(theta3)) / denominator;
      const double s = 2 * e1 * e2 * (1 - std::cos(theta2));
      const double t = -2 * e1 * e3 * (1 - std::cos(theta3));
      if (s < 2 * mu2 || t > -mu2 || t < mu2 - s) continue;
      const Mandelstam invariants =
          product == Product::c ? Mandelstam{s, t, -s - t} : Mandelstam{s, -s - t, t};
      sum += LeadingOrder{}(Channel::qg_qg, invariants) / std::expm1(e2 / 0.4) * e2 * e3 *
             std::sin(theta2) * std::sin(theta3) / denominator;
    }
  }
  const double g4 = std::pow(4 * pi * 0.3, 2);
  return 16 / (16 * e1 * std::pow(2 * pi, 4)) * g4 * sum * 2 * pi * pi / (steps * steps) / hbar_c;
}

}  // namespace

TEST_CASE("the differential rate is Eq. (9) as printed") {
  for (const Product product : {Product::c, Product::d}) {
    const DifferentialRate rate{Channel::qg_qg, product, {.energy = 5, .temperature = 0.4}};
    for (const auto& [energy, theta] : {std::pair{4.0, 0.3}, {1.0, 1.2}, {5.5, 0.4}, {0.4, 2.5}}) {
      CHECK(rate.in_energy_and_angle(energy, theta) ==
            near(printed_eq9(5, energy, theta, product), 2e-3));
    }
  }
}

TEST_CASE("the differential rate integrates to the total, over energy and over angle") {
  for (const ElasticModel& model : {ElasticModel{}, {.cutoff = DebyeScreening{}, .flavours = 2}}) {
    const DifferentialRate rate{
        Channel::gq_gq, Product::d, {.energy = 2, .temperature = 0.3}, model};
    const double total =
        ElasticKernel{FixedCoupling{0.3}, model}.rate(Channel::gq_gq, along_x(2), {0.3});
    const auto in_energy = [&](double energy) { return rate.in_energy(energy); };
    const auto in_angle = [&](double theta) { return rate.in_angle(theta, 0, 8); };
    CHECK(detail::integrate(in_energy, 0, 2, 1e-3) + detail::integrate(in_energy, 2, 8, 1e-3) ==
          near(total, 1e-4));
    CHECK(detail::integrate(in_angle, 0, std::numbers::pi, 1e-3) == near(total, 1e-4));
  }
}

TEST_CASE("far from T and from the incident energy, recoils fall as 1/E^2") {
  const DifferentialRate rate{Channel::qg_qg, Product::d, {.energy = 1e4, .temperature = 0.2}};
  CHECK(std::log(rate.in_energy(80) / rate.in_energy(20)) / std::log(4) == near(-2, 0.05));
}

TEST_CASE("the soft peak is not lost in a range of 10 TeV") {
  const DifferentialRate rate{Channel::gq_gq, Product::d, {.energy = 1e4, .temperature = 0.4}};
  CHECK(rate.in_angle(1, 0, 1e4) == near(rate.in_angle(1, 0, 5) + rate.in_angle(1, 5, 50), 1e-4));
}

TEST_CASE("the differential rate is finite at its edges, and refuses bad input") {
  const DifferentialRate rate{Channel::gg_gg, Product::c, {.energy = 2, .temperature = 0.3}};
  CHECK(rate.in_energy(0) == 0);
  CHECK(rate.in_energy(1e6) == 0);
  CHECK(rate.in_energy_and_angle(2, 0) == 0);
  CHECK(rate.in_angle(0, 0, 1) == 0);
  CHECK(rate.in_energy_and_angle(2, std::numbers::pi) < 1e-15);
  CHECK_ERROR("-1", rate.in_energy(-1));
  CHECK_ERROR("is 4", rate.in_energy_and_angle(1, 4));
  CHECK_ERROR("energy", DifferentialRate{Channel::gg_gg, Product::c, {.temperature = 0.3}});
}
