#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lbt/core/errors.hpp>
#include <lbt/io/detail/text/fields.hpp>

namespace lbt::detail {

enum class Role : std::uint8_t {
  pdg,
  e,
  px,
  py,
  pz,
  pt,
  mass,
  t,
  x,
  y,
  z,
  formation_time,
  eta,
  rapidity,
  phi,
  status,
  event,
  origin,
  weight,
  event_weight,
  sample,
  cross_section,
  cross_section_error,
  impact_parameter,
  vertex_x,
  vertex_y,
  vertex_z,
  skipped,
};

inline constexpr std::size_t role_count = static_cast<std::size_t>(Role::skipped);

/// The names of each role. The first is used in messages.
inline constexpr std::array<std::string_view, role_count> role_names{
    "pdg pid id pdgid pdgcode particleid flavour flavor",
    "E energy p0",
    "px",
    "py",
    "pz",
    "pt pperp",
    "m mass",
    "t time",
    "x",
    "y",
    "z",
    "formation_time tform tf",
    "eta pseudorapidity",
    "rapidity rap",
    "phi",
    "status stat pstat statuscode",
    "event evt ievent eventid eventnumber eventnum eventno entry",
    "origin",
    "weight w",
    "event_weight evtweight",
    "sample",
    "cross_section",
    "cross_section_error",
    "impact_parameter",
    "vertex_x",
    "vertex_y",
    "vertex_z"};

inline std::string_view name(Role role) {
  const std::string_view names = role_names[static_cast<std::size_t>(role)];
  return names.substr(0, names.find(' '));
}

struct Column {
  Role role = Role::skipped;
  double scale = 1;  ///< to GeV or fm; 0 if the unit is not known

  friend bool operator==(const Column&, const Column&) = default;
};

/// Case and separators do not count in a name.
inline std::string bare(std::string_view name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](char c) { return is_space(c) || c == '_' || c == '-' || c == '#'; });
  return word;
}

inline Role role_of(const std::string& bare_name) {
  static const std::map<std::string, Role> roles = [] {
    std::map<std::string, Role> all;
    Fields names;
    for (std::size_t i = 0; i < role_count; ++i) {
      split(role_names[i], ' ', names);
      for (const std::string_view known : names) all[bare(known)] = static_cast<Role>(i);
    }
    return all;
  }();
  const auto found = roles.find(bare_name);
  return found == roles.end() ? Role::skipped : found->second;
}

/// From a heading such as "px", "P_x" or "Energy [MeV]". An unknown one is skipped.
inline Column recognise(std::string_view heading) {
  const std::string lower = lower_case(heading);
  const std::size_t bracket = std::min(lower.find_first_of("(["), lower.size());
  const Role role = role_of(bare(lower.substr(0, bracket)));
  std::string unit = lower.substr(bracket);
  std::erase_if(unit,
                [](char c) { return std::string_view{"([]) "}.find(c) != std::string_view::npos; });
  unit.resize(std::min(unit.find("/c"), unit.size()));

  if (unit.empty() || role == Role::skipped) return {role, 1};
  if (role >= Role::e && role <= Role::mass) {
    return {role, unit == "gev" ? 1 : unit == "mev" ? 1e-3 : 0};
  }
  if ((role >= Role::t && role <= Role::formation_time) || role >= Role::impact_parameter)
    return {role, unit == "fm" ? 1.0 : 0.0};
  if (role == Role::phi) return {role, unit == "rad" ? 1.0 : 0.0};
  return {role, role < Role::cross_section || unit == "pb" ? 1.0 : 0.0};
}

/// The columns of a table.
class Columns {
 public:
  Columns() = default;
  explicit Columns(const Fields& headings) {
    for (const std::string_view heading : headings) columns_.push_back(recognise(heading));
    settle_meanings(headings);
    for (std::size_t i = 0; i < size(); ++i) {
      const auto [role, scale] = columns_[i];
      if (role == Role::skipped) {
        if (headings[i] == "_" || headings[i].empty()) continue;
        unknown_ += (unknown_.empty() ? "" : ", ") + shown(headings[i]);
      } else if (scale == 0) {
        fault_ = "the unit of " + shown(headings[i]) + " is not known: use GeV, MeV, fm, rad or pb";
      } else if (find(role) < i) {
        fault_ = text("two columns mean '", name(role), "', the second being ", shown(headings[i]));
      }
    }
    for (const Role role : required()) {
      if (!has(role) && fault_.empty()) fault_ = text("the column '", name(role), "' is missing");
    }
  }

