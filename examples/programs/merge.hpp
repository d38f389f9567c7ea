#pragma once

#include <string>
#include <vector>

#include "summary.hpp"

namespace programs {

struct Shard {
  std::string name;
  Summary summary;
};

struct MergeOptions {
  bool slices = false;      ///< jobs that share no sample are slices, with their own cross sections
  bool pool_media = false;  ///< jobs may differ in their hydrodynamic files
};

/// The summary of all. Refuses the same events twice, and settings that differ in more than the
/// input and the seed.
Summary merge_shards(const std::vector<Shard>& shards, const MergeOptions& options = {});

/// Warns of events that no shard has, and of events or random numbers that were used again.
void report_gaps_and_repeats(const Summary& whole);

/// One source of each slice that was made from a card, by the rising start of their pT-hat.
std::vector<Source> sliced_cards(const Summary& whole);

}  // namespace programs
