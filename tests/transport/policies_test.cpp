// Our policies as users take them: as they are, derived from, changed, and wrapped.

#include "../../examples/compose/fireball.hpp"
#include "../../examples/compose/kicks.hpp"
#include "transport/policy_checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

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