  std::size_t size() const { return columns_.size(); }
  const Column& operator[](std::size_t i) const { return columns_[i]; }

  bool has(Role role) const { return find(role) < size(); }

  bool mean_the_same_as(const Columns& other) const { return columns_ == other.columns_; }

  /// True if the headings were meant as a header, even a faulty one.
  bool is_header() const {
    const std::vector<Role> roles = required();
    return std::count_if(roles.begin(), roles.end(), [&](Role role) { return has(role); }) >= 3;
  }

  /// The headings that mean nothing to us.
  const std::string& unknown() const { return unknown_; }

  /// Why the table cannot be read with them, or nothing.
  const std::string& fault() const { return fault_; }

 private:
  std::size_t find(Role role) const {
    const auto is_it = [&](const Column& column) { return column.role == role; };
    return std::find_if(columns_.begin(), columns_.end(), is_it) - columns_.begin();
  }

  std::vector<Role> required() const {
    if (has(Role::pt)) {
      return {Role::pdg, Role::pt, has(Role::rapidity) ? Role::rapidity : Role::eta, Role::phi};
    }
    return {Role::pdg, has(Role::mass) ? Role::mass : Role::e, Role::px, Role::py, Role::pz};
  }

  void skip(Role role) {
    for (Column& column : columns_) column = column.role == role ? Column{} : column;
  }

  /// Where two columns could give the same thing, the more direct one does.
  void settle_meanings(const Fields& headings) {
    for (const char* vague : {"id", "particleid", "flavour", "flavor", "pid", "entry"}) {
      for (std::size_t i = 0; i < size(); ++i) {
        if (bare(headings[i]) != vague) continue;
        const Column column = std::exchange(columns_[i], {});
        if (!has(column.role)) columns_[i] = column;
      }
    }
    if (has(Role::pt) && has(Role::y) && !has(Role::x))
      columns_[find(Role::y)].role = Role::rapidity;
    if (has(Role::px) || !has(Role::pt)) {
      for (const Role role : {Role::pt, Role::eta, Role::rapidity, Role::phi}) skip(role);
    } else {
      for (const Role role : {Role::py, Role::pz}) skip(role);
      if (has(Role::eta)) skip(Role::rapidity);
    }
    if (has(Role::e)) skip(Role::mass);
    // Apart, or in another unit, these are more likely a detector's.
    constexpr std::array site{Role::impact_parameter, Role::vertex_x, Role::vertex_y,
                              Role::vertex_z};
    const auto is_in_fm = [&](Role role) { return has(role) && columns_[find(role)].scale == 1; };
    if (std::all_of(site.begin(), site.end(), is_in_fm)) return;
    for (const Role role : site) skip(role);
  }

  std::vector<Column> columns_;
  std::string fault_;
  std::string unknown_;
};

inline constexpr std::string_view table_delimiters = ";\t|, ";

/// The columns, if the line is a header. It may be a comment.
inline std::optional<Columns> find_header(std::string_view line) {
  if (trimmed(line).starts_with('#')) line.remove_prefix(line.find('#') + 1);
  Fields headings;
  for (const char delimiter : table_delimiters) {
    split(line, delimiter, headings);
    // Between spaces, a unit belongs to the name before it.
    for (std::size_t i = headings.size(); delimiter == ' ' && i-- > 1;) {
      if (!headings[i].starts_with('[') && !headings[i].starts_with('(')) continue;
      headings[i - 1] = {headings[i - 1].data(), headings[i].data() + headings[i].size()};
      headings.erase(headings.begin() + static_cast<std::ptrdiff_t>(i));
    }
    if (Columns columns{headings}; columns.is_header()) return columns;
  }
  return std::nullopt;
}

/// From a user's list, in which every name must be known.
inline Columns parse_columns(std::string_view list) {
  Fields headings;
  split(list, ',', headings);
  for (const std::string_view heading : headings) {
    if (heading != "_" && recognise(heading).role == Role::skipped) {
      fail("unknown column ", shown(heading),
           ": use pdg, E, px, py, pz, pt, eta, phi, m, event, weight, origin, status, t, x, y, z, ",
           "formation_time, event_weight, sample, or _ to skip one");
    }
  }
  Columns columns{headings};
  if (!columns.fault().empty()) fail("in the columns ", shown(list), ", ", columns.fault());
  return columns;
}

}  // namespace lbt::detail
