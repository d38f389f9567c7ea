// Bounds on rates: those that fail, those of a running coupling, and kernels that have none.

#include "support/checks.hpp"
#include "support/flights.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// The rate T p·u/E × (1 + clock), with a bound that may be wrong.
struct Claimed {
  RateBound claim;

  static double rate(const Parton& parton, const FluidCell& cell) {
    return cell.temperature * fluid_frame_energy(parton.momentum, cell) / parton.momentum.e() *
           (1 + parton.position.t() - parton.formation_time);
  }
  RateBound rate_bound(const Parton& /*parton*/, const Exposure& exposure) const {
    return exposure.hottest * claim;
  }
};

/// T falls to 0 within one cell, and all of that is plasma.
Grid grid_without_critical_temperature() {
  const auto node = [](double tau, double x, double y, double /*eta*/) {
    return Eigen::Array4d{std::hypot(x, y) < 3 && tau < 4 ? 0.4 : 0, 0.05 * x, 0.05 * y, 0};
  };
  return make_grid({{0.4, 0.3, 20}, {-15, 0.3, 101}, {-15, 0.3, 101}}, node, 0);
}

template <class K, class M>
void check_depth(const K& kernel, const M& medium, const Parton& parton, int partons = 20000) {
  check_mean(stops_in_batches(kernel, medium, parton, 6, partons),
             depth_along(kernel, medium, parton, 6));
}

}  // namespace

TEST_CASE("a user's bound that grows with the clock is exact, and one that fails throws") {
  const auto check = [](const auto& medium) {
    check_depth(Claimed{{1, 1}}, medium, along_x(10));
    const auto fly = [&](RateBound claim) {
      return stops_in_batches(Claimed{claim}, medium, along_x(10), 6, 5000);
    };
    CHECK_ERROR("above its bound", fly({0.97, 0.97}));
    CHECK_ERROR("above its bound", fly({1, 0}));
    CHECK_ERROR("above its bound", fly({0, 0}));
    CHECK_ERROR("not negative", fly({-1, 1}));
    CHECK_ERROR("nan", fly({1, std::nan("")}));
    CHECK_ERROR("inf", fly({HUGE_VAL, 1}));
  };
  check(Brick{0.3, {0.2, 0.1, 0}});
  check(Bjorken{0.4});
  check(flat_grid());
}

TEST_CASE("the grid's screen bounds the plasma down to a temperature of 0") {
  const Grid grid = grid_without_critical_temperature();
  auto rng = event_stream(1, 0);
  int cold = 0;
  int broken = 0;
  for (int path = 0; path < 300; ++path) {
    const Parton parton{.momentum = massless(10, random_direction(rng))};
    auto paths = grid.paths(1);
    const double start = paths.start(0, parton.position, velocity(parton), 10);
    const auto cell_at = [&](double time) { return grid.at(position_at(parton, start + time)); };
    double edge = 0;
    for (int bit = 8; bit > -30; --bit) {
      if (cell_at(edge + std::exp2(bit)).temperature > 0) edge += std::exp2(bit);
    }
    for (int octave = 1; octave < 22; ++octave) {
      const auto time = static_cast<float>(edge * (1 - std::exp2(-octave)));
      paths.find_cells(0, detail::Floats::Constant(time));
      paths.read_cell(0, paths.fetch_cell(0));
      paths.find_exposures(0);
      const auto [hottest, hardest, temperature] = paths.exposure(0);
      const Exposure met = detail::exposure_in(cell_at(time), parton.momentum);
      cold += met.hottest > 0 && cell_at(time).temperature < 1e-4;
      broken += met.hottest > hottest || met.hardest > hardest || met.temperature > temperature;
    }
  }
  CHECK(cold > 1000);
  CHECK(broken == 0);
  check_depth(full_kernel(), grid, parton_of(gluon, {3, 1, 1}));
}

TEST_CASE("momenta from single precision fail no bound, however far forward") {
  const Transport transport{full_kernel(), flat_grid(), {Response::shower}};
  std::size_t collisions = 0;
  for (int n = 0; n < 60; ++n) {
    auto rng = event_stream(1, n);
    const FourVector p = massless(1, 0.5, std::sinh(6 + 0.05 * n));
    Event event(30, {.momentum = {p.e() * (1 - 3e-7), p.spatial()}});
    collisions += transport.evolve(event, until_end, rng);
  }
  CHECK(collisions > 0);
}

