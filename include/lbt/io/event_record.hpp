#pragma once

#include <cstdint>

#include <lbt/core/event_record.hpp>

namespace lbt {

/// The events of one run of a generator, which share a cross section.
struct InputSample {
  std::uint64_t events = 0;      ///< how many have been read
  double sum_of_weights = 0;     ///< of their `EventRecord::weight`
  CrossSection cross_section{};  ///< in pb, as far as it is known
};

}  // namespace lbt
