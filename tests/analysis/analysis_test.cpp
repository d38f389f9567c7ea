#include <lbt/analysis/leading_parton.hpp>
#include <lbt/analysis/medium_response.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

constexpr double half_turn = std::numbers::pi;

Parton medium_parton(double weight, const FourVector& momentum, const FourVector& position = {}) {
  return {.origin = weight < 0 ? Origin::negative : Origin::recoil,
          .momentum = momentum,
          .position = position,
          .weight = weight};
}

}  // namespace

TEST_CASE("a mean and its error, by hand") {
  Mean mean;
  CHECK(mean.estimate().mean == 0);
  for (const double value : {1e9 + 1, 1e9 + 2, 1e9 + 6}) mean.add(value);
  CHECK(mean.estimate().mean == 1e9 + 3);
  CHECK(mean.estimate().error == near(std::sqrt(7.0 / 3), 1e-7));
  CHECK_ERROR("nan", mean.add(std::nan("")));
}

TEST_CASE("weighted means merge, with negative weights too") {
  Mean first;
  Mean second;
  first.add(1, 2);
  first.add(7, -2);
  second.add(4, 4);
  first += second;
  first += Mean{};
  CHECK(first.estimate().mean == 1);                                       // (2 − 14 + 16)/4
  CHECK(first.estimate().error == near(std::sqrt(288 * 1.5) / 4, 1e-14));  // 4 × 36 + 16 × 9
  CHECK(first.events() == 3);
}

TEST_CASE("entries that cancel within an event leave no error") {
  EventHistogram<1> histogram{Edges{0, 2, 6}};
  for (const double third : {1.0, 3.0}) {
    histogram.fill(5, 1.0);
    histogram.fill(-5, 1.5);
    histogram.fill(third, 4.0);
    histogram.fill(100, 6.0);  // outside
    histogram.fill(100, std::nan(""));
    histogram.end_event();
  }
  CHECK(histogram.content(0).mean == 0);
  CHECK(histogram.content(0).error == 0);
  CHECK(histogram.density(1).mean == 0.5);
  CHECK(histogram.density(1).error == 0.25);
}

TEST_CASE("histograms merge, and weight their events as Mean does") {
  std::array parts{EventHistogram<1>{Edges{0, 1}}, EventHistogram<1>{Edges{0, 1}}};
  Mean truth;
  for (int n = 0; n < 5; ++n) {
    if (n > 0) parts[n % 2].fill(n * n, 0.5);
    parts[n % 2].end_event(3.5 - n);
    truth.add(n * n, 3.5 - n);
  }
  parts[0] += parts[1];
  CHECK(parts[0].content(0).mean == near(truth.estimate().mean, 1e-14));
  CHECK(parts[0].content(0).error == near(truth.estimate().error, 1e-14));
  CHECK_ERROR("different bins", parts[0] += EventHistogram<1>{Edges{0, 2}});
  CHECK_ERROR("1 follows 3", EventHistogram<1>{Edges{0, 3, 1}});
  CHECK(logarithmic_edges(2, 1, 100)[1] == near(10, 1e-14));
  CHECK(logarithmic_edges(1, 100, 1000) == Edges{100, 1000});
}

TEST_CASE("q-hat and energy loss") {
  LeadingParton leading;
  leading.add({.momentum = massless(0, 0, 21)}, {.momentum = massless(3, 4, 12)}, 2);
  LeadingParton other;
  other.add({.momentum = massless(0, 9, 0)}, {.momentum = massless(3, 4, 0)}, 1);
  leading += other;
  CHECK(leading.qhat().mean == near((12.5 + 9) / 2, 1e-14));
  CHECK(leading.energy_loss().mean == 4);
}

TEST_CASE("the energy spectrum subtracts negative partons") {
  EnergySpectrum spectrum{{0, 2, 12}};
  spectrum.add({{.momentum = massless(9, 0, 0)},
                medium_parton(1, massless(0, 5, 0)),
                medium_parton(-1, massless(0, 0, 1))});
  CHECK(spectrum.density(0).mean == -0.5);
  CHECK(spectrum.density(1).mean == near(0.2, 1e-14));
}

TEST_CASE("the energy density is about the initial line, and leaves out the jet") {
  const Parton initial{.momentum = massless(0, 50, 0), .position = {0, 1, 1, 0}};
  EnergyDensity density{initial, {-2, 0, 4}, {0, 1, 3}};
  density.add({{.momentum = massless(0, 48, 0), .position = {3, 1, 4, 0}},
               medium_parton(1, massless(3, 4, 0), {3, 1, 2, 2}),
               medium_parton(-1, massless(0, 3, 0), {3, 1.5, 0, 0})});
  CHECK(density.density(1, 1).mean == near(5 / (half_turn * 8 * 4), 1e-14));
  CHECK(density.density(0, 0).mean == near(-3 / (half_turn * 2), 1e-14));
  CHECK(density.density(1, 0).mean == 0);
}

TEST_CASE("the projected angle covers the full circle") {
  ProjectedAngle angle{
      {.momentum = massless(0, 0, 50)}, 1, 2, linear_edges(4, -half_turn, half_turn)};
  angle.add({medium_parton(1, massless(0.5, 1, 1)),
             medium_parton(-1, massless(-0.5, 1, -1)),
             medium_parton(1, massless(5, 0, -1)),
             {.momentum = massless(1, 0, -1)}});
  const std::array expected{-1, 0, 1, 0};
  for (int bin = 0; bin < 4; ++bin) CHECK(angle.content(bin).mean == expected[bin]);
}
