#pragma once

#include <array>
#include <cstdint>
#include <iosfwd>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "totals.hpp"

namespace programs {

/// Empty where a setting is off or does not apply.
using Setting =
    std::variant<std::monostate, bool, std::uint64_t, double, std::string, std::array<double, 3>>;

struct EventRange {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
};

/// What a run reports, and all that it takes to merge it with others.
struct Summary {
  std::string version;
  std::map<std::string, Setting> settings;
  std::vector<EventRange> ranges;  ///< in order, and apart
  Totals totals;
  std::array<double, 2> cross_section{};  ///< value and error in pb, or zero
};

std::string to_json(const Summary& summary);
Summary read_summary(const std::string& path);
void print_table(const Summary& summary, std::ostream& out);

/// The summary of the whole run. Refuses shards that overlap or differ in their settings.
Summary merge_shards(const std::vector<std::string>& paths);

}  // namespace programs
