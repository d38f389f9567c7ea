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
using Setting = std::variant<std::monostate, bool, std::uint64_t, double, std::string,
                             std::vector<double>, std::vector<std::string>>;

/// Consecutive events of one job, from one input file or from none.
struct Source {
  std::uint64_t seed = 0;
  std::uint64_t first = 0;  ///< as the job numbered them
  std::uint64_t count = 0;
  std::string input{};
  std::string fingerprint{};              ///< of the input; format 1 has none
  std::uint64_t first_in_file = 0;        ///< without an input, the same as `first`
  std::array<double, 2> cross_section{};  ///< value and error in pb, or zero

  /// The same for the same file.
  const std::string& identity() const { return fingerprint.empty() ? input : fingerprint; }
};

/// What a run reports, and all that it takes to merge it with others.
struct Summary {
  std::string version;
  std::map<std::string, Setting> settings;
  std::vector<Source> sources;
  Totals totals;

  std::uint64_t events() const;
  /// Each input's latest, averaged by their numbers of events. Zero if one has none.
  std::array<double, 2> cross_section() const;
  /// True unless the setting is null or false.
  bool has(const std::string& setting) const;
  /// Do the settings give this quantity?
  bool measures(Quantity quantity) const;
  bool conserves_momentum() const;
};

void print_table(const Summary& summary, std::ostream& out);

/// Warns of what makes its numbers less than they seem.
void report_doubts(const Summary& summary);

// The file, in summary_file.cpp.

std::string to_json(const Setting& setting);
std::string to_json(const Summary& summary);
/// Of any format up to today's. `name` is for messages.
Summary parse_summary(const std::string& text, const std::string& name);
Summary read_summary(const std::string& path);

// In merge.cpp.

struct Shard {
  std::string name;
  Summary summary;
};

/// The summary of all. Refuses the same events twice, and settings that differ in more than the
/// input and the seed.
Summary merge_shards(const std::vector<Shard>& shards);

/// Warns of events that no shard has, and of an input that was used with several seeds.
void report_gaps_and_repeats(const Summary& whole);

}  // namespace programs
