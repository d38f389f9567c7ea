#include "support/checks.hpp"
#include "support/flights.hpp"
#include "support/reference.hpp"

using namespace lbt;
using namespace lbt::test;

TEST_CASE("transport with radiation and heavy quarks matches the reference" *
          doctest::test_suite("long")) {
  for (const Row& row : reference("radiation_transport.csv")) {
    const std::string& kind = row.text.at("response");
    CAPTURE(kind);
    CAPTURE(row["pdg"]);
    const TransportOptions options{kind == "leading"  ? Response::leading_only
                                   : kind == "shower" ? Response::shower
                                                      : Response::recoils};
    const auto run = [&](const auto& kernel) {
      return tally(Transport{kernel, Brick{row["T"]}, options}, parton_of(row), {row["time"]},
                   static_cast<int>(4e5 / row["scatterings"]));
    };
    const Tally result = row["radiation"] == 1 ? run(full_kernel(row["alpha_s"]))
                                               : run(heavy_kernel(row["alpha_s"]));
    for (const auto& entry : result.of) {
      CAPTURE(entry.first);
      check_mean(entry.second, row[entry.first], row[entry.first + "_error"]);
    }
  }
}

TEST_CASE(
    "flights have the optical depth of their rate, in every medium, one by one or in batches" *
    doctest::test_suite("long")) {
  const auto check = [](const auto& kernel, const auto& medium, const Parton& parton, double until,
                        double precision) {
    const double depth = depth_along(kernel, medium, parton, until);
    REQUIRE(depth > 0.2);
    // So many that four standard errors are this share of the depth.
    check_mean(stops_in_batches(kernel, medium, parton, until,
                                static_cast<int>(16 / (depth * precision * precision))),
               depth);
  };
  const auto from = [](Parton parton, const FourVector& position, double formed = 0) {
    parton.position = position;
    parton.formation_time = formed;
    return parton;
  };
  const Parton hard = from(parton_of(gluon, {20, 3, 5}), {0, -3, 0, 0}, 0.3);
  const Parton soft = from(parton_of(gluon, {-0.6, 1.3, -1}), {1, 2, -3, 0.4}, 1);
  const Parton slow = from(parton_of(charm, {0.4, -2, 1}), {0, -1, 3, 0});
  for (const Grid& grid : {lumpy_grid(), flat_grid()}) {
    for (const Parton& parton : {hard, soft, slow}) {
      check(heavy_kernel(), grid, parton, 9, 0.01);
      check(full_kernel(), grid, parton, 9, 0.01);
    }
  }
  const Parton forward = from(parton_of(up, {30, -10, -4e4}), {0, -3, 1, 0});
  check(full_kernel(), flat_grid(), forward, 2e4, 0.01);
  check(heavy_kernel(), flat_grid(), from(hard, {-6, -11, 0, 0}), 9, 0.01);  // from outside
  check(full_kernel(), Bjorken{0.4}, soft, 9, 0.01);
  check(full_kernel(), Bjorken{0.4}, hard, 6, 0.01);
  check(full_kernel(), Brick{0.3, {0.3, -0.8, 0.1}}, hard, 2, 0.01);
  check(full_kernel(), OnlyPassage<Grid>{{lumpy_grid()}}, hard, 6, 0.02);
  check(full_kernel(), OnlyAt<Grid>{lumpy_grid()}, hard, 6, 0.02);
}

TEST_CASE("the legs of a grid and of Bjorken flow bound all the plasma on them") {
  const auto check = [](const auto& medium) {
    auto rng = event_stream(1, 0);
    int hot = 0;
    int broken = 0;
    for (int path = 0; path < 3000; ++path) {
      Parton parton =
          parton_of(path % 3 == 0 ? charm : gluon, 3 * uniform(rng) * random_direction(rng));
      parton.position = {8 * uniform(rng) - 2, 6 * uniform(rng) * random_direction(rng)};
      for (bool is_over = false; !is_over;) {
        const Leg leg = detail::next_leg(medium, parton, velocity(parton));
        is_over = leg.is_last;
        for (int step = 0; step < 20; ++step) {
          const double time =
              parton.position.t() + uniform(rng) * (is_over ? 20 : leg.end - parton.position.t());
          const auto [hottest, hardest, temperature] =
              detail::exposure_in(medium.at(position_at(parton, time)), parton.momentum);
          if (hottest == 0) continue;
          ++hot;
          broken +=
              !(time >= leg.begin && time <= leg.end &&
                hottest <= leg.exposure.hottest * (1 + 1e-9) && hardest <= leg.exposure.hardest &&
                temperature <= leg.exposure.temperature * (1 + 1e-9));
        }
        parton.position = position_at(parton, leg.end);
      }
    }
    CHECK(hot > 10000);
    CHECK(broken == 0);
  };
  check(Bjorken{0.4});
  check(lumpy_grid());
  check(flat_grid());
}

