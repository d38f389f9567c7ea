#include <lbt/lbt.hpp>

#include "support/checks.hpp"
#include "support/grids.hpp"
#include "support/physics.hpp"
#include "support/reference.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

struct Means {
  Sample partons;
  Sample scatterings;
  Sample loss;
  Sample pt2;
};

template <class T>
Means run(const T& transport, const Parton& start, const std::vector<double>& times, int events,
          std::uint64_t seed = 1) {
  Means means;
  for (int n = 0; n < events; ++n) {
    auto rng = event_stream(seed, n);
    Event event{start};
    double scatterings = 0;
    for (const double time : times) {
      scatterings += static_cast<double>(transport.evolve(event, time, rng));
    }
    means.partons.add(static_cast<double>(event.size()));
    means.scatterings.add(scatterings);
    means.loss.add(start.momentum.e() - event[0].momentum.e());
    means.pt2.add(pt2_from_x(event[0].momentum));
  }
  return means;
}

void check_same(const Means& a, const Means& b) {
  check_same_mean(a.scatterings, b.scatterings);
  check_same_mean(a.loss, b.loss);
  check_same_mean(a.pt2, b.pt2);
}

}  // namespace

TEST_CASE("transport in a brick matches the reference" * doctest::test_suite("long")) {
  for (const Row& row : reference("transport.csv")) {
    const std::string& kind = row.text.at("response");
    CAPTURE(kind);
    CAPTURE(row["time"]);
    const Response response = kind == "leading" ? Response::leading_only
                              : kind == "full"  ? Response::full
                                                : Response::recoils;
    const Transport transport{paper_kernel(),
                              Brick{row["temperature"]},
                              {.response = response, .freeze_below = row["freeze_below"]}};
    const Means means = run(transport, along_x(row["energy"], {static_cast<int>(row["pdg"])}),
                            {row["time"]}, static_cast<int>(6e5 / row["scatterings"]));
    check_mean(means.loss, row["leading_energy_loss"], row["leading_energy_loss_error"]);
    check_mean(means.pt2, row["leading_pt2"], row["leading_pt2_error"]);
    // The reference's counts are good to 1%, which we take as four standard errors.
    check_mean(means.scatterings, row["scatterings"], 0.0025 * row["scatterings"]);
    check_mean(means.partons, row["partons"], 0.0025 * row["partons"]);
  }
}

TEST_CASE("events conserve momentum and quark numbers, and every parton is where it flew to") {
  const auto check = [](const auto& transport) {
    for (int n = 0; n < 50; ++n) {
      auto rng = event_stream(1, n);
      const Event before{along_x(1e4, up),
                         {.momentum = massless(0, 0, -50), .weight = 0.25},
                         {.flavour = anti(strange), .momentum = massless(3, 4, 5), .weight = -1}};
      Event event = before;
      Event last = before;  // each parton as it left its last scattering
      double involved = 1e4;
      const std::size_t count = transport.evolve(event, 3, rng, [&](const Observation& seen) {
        const FourVector expected = position_at(last.at(seen.index), seen.incident.position.t());
        REQUIRE(largest_component(expected - seen.incident.position) < 1e-12);
        REQUIRE(seen.incident.position.t() >= last[seen.index].position.t());
        REQUIRE(seen.incident.momentum == last[seen.index].momentum);
        last[seen.index] = seen.outcome.leading;
        last.insert(last.end(), {seen.outcome.recoil, seen.outcome.negative});
        involved += seen.outcome.negative.momentum.e();
      });
      REQUIRE(event.size() == before.size() + 2 * count);
      CHECK(largest_component(total_momentum(event) - total_momentum(before)) < 1e-12 * involved);
      CHECK(quark_numbers(event) == quark_numbers(before));
      for (std::size_t i = 0; i < event.size(); ++i) {
        REQUIRE(largest_component(event[i].position - position_at(last.at(i), 3)) < 1e-12);
      }
    }
  };
  check(Transport{paper_kernel(), Brick{0.4, {0., 0.6, -0.5}}, {.response = Response::full}});
  check(Transport{paper_kernel(), lumpy_grid()});
  check(Transport{paper_kernel(), Bjorken{0.5}, {}, PoissonSteps{0.7}});
}

