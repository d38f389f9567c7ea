// The leading jet, against plain FastJet on the same momenta, for which the items are events; and
// the jets of a quenched collision.

#include <lbt/jets/jet_finder.hpp>

#include "../examples/support/toy_dijets.hpp"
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

/// Toy dijets before and after a Pb+Pb collision, with radiation.
const std::vector<std::array<lbt::Event, 2>>& quenched_events() {
  static const auto events = [] {
    const lbt::Grid medium = lbt::glauber_medium({.impact_parameter = 3.3});
    const lbt::ProductionPoints vertices{medium};
    const lbt::Transport transport{
        lbt::RadiatingKernel{lbt::ElasticKernel{lbt::FixedCoupling{0.22}}}, medium};
    programs::ToyDijets dijets;
    lbt::EventRecord record;
    std::vector<std::array<lbt::Event, 2>> pairs;
    for (std::uint64_t n = 0; n < 200 && dijets.read(record); ++n) {
      lbt::RandomStream rng = lbt::event_stream(1, n);
      const lbt::FourVector vertex = vertices(rng);
      for (lbt::Parton& parton : record.partons) parton.position = vertex;
      lbt::Event& after = pairs.emplace_back(std::array{record.partons, record.partons})[1];
      transport.evolve(after, lbt::until_end, rng);
    }
    return pairs;
  }();
  return events;
}

/// The jets of R = 0.4 before and after. The items are the partons after.
void jets_for_raa(benchmark::State& state, const lbt::JetSelection& selection) {
  const auto& events = quenched_events();
  const lbt::JetFinder finder{0.4};
  std::size_t partons = 0;
  for ([[maybe_unused]] auto _ : state) {
    for (const auto& [before, after] : events) {
      benchmark::DoNotOptimize(finder.select(before, selection));
      benchmark::DoNotOptimize(finder.select(after, selection));
      partons += after.size();
    }
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(partons));
}

BENCHMARK_CAPTURE(jets_for_raa, full, {.min_pt = 100, .full_clustering = true});
BENCHMARK_CAPTURE(jets_for_raa, from_100, {.min_pt = 100});
BENCHMARK_CAPTURE(jets_for_raa, from_50, {.min_pt = 50});
BENCHMARK(leading_jet);
BENCHMARK_CAPTURE(plain_fastjet, Best, fastjet::Best);
BENCHMARK_CAPTURE(plain_fastjet, N2Plain, fastjet::N2Plain);
BENCHMARK_CAPTURE(plain_fastjet, N2Tiled, fastjet::N2Tiled);
BENCHMARK_CAPTURE(plain_fastjet, N2MinHeapTiled, fastjet::N2MinHeapTiled);
BENCHMARK_CAPTURE(plain_fastjet, N2MHTLazy9, fastjet::N2MHTLazy9);

}  // namespace
}  // namespace benchmarks
