#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "sources.hpp"
#include "totals.hpp"

namespace programs {

/// Empty where a setting is off or does not apply.
using Setting = std::variant<std::monostate, bool, std::uint64_t, double, std::string,
                             std::vector<double>, std::vector<std::string>>;

/// A hydrodynamic file or folder.
struct MediumFile {
  std::string name;
  std::string fingerprint;  ///< of all its nodes
  double weight = 0;        ///< ∫ T⁶ dx dy in its first frame
  double first_tau = 0;
};

/// The collisions of a centrality class.
struct ClassOfCollisions {
  double min_impact_parameter = 0;
  double max_impact_parameter = 0;
  double mean_binary_collisions = 0;
  bool has_plasma = true;
};

/// Events that count by their own weights alone: those of one slice, in one set of media.
struct Part {
  std::uint64_t slice = 0;
  std::vector<Source> sources{};
  std::vector<MediumFile> media{};  ///< formats 1 and 2 have none
  Totals totals{};
};

/// What a run reports, and all that it takes to merge it with others.
struct Summary {
  std::string version;
  std::map<std::string, Setting> settings;
  std::optional<ClassOfCollisions> centrality;
  std::vector<Part> parts;  ///< one, but for slices and pooled media

  std::vector<Source> sources() const;
  /// By the slices' numbers. Without slices there is one entry.
  std::map<std::uint64_t, std::vector<Source>> sources_by_slice() const;
  std::uint64_t events() const { return count_events(sources()); }
  /// The sum over the slices.
  lbt::CrossSection cross_section() const;
  bool is_weighed() const { return has("slices") || parts.size() > 1; }
  /// A medium's events count with its weight over their number, and a slice's with its cross
  /// section over their weights. Throws if a cross section is unknown, or if there is no weight to
  /// scale.
  Totals totals() const;

  /// True unless the setting is null or false.
  bool has(const std::string& setting) const;
  /// Do the settings give this quantity?
  bool measures(Quantity quantity) const;
  bool conserves_momentum() const;
};

// In summary_table.cpp and summary_doubts.cpp.

void print_table(const Summary& summary, std::ostream& out);

/// Warns of what makes its numbers less than they seem.
void report_doubts(const Summary& summary);

// In summary_writer.cpp and summary_reader.cpp.

std::string to_json(const Setting& setting);
std::string to_json(const Summary& summary);
/// Of any format up to today's. `name` is for messages.
Summary parse_summary(const std::string& text, const std::string& name);
Summary read_summary(const std::string& path);

}  // namespace programs
