#include <fstream>

#include <lbt/rates/integrated_rates.hpp>
#include <lbt/rates/small_angle.hpp>

#include "support/checks.hpp"
#include "support/physics.hpp"
#include "support/reference.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

Parton incident_for(Channel channel, double energy) {
  return along_x(energy, incident_species(channel) == Species::gluon ? gluon : up);
}

}  // namespace

TEST_CASE_TEMPLATE("rates match the reference to 1e-5", R, TabulatedRates, IntegratedRates) {
  for (const double alpha_s : {0.15, 0.3}) {
    const ElasticKernel<FixedCoupling, R> kernel{FixedCoupling{alpha_s}};
    for (const Row& row : reference("rates.csv")) {
      if (row["alpha_s"] != alpha_s) continue;
      const FluidCell cell{.temperature = row["temperature"]};
      double sum = 0;
      for (const Channel channel : channels) {
        const double expected = row[std::string{name(channel)}];
        CHECK(kernel.rate(channel, incident_for(channel, row["energy"]), cell) ==
              near(expected, 1e-5));
        sum += expected;
      }
      CHECK(kernel.rate(along_x(row["energy"]), cell) +
                kernel.rate(along_x(row["energy"], anti(strange)), cell) ==
            near(sum, 1e-5));
    }
  }
}

TEST_CASE("the table is within 1e-5 of the integral wherever a rate exceeds 1e-6 of its peak") {
  for (const ElasticModel& model : varied_models()) {
    const TabulatedRates table{model};
    const IntegratedRates integral{model};
    for (const Channel channel : channels) {
      std::vector<std::pair<double, double>> exact;
      double peak = 0;
      for (int step = -21; step < 62; ++step) {  // from 6e-5 to 2e12, past the table's end
        const double kappa = std::pow(1.59, step);
        peak =
            std::max(peak, exact.emplace_back(kappa, integral.reduced_rate(channel, kappa)).second);
      }
      for (const auto& [kappa, rate] : exact) {
        if (rate > 1e-6 * peak) {
          CHECK(table.reduced_rate(channel, kappa) == near(rate, 1e-5));
        } else {
          CHECK(table.reduced_rate(channel, kappa) <= 1.1e-6 * peak);
        }
      }
    }
  }
}

TEST_CASE("no kappa is out of range") {
  for (const ElasticModel& model : varied_models()) {
    const TabulatedRates table{model};
    CHECK(table.reduced_rate(Species::gluon, 0) == 0);
    CHECK(table.reduced_rate(Species::gluon, 1e-300) < 1e-100);
    CHECK(table.reduced_rate(Species::quark, HUGE_VAL) <=
          1.001 * table.reduced_rate(Species::quark, 1e9));
  }
  CHECK(TabulatedRates{}.reduced_rate(Species::gluon, 1e300) ==
        near(IntegratedRates{}.reduced_rate(Species::gluon, 1e300), 1e-5));
}

TEST_CASE("rates scale with the temperature at fixed E/T") {
  for (const double energy : {0.3, 7.0, 900.0}) {
    CHECK(paper_kernel().rate(along_x(3.7 * energy), {3.7 * 0.2}) ==
          near(3.7 * paper_kernel().rate(along_x(energy), {0.2}), 1e-12));
  }
}

TEST_CASE("the rate in a flow is that of Eq. (11)") {
  const ThreeVector flow{0.5, -0.6, 0.3};
  const Parton parton = along_x(5);
  const Parton at_rest{.momentum = boosted(parton.momentum, -flow)};
  CHECK(paper_kernel().rate(parton, {0.3, flow}) * 5 ==
        near(paper_kernel().rate(at_rest, {0.3}) * at_rest.momentum.e(), 1e-12));
}

