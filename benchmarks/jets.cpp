// The leading jet, against plain FastJet on the same momenta. The items are events.

#include <lbt/jets/jet_finder.hpp>

#include "common.hpp"

namespace benchmarks {
namespace {

template <std::invocable<const lbt::Event&> Action>
void for_standard_events(benchmark::State& state, Action action) {
  const std::vector<lbt::EventRecord>& records = standard_events();
  for ([[maybe_unused]] auto _ : state) {
    for (const lbt::EventRecord& record : records) benchmark::DoNotOptimize(action(record.partons));
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(records.size()) * state.iterations());
}

void leading_jet(benchmark::State& state) {
  for_standard_events(state, [finder = lbt::JetFinder{0.3}](const lbt::Event& event) {
    return finder.leading_jet(event);
  });
}

void plain_fastjet(benchmark::State& state, fastjet::Strategy strategy) {
  const fastjet::JetDefinition definition{fastjet::antikt_algorithm, 0.3, fastjet::E_scheme,
                                          strategy};
  for_standard_events(state, [&](const lbt::Event& event) {
    std::vector<fastjet::PseudoJet> particles;
    particles.reserve(event.size());
    for (const lbt::Parton& parton : event) {
      particles.emplace_back(parton.momentum.px(), parton.momentum.py(), parton.momentum.pz(),
                             parton.momentum.e());
    }
    return fastjet::ClusterSequence{particles, definition}.inclusive_jets(5).size();
  });
}

BENCHMARK(leading_jet);
BENCHMARK_CAPTURE(plain_fastjet, Best, fastjet::Best);
BENCHMARK_CAPTURE(plain_fastjet, N2Plain, fastjet::N2Plain);
BENCHMARK_CAPTURE(plain_fastjet, N2Tiled, fastjet::N2Tiled);
BENCHMARK_CAPTURE(plain_fastjet, N2MinHeapTiled, fastjet::N2MinHeapTiled);
BENCHMARK_CAPTURE(plain_fastjet, N2MHTLazy9, fastjet::N2MHTLazy9);

}  // namespace
}  // namespace benchmarks
