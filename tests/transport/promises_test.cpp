// The bounds and promises that users' policies make, rightly and wrongly.

#include "../../examples/compose/fireball.hpp"
#include "../../examples/compose/kicks.hpp"
#include "transport/policy_checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// A kernel times a factor, with any `max_rate`.
template <class K>
struct Scaled : K {
  double factor;
  double most;
  double rate(const Parton& p, const FluidCell& cell) const { return factor * K::rate(p, cell); }
  double max_rate(Flavour /*flavour*/, double /*hottest*/) const { return most; }
};

struct Vouched : Paper {
  using Promises = lbt::Promises<Vouched, Promise::steady, Promise::batches, Promise::unscaled>;
  double rate_bound(const Parton& p, const Exposure& most) const {
    return Paper::rate_bound(p, most);
  }
};

struct Fluid : OnlyPassage<Grid> {
  using Promises = lbt::Promises<Fluid, Promise::grid>;
  const Grid& grid() const { return medium; }
};

struct Slab : Brick {
  using Promises = lbt::Promises<Slab, Promise::uniform>;
};

struct Bad : Paper {
  using Promises = lbt::Promises<Bad, Promise::steady>;
  double value;
  double rate(const Parton& /*parton*/, const FluidCell& /*cell*/) const { return value; }
};

struct Sliced : Brick {
  using Promises = lbt::Promises<Sliced, Promise::legs>;
  double step;
  Leg leg(const FourVector& x, const ThreeVector& /*v*/, double energy) const {
    return {x.t(), (std::floor(x.t() / step) + 1) * step, {0.4, energy / 0.4, 0.4}, false};
  }
};

struct Hopeful : Bjorken {
  using Promises = lbt::Promises<Hopeful, Promise::legs>;
  FluidCell at(const FourVector& x) const { return {1.5 * Bjorken::at(x).temperature}; }
};

}  // namespace

TEST_CASE("in a brick, a constant rate is exact whatever its `max_rate`") {
  // The variance of a Poisson number is its mean. Several collisions at one stop would raise it.
  const double mean = 3 * 8 * small_angle::rate(Species::gluon, {1e6, 0.4});
  for (const double most : {0.0, 1e9, HUGE_VAL}) {
    check_mean(collisions_in_8_fm(Scaled<Paper>{paper_kernel(), 3, most}, Brick{0.4},
                                  [&](double n) { return std::pow(n - mean, 2); }),
               mean);
  }
}

TEST_CASE("a derived kernel's own `max_rate` counts beside the `rate_bound` that it inherits") {
  check_stops(Scaled<Paper>{paper_kernel(), 3, 9}, fluid());
  check_stops(Scaled<KernelSum<Paper>>{KernelSum{paper_kernel()}, 3, 9}, Brick{0.4});
}

TEST_CASE("a bound that a class writes itself counts, whatever the other is") {
  struct Capped : FullKernel {
    double rate(const Parton& p, const FluidCell& cell) const {
      return std::min(FullKernel::rate(p, cell), 3.0);
    }
    double rate_bound(const Parton& /*parton*/, const Exposure& /*exposure*/) const { return 3; }
  };
  struct Cautious : Threshold {
    static double max_rate(Flavour /*flavour*/, double /*hottest*/) { return 1e9; }
  };
  check_stops(Capped{full_kernel()}, Bjorken{0.4});
  check_stops(Cautious{}, Bjorken{0.4});
  check_stops(Scaled<FullKernel>{full_kernel(), 2, 200}, Brick{0.3});
}

TEST_CASE("a medium with `cell` but no promise is exact, though its passage has no `hottest`") {
  struct Flash {
    static FluidCell cell() { return {0.4}; }
    static FluidCell at(const FourVector& x) { return x.t() < 3 ? cell() : FluidCell{}; }
    static Passage passage(const FourVector& /*x*/, const ThreeVector& /*v*/) { return {0, 3}; }
  };
  check_with_each_kind_of_kernel(Flash{});
  auto rng = event_stream(1, 0);
  Event frozen{along_x(0.2)};
  CHECK(Transport{full_kernel(), Empty<Brick>{Brick{0.4}}}.evolve(frozen, 1000, rng) == 0);
}

TEST_CASE("legs that end on time slices lose nothing to rounding") {
  const double rate = paper_kernel().rate(along_x(100), {0.4});
  for (const double step : {0.1, 0.7}) {
    check_mean(stops_in_batches(paper_kernel(), Sliced{Brick{0.4}, step}, along_x(100), 10, 2000),
               10 * rate);
  }
  for (const double step : {-1.0, std::nan("")}) {
    CHECK_ERROR("`leg` must end",
                stops_in_batches(paper_kernel(), Sliced{Brick{0.4}, step}, along_x(100), 10, 1));
  }
  CHECK_ERROR("never ends",
              stops_in_batches(paper_kernel(), Bjorken{0.4, 0.6, 0}, along_x(100), until_end, 1));
}

