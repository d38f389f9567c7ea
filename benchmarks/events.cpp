// Whole events of a 100 GeV gluon, for each response and medium, and on threads.

#include <cstdlib>

#include <lbt/io/music.hpp>
#include <lbt/parallel/event_loop.hpp>

#include "common.hpp"

namespace benchmarks {
namespace {

/// The items are scatterings.
template <lbt::Medium M>
void evolve_in(benchmark::State& state, const M& medium, lbt::Response response, double until) {
  const lbt::Transport transport{kernel(), medium, {.response = response}};
  const lbt::Parton start = gluon_of(100);
  static lbt::Event event(1 << 21);  // warm: allocated, and its pages touched
  std::uint64_t n = 0;
  std::size_t scatterings = 0;
  const std::size_t allocated = allocations();
  for ([[maybe_unused]] auto _ : state) {
    lbt::RandomStream rng = lbt::event_stream(1, n++);
    event.assign(1, start);
    scatterings += transport.evolve(event, until, rng);
  }
  const auto more = static_cast<double>(allocations() - allocated);
  state.SetItemsProcessed(static_cast<std::int64_t>(scatterings));
  state.counters["allocations"] = more / static_cast<double>(n);
  state.counters["scatterings"] = static_cast<double>(scatterings) / static_cast<double>(n);
}

void brick(benchmark::State& state, lbt::Response response, double until) {
  evolve_in(state, lbt::Brick{0.4}, response, until);
}

void bjorken(benchmark::State& state) {
  evolve_in(state, lbt::Bjorken{0.4}, lbt::Response::recoils, 8);
}

void music(benchmark::State& state) {
  const char* const folder = std::getenv("LBT_REAL_DATA");
  if (folder == nullptr || *folder == '\0') {
    return state.SkipWithError("skipped: LBT_REAL_DATA is not set");
  }
  static const lbt::Grid grid =
      lbt::read_music(std::filesystem::path{folder} / "music_AuAu200_evolution_all_xyeta.dat");
  evolve_in(state, grid, lbt::Response::recoils, 8);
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
BENCHMARK_CAPTURE(brick, full_13fm, lbt::Response::full, 12.85);  // ten times the partons
BENCHMARK(bjorken);
BENCHMARK(music);
BENCHMARK(threads)->Arg(1)->Arg(2)->UseRealTime();

}  // namespace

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
