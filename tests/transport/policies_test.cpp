// Our policies as users take them: as they are, derived from, changed, and wrapped.

#include "../../examples/compose/fireball.hpp"
#include "../../examples/compose/kicks.hpp"
#include "support/checks.hpp"
#include "support/flights.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

template <class Base>
struct Empty : Base {};

template <class Base>
struct Derived : Base {
  using Base::Base;
};

/// Its rate switches on at 2 fm, under the bounds that it inherits.
template <class K>
struct Late : K {
  double rate(const Parton& parton, const FluidCell& cell) const {
    return parton.position.t() < 2 ? 0 : K::rate(parton, cell);
  }
};

/// Forwards what a kernel must have.
template <class K>
struct BareKernel {
  K kernel;

  double rate(const Parton& p, const FluidCell& cell) const { return kernel.rate(p, cell); }
  auto rate_bound(const Parton& p, const Exposure& most) const {
    return kernel.rate_bound(p, most);
  }
  double debye_mass_squared(const Parton& p, const FluidCell& cell) const {
    return kernel.debye_mass_squared(p, cell);
  }
  auto scatter(const Parton& p, const FluidCell& cell, RandomStream& rng) const requires Kernel<K> {
    return kernel.scatter(p, cell, rng);
  }
  auto interact(const Parton& p, const FluidCell& cell,
                RandomStream& rng) const requires Process<K> {
    return kernel.interact(p, cell, rng);
  }
};

/// Its plasma ends at 2 fm.
template <class M>
struct Brief : M {
  FluidCell at(const FourVector& x) const { return x.t() < 2 ? M::at(x) : FluidCell{}; }
};

/// From 1.5 fm on it is much cooler, which raises p·u/T in the middle of any leg of its base.
template <class M>
struct Chilled : M {
  FluidCell at(const FourVector& x) const {
    const FluidCell cell = M::at(x);
    return {(x.t() < 1.5 ? 1 : 0.3) * cell.temperature, cell.flow};
  }
};

/// With a slab of plasma beside the grid's, which is no hotter than its passage allows.
struct Spotted : Grid {
  FluidCell at(const FourVector& x) const {
    return std::abs(x.x() - 11) < 0.4 ? FluidCell{0.2} : Grid::at(x);
  }
};

/// A rate that the bound on p·u/T switches off.
struct Threshold {
  static double rate(const Parton& parton, const FluidCell& cell) {
    return cell.temperature > 0 && fluid_frame_energy(parton.momentum, cell) > 9 * cell.temperature
               ? 1
               : 0;
  }
  static double rate_bound(const Parton& /*parton*/, const Exposure& most) {
    return most.hardest > 9 ? 1 : 0;
  }
};

/// Its temperature is scaled and its place moved, and it changes in the passage only what it must.
template <class M>
struct Altered : M {
  double factor = 1;
  double shift = 0;

  FluidCell at(const FourVector& x) const {
    const FluidCell cell = M::at(x - FourVector{0, shift, 0, 0});
    return {factor * cell.temperature, cell.flow};
  }
  Passage passage(const FourVector& x, const ThreeVector& v) const {
    Passage ahead = M::passage(x, v);
    ahead.hottest *= std::max(factor, 1.0);
    return ahead;
  }
};

const Grid& fluid() {
  static const Grid shared = flat_grid();
  return shared;
}

/// The stops of a hard and of a soft parton against ∫Γ dt. Where the medium gives a bound, each
/// stop must also be a single collision, which makes their times exact and not only their mean.
template <class K, class M>
void check_stops(const K& kernel, const M& medium, const FourVector& start = {}) {
  INFO(doctest::String{__PRETTY_FUNCTION__});
  for (Parton parton : {along_x(100), parton_of(gluon, {-1.2, 0.7, 0.5})}) {
    parton.position = start;
    int most = 0;
    check_mean(stops_in_batches(kernel, medium, parton, 4, 1000, &most),
               depth_along(kernel, medium, parton, 4, 4000));
    CHECK((most <= 1 || !BoundedMedium<M>));
  }
}

/// The kernel's own scatterings of the leading parton in a Transport, less ∫Γ dt along the path
/// that it really took, where Γ is `rate`.
template <class K, class M, class Rate, class P = ContinuousTime>
void check_collisions(const K& kernel, const M& medium, Rate rate, P propagator = P{},
                      double energy = 100, int events = 100) {
  INFO(doctest::String{__PRETTY_FUNCTION__});
  const Transport transport{kernel, medium, {Response::leading_only, 0}, propagator};
  Sample excess;
  for (int n = 0; n < events; ++n) {
    auto rng = event_stream(1, n);
    Event event(20, along_x(energy));
    Event last = event;
    double sum = 0;
    transport.evolve(event, 4, rng, [&](const Observation& seen) {
      sum += (seen.radiated || seen.process != 0 ? 0 : 1) -
             depth_along(rate, medium, last[seen.index], seen.incident.position.t(), 20);
      last[seen.index] = seen.outcome.leading;
    });
    for (const Parton& parton : last) sum -= depth_along(rate, medium, parton, 4, 20);
    excess.add(sum / 20);
  }
  check_mean(excess, 0);
}