TEST_CASE("flights with a running coupling have the optical depth of their rate") {
  const RadiatingKernel kernel{HeavyQuarkKernel{ElasticKernel{RunningCoupling{0.2, 0.4}}}};
  for (const double p : {1.5, 8.0, 300.0}) {
    check_depth(kernel, flat_grid(), parton_of(gluon, {p, 0.3, p}));
    check_depth(kernel, lumpy_grid(), parton_of(charm, {-p, 0.3, 0}));
  }
}

TEST_CASE("a running coupling that is fixed gives the events of a fixed one") {
  const Transport fixed{full_kernel(), flat_grid(), {Response::net}};
  const Transport either{
      RadiatingKernel{HeavyQuarkKernel{ElasticKernel{RunningCoupling::fixed(0.3)}}},
      flat_grid(),
      {Response::net}};
  const auto evolved = [](const auto& transport, int n) {
    auto rng = event_stream(1, n);
    Event event{along_x(100), parton_of(charm, {0, 20, 5})};
    transport.evolve(event, until_end, rng);
    return event;
  };
#ifdef __FP_FAST_FMA
  constexpr double rounding = 1e-8;  // the compiler fuses as it likes
#else
  constexpr double rounding = 0;
#endif
  const auto same = [](const Parton& a, const Parton& b) {
    return a.flavour == b.flavour && largest_component(a.momentum - b.momentum) <= rounding;
  };
  for (int n = 0; n < 20; ++n) {
    const Event a = evolved(fixed, n);
    const Event b = evolved(either, n);
    CHECK(std::equal(a.begin(), a.end(), b.begin(), b.end(), same));
  }
}

TEST_CASE("what derives from our kernels and couplings inherits no promise") {
  struct Doubled : ElasticKernel<FixedCoupling> {
    double rate(const Parton& parton, const FluidCell& cell) const {
      return 2 * ElasticKernel::rate(parton, cell);
    }
  };
  static_assert(!BoundedRate<Doubled> && Kernel<Doubled>);
  // Its `max_rate` is too low, so a candidate stands for several scatterings.
  const Doubled doubled{paper_kernel()};
  check_depth(doubled, flat_grid(), along_x(30));
  CHECK_ERROR("above its bound",
              stops_in_batches(KernelSum{doubled}, Brick{0.3}, along_x(30), 6, 100));

  struct Rising : FixedCoupling {
    double alpha_s(double energy, double /*temperature*/) const {
      return max_alpha_s() * (energy < 3 ? 0.2 : 1);
    }
  };
  for (const double energy : {0.5, 30.0}) {
    check_depth(ElasticKernel{Rising{FixedCoupling{0.5}}}, Bjorken{0.4}, along_x(energy));
  }

  struct Louder : FullKernel {
    double rate(const Parton& parton, const FluidCell& cell) const {
      return 2 * FullKernel::rate(parton, cell);
    }
  };
  CHECK_ERROR("check `rate_bound`",
              stops_in_batches(Louder{full_kernel()}, Brick{0.3}, along_x(9), 6, 100));
}

TEST_CASE("an inelastic kernel with `max_rate` alone follows its rate, in a derived medium too") {
  struct Waning {
    static double rate(const Parton& parton, const FluidCell& cell) {
      return 5 * cell.temperature / (1 + parton.position.t());
    }
    static double max_rate(Flavour /*flavour*/, double temperature) { return 5 * temperature; }
    static double debye_mass_squared(const Parton&, const FluidCell&) { return 0; }
    static std::optional<Interaction> interact(const Parton&, const FluidCell&, RandomStream&) {
      return {};
    }
  };
  struct Cooler : Bjorken {
    FluidCell at(const FourVector& x) const { return {Bjorken::at(x).temperature / 2}; }
  };
  static_assert(InelasticKernel<Waning>);
  check_mean(stops_in_batches(Waning{}, Brick{0.3}, along_x(9), 6, 20000), 1.5 * std::log(7));
  check_depth(Waning{}, Cooler{Bjorken{0.4}}, along_x(9));
  check_depth(paper_kernel(), Cooler{Bjorken{0.4}}, along_x(3));
}
