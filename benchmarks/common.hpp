#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <vector>

#include <lbt/io/event_record.hpp>
#include <lbt/lbt.hpp>
#include <lbt/medium/any_medium.hpp>
#include <lbt/quench/any_transport.hpp>
#include <lbt/radiation/any_kernel.hpp>

// Every benchmark reports items per second, which table.py turns into yardsticks per item.

namespace benchmarks {

inline const lbt::ElasticKernel<lbt::FixedCoupling>& kernel() {
  static const lbt::ElasticKernel shared{lbt::FixedCoupling{0.3}};
  return shared;
}

inline const auto& heavy_kernel() {
  static const lbt::HeavyQuarkKernel shared{kernel()};
  return shared;
}

inline lbt::Parton gluon_of(double energy) {
  return {.momentum = lbt::massless(energy, 0, 0)};
}

/// Hands on all that a BoundedMedium needs, and promises nothing.
template <lbt::BoundedMedium M>
struct Forwarded {
  M medium;

  lbt::FluidCell at(const lbt::FourVector& x) const { return medium.at(x); }
  lbt::Passage passage(const lbt::FourVector& x, const lbt::ThreeVector& v) const {
    return medium.passage(x, v);
  }
};

/// Events of a 100 GeV gluon after 8 fm at T = 0.4.
const std::vector<lbt::EventRecord>& standard_events();

/// Calls of operator new on this thread so far, and what they asked for.
std::size_t allocations();
std::size_t allocated_bytes();

/// Memory for the largest event, allocated and its pages touched.
lbt::Event& warm_event();

lbt::AnyTransport erased(const lbt::AnyKernel& kernel, const lbt::AnyProcess& process,
                         const lbt::AnyMedium& medium, lbt::Response response);

inline std::size_t collisions_in(std::size_t count) {
  return count;
}
inline std::size_t collisions_in(const lbt::CollisionCounts& counts) {
  return counts.all;
}

/// Evolves `starts` in turn, again and again. The items are collisions.
template <lbt::EventTransport T>
void evolve_events(benchmark::State& state, const T& transport,
                   const std::vector<lbt::Event>& starts, double until) {
  lbt::Event& event = warm_event();
  std::uint64_t n = 0;
  std::size_t collisions = 0;
  const std::size_t allocated = allocations();
  for ([[maybe_unused]] auto _ : state) {
    lbt::RandomStream rng = lbt::event_stream(1, n);
    event = starts[n++ % starts.size()];
    collisions += collisions_in(transport.evolve(event, until, rng));
  }
  const auto more = static_cast<double>(allocations() - allocated);
  state.SetItemsProcessed(static_cast<std::int64_t>(collisions));
  state.counters["allocations"] = more / static_cast<double>(n);
  state.counters["scatterings"] = static_cast<double>(collisions) / static_cast<double>(n);
}

}  // namespace benchmarks
