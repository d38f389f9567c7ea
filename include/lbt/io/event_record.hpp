#pragma once

#include <cstdint>

#include <lbt/core/event_record.hpp>

namespace lbt {

/// The events of one run of a generator, which share a cross section.
struct InputSample {
  std::uint64_t events = 0;
  double sum_of_weights = 0;
  CrossSection cross_section{};
};

}  // namespace lbt
