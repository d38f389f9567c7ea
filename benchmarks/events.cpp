// Whole events of a 100 GeV gluon, for each response and medium, and on threads.

#include <lbt/analysis/mean.hpp>
#include <lbt/parallel/event_loop.hpp>

#include "common.hpp"

namespace benchmarks {
namespace {

void brick(benchmark::State& state, lbt::Response response, double until) {
  evolve_events(state, lbt::Transport{kernel(), lbt::Brick{0.4}, {response}}, {{gluon_of(100)}},
                until);
}

void bjorken(benchmark::State& state) {
  evolve_events(state, lbt::Transport{kernel(), lbt::Bjorken{0.4}}, {{gluon_of(100)}}, 8);
}

void radiation(benchmark::State& state) {
  static const lbt::RadiatingKernel radiating{lbt::ElasticKernel{lbt::FixedCoupling{0.15}}};
  evolve_events(state, lbt::Transport{radiating, lbt::Brick{0.3}}, {{gluon_of(100)}}, 6);
}

/// With their flights, for 32 charm quarks of 10 GeV.
void charm_quarks(benchmark::State& state) {
  const lbt::Event quarks(32, {.flavour = lbt::charm, .momentum = lbt::massive(1.27, 10, 0, 0)});
  evolve_events(state,
                lbt::Transport{heavy_kernel(), lbt::Brick{0.4}, {lbt::Response::leading_only}},
                {quarks}, 8);
}

/// The net number of partons from 1 to 3 GeV at 10 fm, with no freezing. The items are events.
void soft_spectrum(benchmark::State& state, lbt::Response response) {
  const lbt::Transport transport{kernel(), lbt::Brick{0.4}, {response, 0}};
  lbt::Event& event = warm_event();
  lbt::Mean partons;
  lbt::Mean soft;
  std::uint64_t n = 0;
  for ([[maybe_unused]] auto _ : state) {
    lbt::RandomStream rng = lbt::event_stream(1, n++);
    event.assign(1, gluon_of(100));
    transport.evolve(event, 10, rng);
    double number = 0;
    for (const lbt::Parton& parton : event) {
      number += parton.momentum.e() > 1 && parton.momentum.e() < 3 ? parton.weight : 0;
    }
    soft.add(number);
    partons.add(static_cast<double>(event.size()));
  }
  state.SetItemsProcessed(state.iterations());
  state.counters["partons"] = partons.estimate().mean;
  state.counters["variance"] = std::pow(soft.estimate().error, 2) * soft.events();
}

/// The items are events.
void threads(benchmark::State& state) {
  const lbt::Transport transport{kernel(), lbt::Brick{0.4}};
  const lbt::EventLoop loop{.events = 20000, .threads = static_cast<unsigned>(state.range(0))};
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(lbt::run_events(
        loop, 0.0,
        [&, event = lbt::Event{}](double& sum, lbt::RandomStream& rng, std::uint64_t) mutable {
          event.assign(1, gluon_of(100));
          sum += static_cast<double>(transport.evolve(event, 8, rng));
        }));
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(loop.events) * state.iterations());
}

BENCHMARK_CAPTURE(brick, leading, lbt::Response::leading_only, 8);
BENCHMARK_CAPTURE(brick, recoils, lbt::Response::recoils, 8);
BENCHMARK_CAPTURE(brick, full_10fm, lbt::Response::full, 10);
BENCHMARK(bjorken);
BENCHMARK(radiation);
BENCHMARK(charm_quarks);
BENCHMARK_CAPTURE(soft_spectrum, net, lbt::Response::net)->Iterations(10000);
BENCHMARK_CAPTURE(soft_spectrum, full, lbt::Response::full)->Iterations(1000);
BENCHMARK(threads)->Arg(1)->Arg(2)->UseRealTime();

}  // namespace

lbt::Event& warm_event() {
  static lbt::Event event(1 << 21);
  return event;
}

const std::vector<lbt::EventRecord>& standard_events() {
  static const std::vector<lbt::EventRecord> records = [] {
    std::vector<lbt::EventRecord> made;
    for (std::int64_t n = 0; n < 200; ++n) {
      lbt::RandomStream rng = lbt::event_stream(1, n);
      made.push_back({.number = n, .partons = {gluon_of(100)}});
      lbt::Transport{kernel(), lbt::Brick{0.4}}.evolve(made.back().partons, 8, rng);
    }
    return made;
  }();
  return records;
}

}  // namespace benchmarks