TEST_CASE("an old clock meets a sharp edge in the same way with and without a look ahead") {
  const Brick slab{0.4, {}, Box{{3, -9, -9}, {3.3, 9, 9}}};
  const TransportOptions options{Response::leading_only};
  tally(Transport{full_kernel(), slab, options}, along_x(100), {4}, 30000)
      .check_same(tally(Transport{full_kernel(), OnlyAt<Brick>{slab}, options}, along_x(100), {4},
                        30000, 2));
}

TEST_CASE("with radiation, evolving in several calls is the same as in one" *
          doctest::test_suite("long")) {
  const Transport brick{full_kernel(), Brick{0.3}};
  tally(brick, along_x(30), {3}, 15000)
      .check_same(tally(brick, along_x(30), {0.3, 1, 1, 1.1, 2.5, 3}, 15000, 2));
  const Transport grid{full_kernel(), flat_grid()};
  tally(grid, along_x(30), {until_end}, 6000)
      .check_same(tally(grid, along_x(30), {0.3, 1, 2.5, until_end, 500}, 6000, 2));
}

TEST_CASE("with radiation, the stepped propagators converge to the continuous one") {
  const TransportOptions options{Response::shower};
  const Tally exact =
      tally(Transport{full_kernel(), Brick{0.3}, options}, along_x(30), {2.4}, 100000);
  const auto check = [&](auto make) {
    const auto with_step = [&](double step, int events) {
      return tally(Transport{full_kernel(), Brick{0.3}, options, make(step)}, along_x(30), {2.4},
                   events, 2);
    };
    const auto bias = [&](double step) {
      return std::abs(exact.of.at("scatterings").mean() -
                      with_step(step, 20000).of.at("scatterings").mean());
    };
    CHECK(bias(0.05) < bias(0.4) / 3);
    with_step(0.003, 3000).check_same(exact);
  };
  check([](double step) { return PoissonSteps{step}; });
  check([](double step) { return OnePerStep{step}; });
}

TEST_CASE("with radiation, a moving brick gives the boosted result of a static one") {
  // Compares the collisions before t = 2 in the fluid's frame.
  const auto in_fluid_frame = [](Flavour flavour, const ThreeVector& flow, std::uint64_t seed) {
    const Transport transport{full_kernel(), Brick{0.3, flow}};
    Tally result;
    for (int n = 0; n < 10000; ++n) {
      auto rng = event_stream(seed, n);
      Event event{parton_of(flavour, {20, 0, 0})};
      event[0].momentum = boosted(event[0].momentum, flow);
      std::map<std::string, double> sums{
          {"collisions", 0}, {"recoil", 0}, {"gluons", 0}, {"energy", 0}, {"time", 0}};
      transport.evolve(event, 2 * std::sqrt((1 + flow.norm()) / (1 - flow.norm())), rng,
                       [&](const Observation& seen) {
                         const double time = boosted(seen.incident.position, -flow).t();
                         if (time > 2) return;
                         sums["collisions"] += 1;
                         sums["recoil"] += boosted(seen.outcome.recoil.momentum, -flow).px();
                         if (!seen.radiated) return;
                         sums["gluons"] += 1;
                         sums["energy"] += boosted(seen.radiated->momentum, -flow).e();
                         sums["time"] += time;
                       });
      for (const auto& [key, sum] : sums) result.of[key].add(sum);
    }
    return result;
  };
  for (const Flavour flavour : {gluon, charm}) {
    in_fluid_frame(flavour, {}, 1).check_same(in_fluid_frame(flavour, {-0.4, 0.5, 0.2}, 2));
  }
}

TEST_CASE("in a boost-invariant medium, emissions do not depend on the rapidity" *
          doctest::test_suite("long")) {
  const Transport transport{full_kernel(), Bjorken{0.35}, {Response::shower}};
  const auto emissions_at = [&](double rapidity, std::uint64_t seed) {
    Sample emissions;  // of 64 gluons of 20 GeV, which fill a batch
    Event event;
    for (int n = 0; n < 5400; ++n) {
      auto rng = event_stream(seed, n);
      event.assign(64, parton_of(gluon, {20, 0, 20 * std::sinh(rapidity)}));
      transport.evolve(event, until_end, rng);
      emissions.add(static_cast<double>(event.size()) / 64 - 1);
    }
    return emissions;
  };
  const Sample central = emissions_at(0, 1);
  const Sample forward = emissions_at(8, 2);
  check_same_mean(central, forward);
  CHECK(allowed_deviations * std::hypot(central.error(), forward.error()) < 0.003 * central.mean());
}