TEST_CASE("a running coupling gives the rate of its local value, under max_rate") {
  const RunningCoupling running;
  const ElasticKernel kernel{running};
  const ElasticKernel fixed{FixedCoupling{running.alpha_s(30, 0.3)}};
  CHECK(kernel.rate(along_x(30), {0.3}) == near(fixed.rate(along_x(30), {0.3}), 1e-12));
  for (const ElasticModel& model : varied_models()) {
    const ElasticKernel varied{running, model};
    for (int step = -60; step < 200; ++step) {
      CHECK(varied.rate(along_x(std::pow(1.1, step), up), {0.3}) <= varied.max_rate(up, 0.3));
    }
  }
}

TEST_CASE("totals tend to Eqs. (7) and (8), for every N_f and both cutoffs") {
  const Conditions conditions{.energy = 1e7, .temperature = 0.4};
  CHECK(small_angle::rate(Species::gluon, conditions) ==
        near(42 * 3 * 1.2020569 * 0.09 * 0.064 / (std::numbers::pi * 0.904778684 * hbar_c), 1e-7));
  for (const int flavours : {0, 1, 3, 6}) {
    for (const ElasticModel& model :
         {ElasticModel{.flavours = flavours}, {.cutoff = DebyeScreening{}, .flavours = flavours}}) {
      const ElasticKernel kernel{FixedCoupling{0.3}, model};
      CHECK(kernel.rate(along_x(1e7), {0.4}) ==
            near(small_angle::rate(Species::gluon, conditions, flavours), 1e-4));
      if (flavours == 0) continue;
      CHECK(kernel.rate(along_x(1e7, down), {0.4}) ==
            near(small_angle::rate(Species::quark, conditions, flavours), 1e-4));
    }
  }
}

TEST_CASE("the small-angle formulas are those printed in the paper") {
  constexpr double pi = std::numbers::pi;
  const Conditions conditions{.energy = 100, .temperature = 0.4};
  const double mu2 = 0.904778684;
  const double logarithm = std::log(2 * 2.5 * 100 * 0.4 / (4 * mu2));
  CHECK(small_angle::cross_section(Species::gluon, Species::gluon, 2, 0.3) ==
        near(9.0 / 4 * 2 * pi * 0.09 / 4, 1e-12));
  CHECK(small_angle::cross_section(Species::quark, Species::quark, 2, 0.3) ==
        near(4.0 / 9 * 2 * pi * 0.09 / 4, 1e-12));
  CHECK(small_angle::qhat(Species::gluon, conditions, 2.5) ==
        near(3 * 42 * 1.2020569 / pi * 0.09 * 0.064 * logarithm / hbar_c, 1e-7));
  CHECK(small_angle::rate_over_twice_energy(Species::gluon, conditions) ==
        near(3 * 3 * pi * 0.09 / (2 * mu2) * 0.16 / hbar_c, 1e-7));
  CHECK(small_angle::energy_loss(Species::quark, conditions, 2.5) ==
        near(4.0 / 3 * 3 * pi / 2 * 0.09 * 0.16 * logarithm / hbar_c, 1e-7));
  CHECK_ERROR("-1", small_angle::rate(Species::gluon, {.energy = 1, .temperature = -1}));
}

TEST_CASE("the authors' totals are within 1% from E = 15 T" * doctest::test_suite("real data")) {
  std::ifstream file{real_data("authors_ratedata.txt")};
  int compared = 0;
  for (std::array<double, 15> row{}; file >> row[0];) {
    for (std::size_t i = 1; i < row.size(); ++i) file >> row[i];
    const FluidCell cell{.temperature = 0.1 + 0.02 * row[0]};
    const double energy = std::exp(row[1] - 2);
    if ((row[0] != 5 && row[0] != 15 && row[0] != 25) || energy < 15 * cell.temperature) continue;
    CHECK(paper_kernel().rate(along_x(energy), cell) == near(row[3] / hbar_c, 0.01));
    CHECK(paper_kernel().rate(along_x(energy, up), cell) == near(row[8] / hbar_c, 0.01));
    ++compared;
  }
  CHECK(compared == 14);
}