TEST_CASE("an inherited overload for many partons does not pass by a changed draw") {
  struct Photons : Paper {
    using Paper::scatter;
    std::optional<Scattering> scatter(const Parton& p, const FluidCell& cell,
                                      RandomStream& rng) const {
      auto outcome = Paper::scatter(p, cell, rng);
      if (outcome) outcome->leading.flavour = {22};
      return outcome;
    }
  };
  auto rng = event_stream(1, 0);
  Event event(50, along_x(100));
  CHECK(Transport{Photons{paper_kernel()}, Brick{0.4}, {Response::leading_only}}.evolve(event, 30,
                                                                                        rng) == 50);

  const ElasticKernel<FixedCoupling, TabulatedRates, Relabelled> kernel{FixedCoupling{0.3}};
  const Event gluons(50, along_x(100));
  std::vector<std::optional<Scattering>> outcomes(50);
  kernel.scatter(gluons, std::vector<FluidCell>(50, {0.4}), outcomes, rng);
  for (const auto& outcome : outcomes) CHECK(outcome.value().channel == Channel::gg_qqbar);
}

TEST_CASE("a user's class that makes our promises gets our events") {
  static_assert(!Promising<Empty<Slab>, Promise::uniform> && !Promising<Slab, Promise::legs>);
  const auto last_product = [](const auto& kernel, const auto& medium) {
    auto rng = event_stream(1, 0);
    Event event(100, along_x(100));
    Transport{kernel, medium}.evolve(event, 6, rng);
    return event.back().momentum;
  };
  const Vouched own{paper_kernel()};
  CHECK(largest_component(last_product(own, Fluid{{{fluid()}}}) -
                          last_product(paper_kernel(), fluid())) < 1e-8);
  CHECK(largest_component(last_product(own, Slab{Brick{0.4}}) -
                          last_product(paper_kernel(), Brick{0.4})) < 1e-8);
  CHECK(transport_coefficients(own, gluon, 10, 0.3).rate ==
        near(own.rate(along_x(10), {0.3}), 1e-5));
}

TEST_CASE("a rate that is negative or not finite is refused by its value") {
  const auto evolve = [](const auto& kernel, const auto& medium, auto... propagator) {
    auto rng = event_stream(1, 0);
    Event event(10, along_x(100));
    return Transport{kernel, medium, {}, propagator...}.evolve(event, 8, rng);
  };
  for (const auto& [value, word] :
       {std::pair{std::nan(""), "is nan/fm"}, {-2.5, "is -2.5/fm"}, {HUGE_VAL, "is inf/fm"}}) {
    const Bad bad{paper_kernel(), value};
    const std::string named = word;
    CHECK_ERROR(named, evolve(bad, Brick{0.4}));
    CHECK_ERROR(named, evolve(bad, fluid()));
    CHECK_ERROR(named, evolve(bad, OnlyAt<Grid>{fluid()}));
    CHECK_ERROR(named, evolve(bad, Brick{0.4}, PoissonSteps{0.1}));
    CHECK_ERROR(named, evolve(Empty<Bad>{bad}, Brick{0.4}));
    CHECK_ERROR(named, evolve(KernelSum{bad, Kicks{.density = 100}}, Brick{0.4}));
    CHECK(evolve(bad, Brick{0}) == 0);
  }
}

TEST_CASE("a medium's wrong temperature, passage or leg is refused") {
  const auto fly = [](const auto& medium) {
    return stops_in_batches(Kicks{.least = 1}, medium, along_x(9), 4, 200);
  };
  struct Vague : Brick {
    Passage passage(const FourVector& /*x*/, const ThreeVector& /*v*/) const {
      return {0, 9, std::nan("")};
    }
  };
  CHECK_ERROR("temperature must be finite and not negative, but is -0.4",
              fly(Altered<Brick>{Brick{0.4}, -1}));
  CHECK_ERROR("`hottest` of the medium's passage", fly(Vague{Brick{0.4}}));
  CHECK_ERROR("medium's `leg`", fly(Hopeful{Bjorken{0.4}}));
}

TEST_CASE("the example's fireball gives the closed form, and its legs hold on any path") {
  // At E ≫ T the rate is aT, and from the axis r = t, so N = a T₀ τ₀^⅓ [3/2 t^⅔ − 3/8 t^(8/3)/R²].
  const auto closed_form = [](double t) {
    return small_angle::rate(Species::gluon, {1e7, 0.45}) * std::cbrt(0.6 * t * t) *
           (1.5 - 0.375 * t * t / 64);
  };
  const Fireball fireball;
  REQUIRE(fireball.at({4, 4, 0, 0}).temperature > 0);
  check_mean(stops_in_batches(paper_kernel(), fireball, along_x(1e7), 4, 100000),
             closed_form(4) - closed_form(0.6));

  auto rng = event_stream(1, 0);
  for (int path = 0; path < 40; ++path) {
    Parton parton =
        parton_of(path % 2 == 0 ? gluon : bottom, (path < 2 ? 1 : 4) * random_direction(rng));
    parton.position = {0, 12 * uniform(rng) - 6, 12 * uniform(rng) - 6, 0};
    if (path == 1) parton.momentum = massive(4.19, 0, 0, 1);
    const double depth = depth_along(full_kernel(), fireball, parton, 30);
    const Sample stops = stops_in_batches(full_kernel(), fireball, parton, 30, 2000);
    CHECK(std::abs(stops.mean() - depth) <= allowed_deviations * std::sqrt(depth / 2000));
  }
}
