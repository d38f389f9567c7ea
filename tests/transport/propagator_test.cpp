#include <lbt/lbt.hpp>

#include "support/checks.hpp"
#include "support/grids.hpp"
#include "support/physics.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// The number of scatterings that a propagator finds for a parton that never changes.
template <class P, class M>
Sample count_stops(const P& propagator, const M& medium, const Parton& start, double until,
                   int events) {
  auto rng = event_stream(1, 0);
  Sample counts;
  for (int i = 0; i < events; ++i) {
    Parton parton = start;
    int count = 0;
    while (const Stop stop = propagator.advance(parton, until, paper_kernel(), medium, rng)) {
      count += stop.scatterings;
    }
    counts.add(parton.position.t() == until ? count : std::nan(""));
  }
  return counts;
}

/// ∫ Γ dt along the straight path, by the midpoint rule.
template <class M>
double optical_depth(const M& medium, const Parton& parton, double until) {
  constexpr int steps = 200000;
  double sum = 0;
  for (int i = 0; i < steps; ++i) {
    sum += paper_kernel().rate(parton, medium.at(position_at(parton, until * (i + 0.5) / steps)));
  }
  return sum * until / steps;
}

/// Hides all of a medium but `at`.
template <class M>
struct Blind {
  M medium;
  FluidCell at(const FourVector& position) const { return medium.at(position); }
};

/// Within errors, and with errors that would show a bias of 0.5%.
void check_unbiased(const Sample& sample, double truth) {
  check_mean(sample, truth);
  CHECK(allowed_deviations * sample.error() < 0.005 * truth);
}

}  // namespace

TEST_CASE("in a brick, the three propagators give their known means") {
  const Brick brick{0.4};
  const double rate = paper_kernel().rate(along_x(100), brick.cell());
  check_unbiased(count_stops(ContinuousTime{}, brick, along_x(100), 8, 70000), 8 * rate);
  check_mean(count_stops(PoissonSteps{0.7}, brick, along_x(100), 8, 30000), 8 * rate);
  const Sample one_per_step = count_stops(OnePerStep{0.1}, brick, along_x(100), 8, 10000);
  check_mean(one_per_step, -80 * std::expm1(-0.1 * rate));
  CHECK(one_per_step.mean() / (8 * rate) == near(0.93, 0.01));
}

TEST_CASE("the first flight is exponential, and starts at the formation time") {
  auto rng = event_stream(1, 0);
  const auto check = [&](const auto& medium) {
    const double rate = paper_kernel().rate(along_x(100), {0.4});
    std::vector<double> counts(20);
    for (int i = 0; i < 40000; ++i) {
      Parton parton = along_x(100);
      parton.formation_time = 2;
      ContinuousTime{}.advance(parton, 100, paper_kernel(), medium, rng);
      counts.at(
          static_cast<int>(std::floor(-20 * std::expm1(-rate * (parton.position.x() - 2))))) += 1;
    }
    check_counts(counts, std::vector<double>(20, 2000));
  };
  check(Brick{0.4});
  check(Blind<Brick>{Brick{0.4}});
}

TEST_CASE("a finite brick is entered and left") {
  const Brick slab{0.4, {0., 0., 0.}, Box{{2., -1., -1.}, {5., 1., 1.}}};
  const double depth = 3 * paper_kernel().rate(along_x(100), slab.cell());
  check_mean(count_stops(ContinuousTime{}, slab, along_x(100), 8, 50000), depth);
  check_mean(count_stops(PoissonSteps{0.01}, slab, along_x(100), 8, 2000), depth);
  CHECK(count_stops(ContinuousTime{}, slab, {.momentum = massless(0, 100, 0)}, 8, 100).mean() == 0);
}

TEST_CASE("a user's uniform medium may have begun in the past") {
  struct Flash {
    static FluidCell cell() { return {0.4}; }
    static FluidCell at(const FourVector& x) { return x.t() < 5 ? cell() : FluidCell{}; }
    static Passage passage(const FourVector&, const ThreeVector&) { return {0, 5, 0.4}; }
  };
  check_mean(count_stops(ContinuousTime{}, Flash{}, along_x(100), 8, 10000),
             5 * paper_kernel().rate(along_x(100), {0.4}));
}

TEST_CASE("Bjorken flow gives the closed form, at any rapidity and on a grid") {
  // At E ≫ T the rate is aT, so N = (3/2) a T₀ τ₀^⅓ (τ^⅔ − τ₀^⅔) along any line from the origin.
  const auto closed_form = [](double tau) {
    return 1.5 * small_angle::rate(Species::gluon, {1e7, 0.4}) * std::cbrt(0.6) *
           (std::cbrt(tau * tau) - std::cbrt(0.36));
  };
  const Bjorken bjorken{0.4, 0.6};
  const Parton forward{.momentum = massless(1e7, 0, 1e7 * std::sinh(4))};
  check_unbiased(count_stops(ContinuousTime{}, bjorken, along_x(1e7), 20, 150000),
                 closed_form(0.6 * std::pow(0.4 / 0.165, 3)));
  check_unbiased(count_stops(ContinuousTime{}, bjorken, forward, 100, 250000),
                 closed_form(100 / std::cosh(4)));

  const Grid copy =
      make_grid({{0.6, 0.05, 200}, {-20, 40, 2}, {-20, 40, 2}}, [](double tau, auto...) {
        return Eigen::Array4d{0.4 * std::cbrt(0.6 / tau), 0, 0, 0};
      });
  check_unbiased(count_stops(ContinuousTime{}, copy, along_x(1e7), 8, 150000), closed_form(8));
  check_unbiased(count_stops(ContinuousTime{}, copy, forward, 100, 250000),
                 closed_form(100 / std::cosh(4)));
}