TEST_CASE("each response keeps its own partons, and those that keep all conserve all") {
  for (const Response response :
       {Response::leading_only, Response::shower, Response::recoils, Response::full}) {
    const Transport transport{full_kernel(), flat_grid(), {response}};
    std::array<int, origins.size()> found{};
    int negative_gluons = 0;
    for (int n = 0; n < 100; ++n) {
      auto rng = event_stream(1, n);
      const Event before{along_x(100), parton_of(bottom, {0, 30, 200}), along_x(5, {22})};
      Event event = before;
      std::size_t emissions = 0;
      const std::size_t collisions =
          transport.evolve(event, until_end, rng,
                           [&](const Observation& seen) { emissions += seen.radiated ? 1 : 0; });
      for (const Parton& parton : event) {
        ++found[static_cast<int>(parton.origin)];
        negative_gluons += parton.origin == Origin::radiated && parton.weight < 0;
      }
      CHECK(event[1].flavour == bottom);
      if (response == Response::shower) CHECK(event.size() == 3 + emissions);
      if (response != Response::recoils && response != Response::full) continue;
      CHECK(event.size() == 3 + 2 * collisions + emissions);
      CHECK(largest_component(total_momentum(event) - total_momentum(before)) < 1e-12 * 300);
      CHECK(quark_numbers(event) == quark_numbers(before));
    }
    CHECK(found[0] == 300);
    CHECK((found[1] > 0) == (response == Response::recoils || response == Response::full));
    CHECK((found[3] > 0) == (response != Response::leading_only));
    CHECK((negative_gluons > 0) == (response == Response::full));
  }
}

TEST_CASE("a run to the end is one to a very late time, and leaves no plasma ahead") {
  const Parton forward = parton_of(gluon, {20, 0, 150});
  const auto check = [&](const auto& medium, const auto& propagator, int events) {
    const Transport transport{heavy_kernel(), medium, {}, propagator};
    tally(transport, forward, {until_end}, events)
        .check_same(tally(Transport{heavy_kernel(), medium}, forward, {1e7}, 4000, 2));
    auto rng = event_stream(1, 0);
    Event event{forward, parton_of(charm, {}), along_x(5, {22})};
    transport.evolve(event, 2, rng);
    CHECK(transport.has_plasma_ahead(event));
    transport.evolve(event, until_end, rng);
    CHECK(!transport.has_plasma_ahead(event));
    CHECK(transport.evolve(event, until_end, rng) == 0);
    CHECK(std::all_of(event.begin(), event.end(),
                      [](const Parton& parton) { return parton.position.t() < 1e6; }));
  };
  check(flat_grid(), ContinuousTime{}, 4000);
  check(Bjorken{0.3}, ContinuousTime{}, 4000);
  check(Bjorken{0.3}, PoissonSteps{0.05}, 300);
  check(Brick{0.3, {}, Box{{-1, -1, -HUGE_VAL}, {1, 1, 3}}}, ContinuousTime{}, 4000);
}

TEST_CASE("a growing rate is neither taken for a constant one, nor followed for ever" *
          doctest::test_suite("long")) {
  struct Wrapper {
    static double rate(const Parton& p, const FluidCell& cell) {
      return full_kernel().rate(p, cell);
    }
    static double max_rate(Flavour flavour, double t) { return full_kernel().max_rate(flavour, t); }
    static std::optional<Interaction> interact(const Parton&, const FluidCell&, RandomStream&) {
      return {};
    }
  };
  auto rng = event_stream(1, 0);
  Event event{parton_of(bottom, {10, 0, 0})};
  CHECK_ERROR("without bound", ContinuousTime{}.advance(event[0], 2, Wrapper{}, Brick{0.3}, rng));
  event[0].formation_time = -1e30;
  CHECK_ERROR("-1e+30 fm", Transport{full_kernel(), Brick{0.3}}.evolve(event, 2, rng));
}

TEST_CASE("a run to an end that never comes is refused before anything changes") {
  auto rng = event_stream(1, 0);
  Event event{along_x(100)};
  CHECK_ERROR("never ends", Transport{heavy_kernel(), Brick{0.4}}.evolve(event, until_end, rng));
  CHECK_ERROR("never ends",
              Transport{heavy_kernel(), Bjorken{0.4, 0.6, 0}}.evolve(event, until_end, rng));
  for (const double side : {-1.0, 1.0}) {
    const Box half{{side < 0 ? -HUGE_VAL : -1, -HUGE_VAL, -HUGE_VAL},
                   {side < 0 ? 1 : HUGE_VAL, HUGE_VAL, HUGE_VAL}};
    CHECK_ERROR("never ends",
                Transport{heavy_kernel(), Brick{0.4, {}, half}}.evolve(event, until_end, rng));
  }
  CHECK_ERROR("passage",
              Transport{full_kernel(), OnlyAt<Brick>{Brick{0.4}}, {Response::leading_only}}.evolve(
                  event, until_end, rng));
  CHECK(event[0].position.t() == 0);
}
