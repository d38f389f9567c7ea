#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <vector>

#include <lbt/io/event_record.hpp>
#include <lbt/lbt.hpp>

// Every benchmark reports items per second, which table.py turns into yardsticks per item.

namespace benchmarks {

inline const lbt::ElasticKernel<lbt::FixedCoupling>& kernel() {
  static const lbt::ElasticKernel shared{lbt::FixedCoupling{0.3}};
  return shared;
}

inline lbt::Parton gluon_of(double energy) {
  return {.momentum = lbt::massless(energy, 0, 0)};
}

/// Events of a 100 GeV gluon after 8 fm at T = 0.4.
const std::vector<lbt::EventRecord>& standard_events();

/// Calls of operator new on this thread so far.
std::size_t allocations();

}  // namespace benchmarks