TEST_CASE("a varying medium has no step bias, whatever the step" * doctest::test_suite("long")) {
  const Grid grid = lumpy_grid();
  const Parton parton{.momentum = massless(20, 3, 5), .position = {0, -3, 0, 0}};
  const double depth = optical_depth(grid, parton, 6);
  check_unbiased(count_stops(ContinuousTime{}, grid, parton, 6, 250000), depth);
  check_unbiased(count_stops(ContinuousTime{1.0}, Blind<Grid>{grid}, parton, 6, 300000), depth);
  for (const double step : {0.3, 0.1, 0.03}) {
    check_mean(count_stops(ContinuousTime{step}, Blind<Grid>{grid}, parton, 6, 20000), depth);
  }
}

TEST_CASE("a parton leaves the medium and enters it again") {
  const Grid two_spots =
      make_grid({{0.5, 10, 2}, {0, 0.5, 21}, {-1, 2, 2}}, [](double, double x, auto...) {
        return Eigen::Array4d{std::abs(x - 2) < 1 || std::abs(x - 8) < 1 ? 0.4 : 0, 0, 0, 0};
      });
  const double depth = optical_depth(two_spots, along_x(100), 10);
  CHECK(depth == near(2 * optical_depth(two_spots, along_x(100), 5), 1e-3));
  check_mean(count_stops(ContinuousTime{}, two_spots, along_x(100), 10, 50000), depth);
}

TEST_CASE("a parton from the origin along the beam never meets Bjorken flow") {
  for (const double pz : {100.0, -100.0}) {
    const Parton parton{.momentum = massless(0, 0, pz)};
    CHECK(count_stops(ContinuousTime{}, Bjorken{0.4}, parton, 8, 10).mean() == 0);
    CHECK(count_stops(ContinuousTime{}, lumpy_grid(), parton, 8, 10).mean() == 0);
    CHECK(count_stops(PoissonSteps{0.1}, Bjorken{0.4}, parton, 8, 10).mean() == 0);
  }
}

TEST_CASE("a kernel or a medium derived from ours is taken at its own word") {
  struct Doubled : ElasticKernel<FixedCoupling> {
    double rate(const Parton& parton, const FluidCell& cell) const {
      return 2 * ElasticKernel::rate(parton, cell);
    }
    double max_rate(Flavour flavour, double temperature) const {
      return 2 * ElasticKernel::max_rate(flavour, temperature);
    }
  };
  struct Hotter : Grid {
    FluidCell at(const FourVector& x) const {
      return {2 * Grid::at(x).temperature, Grid::at(x).flow};
    }
    Passage passage(const FourVector& x, const ThreeVector& v) const {
      const Passage cooler = Grid::passage(x, v);
      return {cooler.begin, cooler.end, 2 * cooler.hottest};
    }
  };
  const auto check = [](const auto& kernel, const auto& medium) {
    const Parton parton = along_x(1e6);  // so that it hardly changes, and the rate is linear in T
    Sample scatterings;
    for (int n = 0; n < 1000; ++n) {
      auto rng = event_stream(1, n);
      Event event(10, parton);
      const std::size_t count =
          Transport{kernel, medium, {Response::leading_only}}.evolve(event, 6, rng);
      scatterings.add(static_cast<double>(count) / 10);
    }
    check_mean(scatterings, 2 * optical_depth(lumpy_grid(), parton, 6));
  };
  check(Doubled{paper_kernel()}, lumpy_grid());
  check(paper_kernel(), Hotter{lumpy_grid()});
}

TEST_CASE("a user's rates are not asked in vacuum") {
  struct Constant {
    static double rate(const Parton&, const FluidCell&) { return 1; }
    static double max_rate(Flavour, double) { return 1; }
  };
  const Blind<Brick> slab{Brick{0.3, {}, Box{{-9, -9, -9}, {2, 9, 9}}}};
  auto rng = event_stream(1, 0);
  Sample stops;
  for (int n = 0; n < 2000; ++n) {
    Parton parton = along_x(100);
    int count = 0;
    while (ContinuousTime{}.advance(parton, 8, Constant{}, slab, rng)) ++count;
    stops.add(count);
  }
  check_mean(stops, 2);
}

TEST_CASE("a parton scatters along either edge of a hot grid") {
  const Grid grid = make_grid({{0.5, 1, 6}, {-5, 1, 11}, {-5, 1, 6}}, [](auto...) {
    return Eigen::Array4d{0.4, 0, 0, 0};
  });
  for (const double y : {0.0, -5.0}) {
    const Parton parton{.momentum = massless(1e6, 0, 0), .position = {0, 0, y, 0}};
    const double depth = optical_depth(grid, parton, 4);
    check_mean(count_stops(ContinuousTime{}, grid, parton, 4, 2000), depth);
    Sample untouched;  // after one scattering, it may leave
    for (int n = 0; n < 2000; ++n) {
      auto rng = event_stream(1, n);
      Event event{parton};
      untouched.add(Transport{paper_kernel(), grid}.evolve(event, 1, rng) == 0 ? 1 : 0);
    }
    check_mean(untouched, std::exp(-optical_depth(grid, parton, 1)));
  }
}

TEST_CASE("propagators refuse a flight that would never end") {
  CHECK_ERROR("-0.1", PoissonSteps{-0.1});
  CHECK_ERROR("steps", count_stops(OnePerStep{1e-12}, Brick{0.4}, along_x(100), 8, 1));
  CHECK_ERROR("steps",
              count_stops(ContinuousTime{}, Blind<Bjorken>{Bjorken{0.4}}, along_x(100), 1e30, 1));
  CHECK_ERROR("inf", count_stops(ContinuousTime{}, Brick{0.4}, along_x(100), HUGE_VAL, 1));
}
