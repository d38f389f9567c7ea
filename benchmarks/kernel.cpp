// The yardstick, and the kernel's three jobs.

#include <random>

#include "common.hpp"

namespace benchmarks {
namespace {

void yardstick(benchmark::State& state) {
  std::mt19937_64 engine;
  double sum = 0;
  for ([[maybe_unused]] auto _ : state) {
    sum += std::log((static_cast<double>(engine() >> 11) + 0.5) * 0x1p-53);
  }
  benchmark::DoNotOptimize(sum);
  state.SetItemsProcessed(state.iterations());
}

void construct_rate_table(benchmark::State& state) {
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(lbt::TabulatedRates{});
  state.SetItemsProcessed(state.iterations());
}

void construct_kernel(benchmark::State& state) {
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(lbt::ElasticKernel{lbt::FixedCoupling{0.3}});
  }
  state.SetItemsProcessed(state.iterations());
}

void construct_heavy_kernel(benchmark::State& state) {
  const auto& light = kernel();
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(lbt::HeavyQuarkKernel{light});
  state.SetItemsProcessed(state.iterations());
}

/// The argument is the momentum in GeV, at T = 0.3.
void scatter_heavy(benchmark::State& state, lbt::Flavour flavour) {
  const auto momentum = static_cast<double>(state.range(0));
  lbt::Parton quark{.flavour = flavour,
                    .momentum = lbt::massive(lbt::QuarkMasses{}.of(flavour), momentum, 0, 0)};
  lbt::FluidCell cell{.temperature = 0.3};
  lbt::RandomStream rng = lbt::event_stream(1, 0);
  benchmark::DoNotOptimize(&quark);
  benchmark::DoNotOptimize(&cell);
  const auto& shared = heavy_kernel();
  for ([[maybe_unused]] auto _ : state) {
    const auto result = shared.scatter(quark, cell, rng);
    benchmark::DoNotOptimize(&result);
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations());
}

/// Calls `action` on a gluon of the argument's energy, with nothing known to the compiler.
template <std::invocable<const lbt::Parton&, const lbt::FluidCell&, lbt::RandomStream&> Action>
void repeat(benchmark::State& state, Action action) {
  lbt::Parton parton = gluon_of(static_cast<double>(state.range(0)));
  lbt::FluidCell cell{.temperature = 0.4};
  lbt::RandomStream rng = lbt::event_stream(1, 0);
  benchmark::DoNotOptimize(&parton);
  benchmark::DoNotOptimize(&cell);
  for ([[maybe_unused]] auto _ : state) {
    const auto result = action(parton, cell, rng);
    benchmark::DoNotOptimize(&result);
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations());
}

void rate(benchmark::State& state) {
  repeat(state, [&shared = kernel()](const lbt::Parton& parton, const lbt::FluidCell& cell,
                                     lbt::RandomStream&) { return shared.rate(parton, cell); });
}

void scatter(benchmark::State& state) {
  repeat(state, [&shared = kernel()](const lbt::Parton& parton, const lbt::FluidCell& cell,
                                     lbt::RandomStream& rng) {
    return shared.scatter(parton, cell, rng);
  });
}

void scatter_by_rejection(benchmark::State& state) {
  static const lbt::ElasticKernel<lbt::FixedCoupling, lbt::TabulatedRates, lbt::RejectionSampler>
      reference{lbt::FixedCoupling{0.3}};
  repeat(state, [](const lbt::Parton& parton, const lbt::FluidCell& cell, lbt::RandomStream& rng) {
    return reference.scatter(parton, cell, rng);
  });
}

void scatter_in_batch(benchmark::State& state) {
  constexpr int size = 64;
  const std::vector<lbt::Parton> partons(size, gluon_of(static_cast<double>(state.range(0))));
  const std::vector<lbt::FluidCell> cells(size, {.temperature = 0.4});
  std::vector<std::optional<lbt::Scattering>> outcomes(size);
  lbt::RandomStream rng = lbt::event_stream(1, 0);
  const auto& shared = kernel();
  for ([[maybe_unused]] auto _ : state) {
    shared.scatter(partons, cells, outcomes, rng);
    benchmark::DoNotOptimize(outcomes.data());
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(size * state.iterations());
}

void energies(benchmark::internal::Benchmark* family) {
  for (const int energy : {1, 2, 10, 100, 1000, 10000}) family->Arg(energy);
}

BENCHMARK(yardstick);
BENCHMARK(construct_rate_table);
BENCHMARK(construct_kernel);
BENCHMARK(construct_heavy_kernel);
BENCHMARK_CAPTURE(scatter_heavy, charm, lbt::charm)->Arg(0)->Arg(10)->Arg(100)->Arg(10000);
BENCHMARK_CAPTURE(scatter_heavy, bottom, lbt::bottom)->Arg(0)->Arg(10)->Arg(100)->Arg(10000);
BENCHMARK(rate)->Arg(100);
BENCHMARK(scatter)->Apply(energies);
BENCHMARK(scatter_in_batch)->Apply(energies);
BENCHMARK(scatter_by_rejection)->Apply(energies);

}  // namespace
}  // namespace benchmarks
