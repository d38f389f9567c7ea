// Whole collider events in a Pb+Pb medium, run to the end. The items are collisions.
//
// They are those of pp5020_partons.csv.xz in music_PbPb5020_0-10.dat if LBT_REAL_DATA names their
// folder, and else toy dijets in the Glauber medium.

#include <cstdlib>

#include <lbt/shower/branching.hpp>

#include "../examples/compose/k_factor.hpp"
#include "../examples/compose/kicks.hpp"
#include "../examples/compose/photon_conversion.hpp"
#include "common.hpp"
#include "data_files.hpp"
#include "toy_dijets.hpp"

namespace benchmarks {
namespace {

struct Sample {
  lbt::Grid medium;
  std::vector<lbt::Event> events{};

  template <class Source>
  requires requires(Source source, lbt::EventRecord record) { source.read(record); }
  void fill(Source source) {
    const lbt::ProductionPoints vertices{medium};
    lbt::RandomStream rng = lbt::event_stream(2, 0);
    for (lbt::EventRecord record; events.size() < 1000 && source.read(record);) {
      lbt::put_on_shell(record.partons, lbt::QuarkMasses{});
      const lbt::FourVector vertex = vertices(rng);
      for (lbt::Parton& parton : record.partons) parton.position += vertex;
      events.push_back(record.partons);
    }
  }
};

Sample make_sample() {
  const char* const folder = std::getenv("LBT_REAL_DATA");
  if (folder == nullptr || *folder == '\0') {
    Sample toys{lbt::glauber_medium({.impact_parameter = 3.2})};
    toys.fill(programs::ToyDijets{});
    return toys;
  }
  std::vector<std::string> warnings;
  Sample real{programs::read_medium(std::string{folder} + "/music_PbPb5020_0-10.dat",
                                    lbt::default_critical_temperature, warnings)};
  real.fill(programs::InputFiles{{std::string{folder} + "/pp5020_partons.csv.xz"}, {}});
  return real;
}

const Sample& sample() {
  static const Sample shared = make_sample();
  return shared;
}

void collision_elastic(benchmark::State& state) {
  static const lbt::Transport transport{lbt::ElasticKernel{lbt::FixedCoupling{0.22}},
                                        sample().medium};
  evolve_events(state, transport, sample().events, lbt::until_end);
}

void collision_radiative(benchmark::State& state) {
  static const lbt::Transport transport{
      lbt::RadiatingKernel{lbt::HeavyQuarkKernel{lbt::ElasticKernel{lbt::FixedCoupling{0.22}}}},
      sample().medium};
  evolve_events(state, transport, sample().events, lbt::until_end);
}

void collision_forwarded(benchmark::State& state) {
  static const lbt::Transport transport{
      lbt::RadiatingKernel{lbt::HeavyQuarkKernel{lbt::ElasticKernel{lbt::FixedCoupling{0.22}}}},
      Forwarded<lbt::Grid>{sample().medium}};
  evolve_events(state, transport, sample().events, lbt::until_end);
}

/// With K = 1, so that the events are those of collision_radiative.
void collision_k_factor(benchmark::State& state) {
  static const lbt::Transport transport{with_k_factor(0.22, 1), sample().medium};
  evolve_events(state, transport, sample().events, lbt::until_end);
}

auto running_kernel() {
  return lbt::RadiatingKernel{
      lbt::HeavyQuarkKernel{lbt::ElasticKernel{lbt::RunningCoupling{0.2, 0.3}}}};
}

void collision_running_net(benchmark::State& state) {
  static const lbt::Transport transport{running_kernel(), sample().medium, {lbt::Response::net}};
  evolve_events(state, transport, sample().events, lbt::until_end);
}

void collision_branching(benchmark::State& state) {
  static const lbt::Transport transport{running_kernel(), sample().medium, {lbt::Response::net}};
  evolve_events(state, lbt::Branching{transport}, sample().events, lbt::until_end);
}

/// Of gluons that may all be joined, which is the most work. The items are pairs.
void tree(benchmark::State& state) {
  lbt::RandomStream rng = lbt::event_stream(2, 0);
  lbt::Event event(state.range(0));
  for (lbt::Parton& gluon : event) {
    const double y = 0.4 * lbt::uniform(rng);
    const double z = 0.4 * lbt::uniform(rng);
    gluon.momentum = lbt::massless(std::pow(100, lbt::uniform(rng)), {1, y, z});
  }
  const std::size_t allocated = allocated_bytes();
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(lbt::shower_tree(event));
  state.SetItemsProcessed(state.iterations() * state.range(0) * state.range(0) / 2);
  state.counters["bytes"] = static_cast<double>(allocated_bytes() - allocated) /
                            static_cast<double>(state.items_processed());
}

void collision_conversion(benchmark::State& state) {
  static const lbt::Transport transport{
      lbt::KernelSum{running_kernel(), PhotonConversion{}}, sample().medium, {lbt::Response::net}};
  evolve_events(state, transport, sample().events, lbt::until_end);
}

/// The example's kicks, typed or type-erased. Both give the same events.
template <class K, lbt::Medium M>
requires lbt::Kernel<K> || lbt::InelasticKernel<K> lbt::AnyTransport with_kicks(
    bool is_erased, const K& kernel, const M& medium, lbt::Response response) {
  if (is_erased) return erased(kernel, Kicks{}, medium, response);
  return lbt::Transport{lbt::KernelSum{kernel, Kicks{}}, medium, {response}};
}

void kicks_in_collision(benchmark::State& state) {
  static const auto kernel = running_kernel();
  evolve_events(state, with_kicks(state.range(0) == 1, kernel, sample().medium, lbt::Response::net),
                sample().events, lbt::until_end);
}

template <lbt::Medium M>
void kicks_in(benchmark::State& state, const M& medium) {
  evolve_events(state, with_kicks(state.range(0) == 1, kernel(), medium, lbt::Response::recoils),
                {{gluon_of(100)}}, 8);
}

BENCHMARK(kicks_in_collision)->DenseRange(0, 1);
BENCHMARK_CAPTURE(kicks_in, brick, lbt::Brick{0.4})->DenseRange(0, 1);
BENCHMARK_CAPTURE(kicks_in, bjorken, lbt::Bjorken{0.4})->DenseRange(0, 1);
BENCHMARK(collision_elastic);
BENCHMARK(collision_radiative);
BENCHMARK(collision_forwarded);
BENCHMARK(collision_k_factor);
BENCHMARK(collision_running_net);
BENCHMARK(collision_branching);
BENCHMARK(tree)->Arg(50)->Arg(500)->Arg(5000);
BENCHMARK(collision_conversion);

}  // namespace
}  // namespace benchmarks