TEST_CASE("only those scatter whom the response and freezing allow") {
  for (const Response response : {Response::leading_only, Response::recoils, Response::full}) {
    const Transport transport{paper_kernel(),
                              Brick{0.4, {0.5, 0., 0.}},
                              {.response = response, .freeze_below = 1.5},
                              PoissonSteps{2}};
    std::array<bool, 3> scattered{};
    double softest = HUGE_VAL;
    for (int n = 0; n < 1000; ++n) {
      auto rng = event_stream(1, n);
      Event event{along_x(4)};  // soft enough to reach the threshold itself
      transport.evolve(event, 6, rng, [&](const Observation& seen) {
        scattered[static_cast<int>(seen.incident.origin)] = true;
        softest = std::min(softest, fluid_frame_energy(seen.incident.momentum, seen.cell));
      });
    }
    CHECK(scattered ==
          std::array{true, response != Response::leading_only, response == Response::full});
    const double threshold = 1.5 * std::sqrt(debye_mass_squared(0.4, 0.3));
    CHECK(softest >= threshold);
    CHECK(softest < 1.05 * threshold);
  }
}

TEST_CASE("a trace of a mass is not handed on") {
  const Transport transport{paper_kernel(), Brick{0.4}};
  double worst = 0;
  for (int n = 0; n < 100; ++n) {
    auto rng = event_stream(1, n);
    Event event{{.momentum = {std::hypot(400, 0.33), 400, 0, 0}}};
    if (transport.evolve(event, 8, rng) == 0) continue;
    for (const Parton& parton : event) {
      worst = std::max(worst, std::abs(1 - parton.momentum.spatial().norm() / parton.momentum.e()));
    }
  }
  CHECK(worst < 1e-12);
}

TEST_CASE("evolving in several calls is the same as in one") {
  const Transport transport{paper_kernel(), Brick{0.4}};
  check_same(run(transport, along_x(30), {4}, 20000),
             run(transport, along_x(30), {0.3, 1, 1, 0.5, 2.5, 4}, 20000, 2));
}

TEST_CASE("the stepped propagators converge to the continuous one, at first order") {
  const Means exact = run(Transport{paper_kernel(), Brick{0.4}}, along_x(30), {3.2}, 100000);
  const auto check = [&](auto make) {
    const auto with_step = [&](double step, int events) {
      return run(Transport{paper_kernel(), Brick{0.4}, {}, make(step)}, along_x(30), {3.2}, events,
                 2);
    };
    const auto bias = [&](double step) {
      return exact.scatterings.mean() - with_step(step, 20000).scatterings.mean();
    };
    CHECK(std::log2(bias(0.4) / bias(0.2)) == near(1, 0.35));
    check_same(with_step(0.005, 1000), exact);
  };
  check([](double step) { return PoissonSteps{step}; });
  check([](double step) { return OnePerStep{step}; });
}

