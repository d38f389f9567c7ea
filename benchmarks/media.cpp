// Making the media that need no file. The items are media, or whole classes.

#include "common.hpp"

namespace benchmarks {
namespace {

void construct_ideal_medium(benchmark::State& state) {
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(lbt::ideal_media({.impact_parameter = 3.3}).total_weight());
  }
  state.SetItemsProcessed(state.iterations());
}

void construct_ideal_class(benchmark::State& state) {
  std::size_t bytes = 0;
  for ([[maybe_unused]] auto _ : state) {
    const lbt::MediumEnsemble media = lbt::ideal_media(lbt::Centrality{{}, 0, 10});
    bytes = 0;
    for (const auto& member : media.members()) bytes += member.grid.nodes().size_bytes();
  }
  state.SetItemsProcessed(state.iterations());
  state.counters["node_bytes"] = static_cast<double>(bytes);
}

BENCHMARK(construct_ideal_medium);
BENCHMARK(construct_ideal_class);

}  // namespace
}  // namespace benchmarks
