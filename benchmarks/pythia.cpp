// Pythia by itself, as the measure of `lbt-run --config collide.ini`. The items are events.

#include <Pythia8/Pythia.h>
#include <benchmark/benchmark.h>

namespace benchmarks {
namespace {

void pythia_with_hadrons(benchmark::State& state) {
  Pythia8::Pythia pythia{LBT_PYTHIA_DATA, /*printBanner=*/false};
  if (!pythia.readFile(LBT_CARD) || !pythia.readString("Print:quiet = on") || !pythia.init()) {
    state.SkipWithError("Pythia did not start");
  }
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(pythia.next());
  state.SetItemsProcessed(state.iterations());
}

BENCHMARK(pythia_with_hadrons)->Iterations(2000);

}  // namespace
}  // namespace benchmarks