TEST_CASE("a moving brick gives the boosted result of a static one") {
  // Compares the scatterings before t = 2 in the fluid's frame, which all lie before lab time 2γ(1
  // + v).
  const auto in_fluid_frame = [](const ThreeVector& flow, std::uint64_t seed) {
    const Transport transport{paper_kernel(), Brick{0.4, flow}};
    std::array<Sample, 4> samples;
    for (int n = 0; n < 15000; ++n) {
      auto rng = event_stream(seed, n);
      Event event{{.momentum = boosted(massless(20, 0, 0), flow)}};
      std::array<double, 4> sums{};
      transport.evolve(
          event, 2 * std::sqrt((1 + flow.norm()) / (1 - flow.norm())), rng,
          [&](const Observation& seen) {
            const FourVector x = boosted(seen.incident.position, -flow);
            if (x.t() > 2) return;
            const FourVector recoil = boosted(seen.outcome.recoil.momentum, -flow);
            sums = {sums[0] + 1, sums[1] + recoil.e(), sums[2] + recoil.py(), sums[3] + x.x()};
          });
      for (std::size_t i = 0; i < 4; ++i) samples[i].add(sums[i]);
    }
    return samples;
  };
  const auto at_rest = in_fluid_frame({0., 0., 0.}, 1);
  const auto moving = in_fluid_frame({-0.4, 0.5, 0.2}, 2);
  for (std::size_t i = 0; i < 4; ++i) check_same_mean(at_rest[i], moving[i]);
}

TEST_CASE("partons that must not scatter only stream") {
  const Event before{along_x(10, {22}),
                     {.flavour = {5}, .momentum = {5, 3, 0, 0}},
                     along_x(1e-3),
                     {.momentum = massless(0, 50, 0), .formation_time = 9},
                     {.momentum = massless(0, 50, 0), .position = {9, 1, 2, 3}}};
  const auto check = [&](const auto& medium, const auto& propagator) {
    auto rng = event_stream(1, 0);
    Event event = before;
    CHECK(Transport{paper_kernel(), medium, {.freeze_below = 0}, propagator}.evolve(event, 8,
                                                                                    rng) == 0);
    REQUIRE(event.size() == before.size());
    for (std::size_t i = 0; i < 4; ++i) {
      CHECK(largest_component(event[i].position - position_at(before[i], 8)) < 1e-12);
    }
    CHECK(event[4].position == before[4].position);
  };
  check(Brick{0.4}, ContinuousTime{});
  check(Bjorken{0.4}, ContinuousTime{});
  check(Brick{0.4}, OnePerStep{0.1});
}

TEST_CASE("an event past the limit is refused with advice, and stays whole") {
  auto rng = event_stream(1, 0);
  Event event{along_x(100)};
  const Transport full{
      paper_kernel(), Brick{0.4}, {.response = Response::full, .max_partons = 1000}};
  CHECK_ERROR("limit of 1000 partons: stop earlier, use the response 'recoils'",
              full.evolve(event, 60, rng));
  CHECK(event.size() == 999);
  CHECK(total_momentum(event).e() == near(100, 1e-12));

  event = {along_x(100)};
  const Transport leading{paper_kernel(), Brick{0.4}, {Response::leading_only, 0, 1000}};
  CHECK_ERROR("limit of 1000 scatterings", leading.evolve(event, 1e9, rng));
}

TEST_CASE("transport names a bad value before it changes the event") {
  auto rng = event_stream(1, 0);
  const Transport transport{paper_kernel(), Brick{0.4}};
  const auto check = [&](const char* fragment, const Parton& bad, double until = 8) {
    Event event{along_x(100), bad};
    CHECK_ERROR(fragment, transport.evolve(event, until, rng));
    CHECK(event[0].position.t() == 0);
  };
  check("-5", {.momentum = {-5, 5, 0, 0}});
  check("(0, nan, 0, 0)", {.momentum = massless(1, 0, 0), .position = {0, std::nan(""), 0, 0}});
  check("must be massless", {.flavour = up, .momentum = {5, 3, 0, 0}});
  check("E is below |p|", {.flavour = {22}, .momentum = {1, 100, 0, 0}});
  check("-21", along_x(1, {-21}));
  check("weight", {.momentum = massless(1, 0, 0), .weight = HUGE_VAL});
  check("unknown flavour", along_x(1, {0}));
  check("end time", along_x(1), std::nan(""));
  CHECK_ERROR("-1", Transport{paper_kernel(), Brick{0.4}, {.freeze_below = -1}});
}