template <class K>
void check_in_each_kind_of_medium(const K& kernel) {
  check_stops(kernel, Brick{0.4, {0.2, -0.1, 0}});
  check_stops(kernel, Bjorken{0.4});
  check_stops(kernel, fluid());
  check_stops(kernel, OnlyPassage<Brick>{{Brick{0.4}}});
  check_stops(kernel, OnlyAt<Grid>{fluid()});
}

template <class K, class Elastic>
void check_kernel(const K& kernel, const Elastic& elastic) {
  const auto check = [](const auto& variant, const auto& rate) {
    check_in_each_kind_of_medium(variant);
    check_collisions(variant, fluid(), rate);
  };
  check(kernel, elastic);
  check(Empty<K>{kernel}, elastic);
  check(Late<K>{kernel}, Late<Elastic>{elastic});
  check(BareKernel<K>{kernel}, elastic);
}

template <class M>
void check_with_each_kind_of_kernel(const M& medium) {
  check_stops(paper_kernel(), medium);
  check_stops(full_kernel(), medium);
  check_stops(Kicks{.least = 0.7}, medium);
  check_stops(Threshold{}, medium);
}

template <class M>
void check_medium(const M& medium) {
  check_with_each_kind_of_kernel(medium);
  check_with_each_kind_of_kernel(Empty<M>{medium});
  check_with_each_kind_of_kernel(Brief<M>{medium});
  check_with_each_kind_of_kernel(Chilled<M>{medium});
  for (const auto& [factor, shift] : {std::pair{0.5, 0.0}, {1.5, 0.0}, {1.0, 4.0}}) {
    check_with_each_kind_of_kernel(Altered<M>{medium, factor, shift});
  }
  check_with_each_kind_of_kernel(OnlyAt<M>{medium});
  check_with_each_kind_of_kernel(OnlyPassage<M>{{medium}});
}

template <class C>
struct Rising : C {
  double alpha_s(double energy, double /*temperature*/) const {
    return C::max_alpha_s() * (energy < 3 ? 0.4 : 1);
  }
};

template <class C>
struct BareCoupling {
  C coupling;
  double alpha_s(double energy, double t) const { return coupling.alpha_s(energy, t); }
  double max_alpha_s() const { return coupling.max_alpha_s(); }
};

/// With `Peak`, G has a narrow one where the soft parton starts.
template <int Peak>
struct OwnRates : TabulatedRates {
  using TabulatedRates::TabulatedRates;
  double reduced_rate(auto selection, double kappa) const {
    return (1 + Peak * std::exp(-std::pow(std::log(kappa / 3.1) / 0.08, 2))) *
           TabulatedRates::reduced_rate(selection, kappa);
  }
};

/// Every collision is `gg_qqbar`, though it inherits the overload for a block.
struct Relabelled : ImportanceSampler {
  using ImportanceSampler::ImportanceSampler;
  using ImportanceSampler::operator();
  std::optional<Collision> operator()(Species species, double kappa, RandomStream& rng) const {
    auto collision = ImportanceSampler::operator()(species, kappa, rng);
    if (collision) collision->channel = Channel::gg_qqbar;
    return collision;
  }
};

/// Finds nothing before 2 fm, though it inherits any overload for spans.
template <class P>
struct Sleepy : P {
  using P::advance;
  template <class R, class M>
  Stop advance(Parton& parton, double until, const R& rates, const M& medium,
               RandomStream& rng) const {
    if (parton.position.t() < 2) parton.position = position_at(parton, 2);
    return P::advance(parton, until, rates, medium, rng);
  }
};

template <class P>
struct BarePropagator {
  P propagator;
  Stop advance(Parton& parton, double until, const auto& rates, const auto& medium,
               RandomStream& rng) const {
    return propagator.advance(parton, until, rates, medium, rng);
  }
};

using Paper = ElasticKernel<FixedCoupling>;

template <class K, class M>
Sample collisions_in_8_fm(const K& kernel, const M& medium,
                          const std::function<double(double)>& f = std::identity{}) {
  const Transport transport{kernel, medium, {Response::leading_only}};
  Sample sample;
  for (int n = 0; n < 4000; ++n) {
    auto rng = event_stream(1, n);
    Event event{along_x(1e6)};
    sample.add(f(static_cast<double>(transport.evolve(event, 8, rng))));
  }
  return sample;
}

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

