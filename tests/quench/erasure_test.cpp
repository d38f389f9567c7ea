#include <random>

#include <lbt/lbt.hpp>
#include <lbt/quench/erased_transport.hpp>

#include "../../examples/compose/fireball.hpp"
#include "../../examples/compose/kicks.hpp"
#include "support/checks.hpp"
#include "support/grids.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Collisions that change nothing, at the rate `factor` × T p·u/E, and times the clock if it grows.
template <bool Grows>
struct Ticks {
  using Promises = lbt::Promises<Ticks, Grows ? Promise::none : Promise::steady>;
  double factor;

  double rate(const Parton& parton, const FluidCell& cell) const {
    return factor * cell.temperature * fluid_frame_energy(parton.momentum, cell) /
           parton.momentum.e() * (Grows ? parton.position.t() : 1);
  }
  RateBound rate_bound(const Parton&, const Exposure& exposure) const {
    return factor * exposure.hottest * (Grows ? RateBound{0, 1} : RateBound{1, 0});
  }
  double debye_mass_squared(const Parton&, const FluidCell&) const { return 0; }
  template <class Engine>
  Interaction interact(const Parton& parton, const FluidCell& cell, Engine&) const {
    return Interaction::deflection(parton, cell, parton.momentum);
  }
};

struct OnlyAt {
  FluidCell at(const FourVector& x) const { return Fireball{}.at(x); }
};

struct WithPassage : OnlyAt {
  Passage passage(const FourVector& x, const ThreeVector& v) const {
    return Fireball{}.passage(x, v);
  }
};

struct UniformOfOurOwn : Brick {
  using Promises = lbt::Promises<UniformOfOurOwn, Promise::uniform>;
};

struct GridOfOurOwn : Grid {
  using Promises = lbt::Promises<GridOfOurOwn, Promise::grid>;
};

const Parton traveller{.momentum = massless(20, 5, 3), .position = {0, -2, 1, 0}};

/// ∫ Γ dt up to 6 fm.
template <class Rates>
double ticks_in(const AnyMedium& medium, const Rates& rates) {
  double sum = 0;
  for (int step = 0; step < 6000; ++step) {
    Parton there = traveller;
    there.position = position_at(traveller, (step + 0.5) / 1000);
    sum += rates.rate(there, medium.at(there.position)) / 1000;
  }
  return sum;
}

template <class Last>
void check_ticks(const AnyMedium& medium, const Last& last) {
  const AnyTransport transport =
      erased_transport(AnyKernel{Ticks<false>{2}}, {Ticks<false>{1}, last}, medium);
  Sample own;
  Sample added;
  for (std::uint64_t n = 0; n < 10'000; ++n) {
    RandomStream rng = event_stream(1, n);
    Event event{traveller};
    const CollisionCounts counts = transport.evolve(event, 6, rng);
    own.add(static_cast<double>(counts.all - counts.added));
    added.add(static_cast<double>(counts.added));
  }
  check_mean(own, ticks_in(medium, Ticks<false>{2}));
  check_mean(added, ticks_in(medium, Ticks<false>{1}) + ticks_in(medium, last));
}

}  // namespace

TEST_CASE(
    "erased kernels and processes collide as often as their rates say, in every kind of medium") {
  const Brick brick{0.3, {0.3, 0, 0}, Box{{-3, -3, -3}, {3, 3, 3}}};
  int number = 0;
  for (const AnyMedium& medium :
       std::vector<AnyMedium>{brick, Bjorken{0.4}, lumpy_grid(), Fireball{}, OnlyAt{},
                              WithPassage{}, UniformOfOurOwn{brick}, GridOfOurOwn{lumpy_grid()}}) {
    CAPTURE(number++);
    check_ticks(medium, Ticks<false>{3});
    check_ticks(medium, Ticks<true>{1});
  }
}

TEST_CASE("an erased transport makes the events of the typed one") {
  const ElasticKernel kernel{FixedCoupling{0.3}};
  const TransportOptions options{Response::net};
  const Transport typed{KernelSum{kernel, Kicks{}}, Brick{0.3}, options};
  const AnyTransport erased = erased_transport(AnyKernel{kernel}, {Kicks{}}, Brick{0.3}, options);
  std::size_t kicks = 0;
  for (std::uint64_t n = 0; n < 200; ++n) {
    std::array rngs{event_stream(1, n), event_stream(1, n)};
    std::array<Event, 2> events{Event{traveller}, Event{traveller}};
    const CollisionCounts counts = erased.evolve(events[0], 4, rngs[0]);
    REQUIRE(counts.all == typed.evolve(events[1], 4, rngs[1]));
    REQUIRE(events[0].size() == events[1].size());
    REQUIRE(events[0].back().momentum.e() == near(events[1].back().momentum.e(), 1e-9));
    kicks += counts.added;
  }
  CHECK(kicks > 10);
}

TEST_CASE("what an erased policy lacks, or gets wrong, is still refused") {
  struct TooLow : Ticks<false> {
    double rate_bound(const Parton&, const Exposure&) const { return 0.5; }
  };
  const AnyKernel kernel{Ticks<false>{2}};
  RandomStream rng = event_stream(1, 0);
  Event event(100, traveller);
  CHECK_ERROR("model()", erased_transport(kernel, {}, Brick{0.3}, {Response::net}));
  CHECK_ERROR("needs a medium with `passage`",
              erased_transport(kernel, {}, OnlyAt{}).evolve(event, until_end, rng));
  CHECK_ERROR("above its bound",
              erased_transport(kernel, {TooLow{{50}}}, Fireball{}).evolve(event, 6, rng));
}

TEST_CASE("erased policies take any engine") {
  std::mt19937 engine{1};
  CHECK(AnyProcess{Kicks{}}.interact(traveller, {0.3}, engine)->leading.momentum !=
        traveller.momentum);
  CHECK(AnyKernel{Ticks<false>{1}}.interact(traveller, {0.3}, engine)->leading.weight == 1);
}