TEST_CASE("every policy, derived from, changed or wrapped, collides as often as its rate says") {
  SUBCASE("kernels") {
    check_kernel(paper_kernel(), paper_kernel());
    check_kernel(heavy_kernel(), paper_kernel());
    check_kernel(full_kernel(), paper_kernel());
    check_kernel(KernelSum{paper_kernel(), Kicks{.least = 1}}, paper_kernel());
    check_in_each_kind_of_medium(HeavyQuarkKernel{Late<Paper>{paper_kernel()}});
    check_in_each_kind_of_medium(RadiatingKernel{Late<Paper>{paper_kernel()}});
    check_in_each_kind_of_medium(KernelSum{paper_kernel(), Late<Kicks>{{.least = 1}}});
  }
  SUBCASE("media") {
    check_medium(Brick{0.4, {0.2, -0.1, 0}});
    check_medium(Bjorken{0.4});
    check_medium(fluid());
    // Where the grid itself has no plasma, nor any ahead.
    check_stops(full_kernel(), Altered<Grid>{fluid(), 1, 14}, {0, 9, 0, 0});
    check_stops(full_kernel(), Altered<Grid>{fluid(), 1, 17}, {0, 9, 0, 0});
    check_stops(full_kernel(), Spotted{fluid()}, {0, 9, 0, 0});
    check_with_each_kind_of_kernel(Fireball{.radius = 4});
    check_with_each_kind_of_kernel(Fireball{.radius = 3, .critical = 0});
    check_with_each_kind_of_kernel(OnlyPassage<Fireball>{{Fireball{.radius = 4}}});
  }
  SUBCASE("couplings") {
    const auto check = []<class C>(const C& coupling) {
      check_stops(ElasticKernel{coupling}, fluid());
      check_stops(ElasticKernel{Empty<C>{coupling}}, fluid());
      check_stops(ElasticKernel{Rising<C>{coupling}}, fluid());
      check_stops(ElasticKernel{BareCoupling<C>{coupling}}, fluid());
    };
    check(FixedCoupling{0.3});
    check(RunningCoupling{});
  }
  SUBCASE("the model, and its rates") {
    for (const ElasticModel& model : varied_models()) {
      check_in_each_kind_of_medium(Paper{FixedCoupling{0.1}, model});
    }
    const ElasticModel derived{Empty<SmallAngle>{}, Empty<DebyeScreening>{},
                               Empty<BoltzmannStatistics>{}};
    check_in_each_kind_of_medium(Paper{FixedCoupling{0.3}, derived});
    const HeavyQuarkKernel heavy{paper_kernel(), {.matrix_elements = Empty<Combridge>{}}};
    const RadiatingKernel radiating{heavy, Empty<HigherTwist>{}};
    check_collisions(radiating, Brick{0.4}, paper_kernel());
    check_collisions(
        ElasticKernel<FixedCoupling, TabulatedRates, Derived<ImportanceSampler>>{
            FixedCoupling{0.3}},
        Brick{0.4}, paper_kernel());
    check_collisions(
        ElasticKernel<FixedCoupling, TabulatedRates, Derived<RejectionSampler>>{FixedCoupling{0.3}},
        Brick{0.4}, paper_kernel(), ContinuousTime{}, 3, 10);
    // Every look at these is an integral.
    const ElasticKernel<FixedCoupling, IntegratedRates> exact{FixedCoupling{0.3}};
    check_mean(stops_in_batches(exact, Bjorken{0.4}, along_x(5), 2, 200),
               depth_along(paper_kernel(), Bjorken{0.4}, along_x(5), 2));
    check_stops(ElasticKernel<FixedCoupling, OwnRates<0>>{FixedCoupling{0.3}}, Bjorken{0.4});
    check_stops(ElasticKernel<FixedCoupling, OwnRates<9>>{FixedCoupling{0.3}}, Bjorken{0.4});
  }
  SUBCASE("propagators") {
    const auto check = []<class P>(const P& propagator) {
      check_collisions(paper_kernel(), fluid(), paper_kernel(), propagator);
      check_collisions(paper_kernel(), OnlyAt<Bjorken>{Bjorken{0.4}}, paper_kernel(), propagator);
      check_collisions(paper_kernel(), Brick{0.4}, paper_kernel(), Empty<P>{propagator});
      check_collisions(paper_kernel(), Brick{0.4}, Late<Paper>{paper_kernel()},
                       Sleepy<P>{propagator});
      check_collisions(paper_kernel(), Brick{0.4}, paper_kernel(), BarePropagator<P>{propagator});
    };
    check(ContinuousTime{});
    check(PoissonSteps{0.01});
    check(OnePerStep{0.004});
  }
}

TEST_CASE("a derived kernel and a derived brick give the closed form") {
  const double rate = small_angle::rate(Species::gluon, {1e6, 0.4});
  check_mean(collisions_in_8_fm(Late<Paper>{paper_kernel()}, Brick{0.4}), 6 * rate);
  check_mean(collisions_in_8_fm(paper_kernel(), Brief<Brick>{Brick{0.4}}), 2 * rate);
}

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
