#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>

#include <lbt/io/event_source.hpp>
#include <lbt/io/table_columns.hpp>

namespace lbt::detail {

/// A table of one particle a row. Events are told apart by an `event` column, or end with a line
/// `# <event> <count>`. With neither, the file is one event.
class TableSource final : public EventSource {
 public:
  TableSource(TextInput input, const ReadOptions& options)
      : input_{std::move(input)}, max_particles_{options.max_particles} {
    if (!options.columns.empty()) columns_ = parse_columns(options.columns);
    find_layout();
    has_event_column_ = columns_.has(Role::event);
    has_weight_column_ = columns_.has(Role::weight);
  }

  bool read(EventRecord& record) override {
    for (; !input_.at_end(); input_.advance()) {
      if (is_comment()) {
        if (end_event(record)) return true;
      } else if (input_.line() != header_) {  // which recurs where files were joined
        if (!add_row(record)) return true;
      }
    }
    if (record.partons.empty()) {
      if (!last_event_ && !has_end_lines_) input_.reject("the table has no rows");
      return false;
    }
    if (has_end_lines_) {
      input_.reject("the last event has no closing line '# <event> <count>': the file is cut off");
    }
    return true;
  }

 private:
  static constexpr std::string_view delimiters = ";\t|, ";
  static constexpr int max_title_lines = 1000;

  bool is_comment() const {
    const std::size_t first = input_.line().find_first_not_of(" \t\"");
    return first != std::string_view::npos && input_.line()[first] == '#';
  }

  /// The words of the line, whatever its delimiter.
  const Fields& words() {
    spaced_ = input_.line();
    std::replace_if(
        spaced_.begin(), spaced_.end(),
        [](char c) { return std::string_view{";|,#\"'"}.find(c) != std::string_view::npos; }, ' ');
    split(spaced_, ' ', fields_);
    return fields_;
  }

  std::optional<std::pair<std::int64_t, std::size_t>> as_end_line() {
    if (words().size() != 2) return std::nullopt;
    const auto number = parse_exactly<std::int64_t>(fields_[0]);
    const auto count = parse_exactly<std::size_t>(fields_[1]);
    return number && count ? std::optional{std::pair{*number, *count}} : std::nullopt;
  }

  bool is_row() {
    const Fields& all = words();
    const auto numbers = std::count_if(all.begin(), all.end(), [](std::string_view word) {
      return parse_number(word).has_value();
    });
    return numbers >= 3 && 2 * static_cast<std::size_t>(numbers) > fields_.size();
  }

  /// Skips the titles, and finds the columns and the delimiter.
  void find_layout() {
    for (int skipped = 0; !input_.at_end() && skipped < max_title_lines;
         ++skipped, input_.advance()) {
      if (take_header()) return;
      if (is_comment() || !is_row()) continue;
      if (columns_.size() == 0) {
        input_.reject(
            "the table has no header, so name its columns, as in --columns "
            "pdg,E,px,py,pz,formation_time");
      }
      for (const char delimiter : delimiters) {
        delimiter_ = delimiter;
        split(input_.line(), delimiter, fields_);
        const auto is_single = [](std::string_view field) {
          return field.find_first_of(" \t") == std::string_view::npos;
        };
        if (fields_.size() == columns_.size() &&
            std::all_of(fields_.begin(), fields_.end(), is_single)) {
          return;
        }
      }
      input_.reject("the row has ", words().size(), " values, but ", columns_.size(),
                    " columns were named; name each, with _ for one to skip");
    }
    input_.reject("found no table of particles, and no JETSCAPE or HepMC header");
  }

  bool take_header() {
    std::string_view line = input_.line();
    if (trimmed(line).starts_with('#')) line.remove_prefix(line.find('#') + 1);
    for (const char delimiter : delimiters) {
      split(line, delimiter, fields_);
      if (delimiter == ' ') {
        std::erase_if(fields_, [](std::string_view field) {
          return field.starts_with('[') || field.starts_with('(');
      }
      });
      const Columns found{fields_};
      if (!found.is_header() || (is_comment() && (columns_.size() > 0 || !found.fault().empty()))) {
        continue;
      }
      if (delimiter == ' ' && line.find_first_of("[(") != std::string_view::npos) {
        input_.reject("a header with units needs commas, semicolons or tabs between its columns");
      }
      if (columns_.size() == 0) {
        if (!found.fault().empty()) input_.reject(found.fault());
        columns_ = found;
      }
      require_agreement(found);
      delimiter_ = delimiter;
      header_ = input_.line();
      return true;
    }
    return false;
  }

  /// Named columns may add to a header or skip some of it, but not contradict it.
  void require_agreement(const Columns& header) const {
    for (std::size_t i = 0; i < std::min(header.size(), columns_.size()); ++i) {
      const Column& named = columns_[i];
      if (named.role == Role::skipped || header[i].role == Role::skipped) continue;
      if (named.role != header[i].role || named.scale != header[i].scale) {
        input_.reject("column ", i + 1, " was named '", name(named.role), "', but the header has ",
                      shown(fields_[i]));
      }
    }
  }

  bool end_event(EventRecord& record) {
    const auto end_line = has_event_column_ ? std::nullopt : as_end_line();
    if (!end_line) {
      if (has_end_lines_ && !record.partons.empty() && fields_.size() == 1 &&
          parse_number(fields_[0])) {
        input_.reject("the line that closes the event has no count: the file is cut off");
      }
      return false;
    }
    const auto [number, count] = *end_line;
    if (count != record.partons.size()) {
      input_.reject("the line that closes event ", number, " counts ", count, " particles, but ",
                    record.partons.size(), " came before it");
    }
    record.number = number;
    has_end_lines_ = true;
    input_.advance();
    return true;
  }

  /// False if the row belongs to the next event.
  bool add_row(EventRecord& record) {
    split(input_.line(), delimiter_, fields_);
    if (fields_.size() != columns_.size()) require_only_skipped_missing();

    std::array<double, role_count> values{};
    const auto value = [&](Role role) -> double& { return values[static_cast<std::size_t>(role)]; };
    value(Role::weight) = value(Role::event_weight) = 1;
    Parton parton;
    std::optional<Origin> origin;
    std::int64_t event = 0;
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      const auto [role, scale] = columns_[i];
      if (role == Role::pdg) {
        parton.flavour = read_flavour(input_, fields_[i]);
      } else if (role == Role::origin) {
        origin = read_origin(fields_[i]);
      } else if (role == Role::event) {
        event = input_.integer(fields_[i], "the event number");
      } else if (role != Role::skipped) {
        value(role) = scale * input_.number(fields_[i], name(role));
      }
    }

    if (last_event_ && event < *last_event_) {
      input_.reject("event ", event, " follows event ", *last_event_, ": sort the rows by event");
    }
    last_event_ = event;
    if (record.partons.empty()) {
      record.number = event;
      record.weight = value(Role::event_weight);
      record.cross_section = {value(Role::cross_section), value(Role::cross_section_error)};
    }
    if (event != record.number) return false;
    if (record.weight != value(Role::event_weight)) {
      input_.reject("the event weight is ", value(Role::event_weight), ", but was ", record.weight,
                    " earlier in the event");
    }

    const double sign = value(Role::e) < 0 ? -1 : 1;
    parton.momentum =
        sign * FourVector{value(Role::e), value(Role::px), value(Role::py), value(Role::pz)};
    parton.position = {value(Role::t), value(Role::x), value(Role::y), value(Role::z)};
    parton.formation_time = value(Role::formation_time);
    const bool marked = sign < 0 || (origin == Origin::negative && !has_weight_column_);
    parton.weight = marked ? -std::abs(value(Role::weight)) : value(Role::weight);
    parton.origin = origin.value_or(parton.weight < 0 ? Origin::negative : Origin::jet);
    add_particle(record, parton, input_, max_particles_);
    return true;
  }

  /// A delimited row may leave its last fields empty, if they are skipped anyway.
  void require_only_skipped_missing() const {
    const auto delimiters_seen = static_cast<std::size_t>(
        std::count(input_.line().begin(), input_.line().end(), delimiter_));
    bool harmless = delimiter_ != ' ' && fields_.size() < columns_.size() &&
                    delimiters_seen + 1 >= columns_.size();
    for (std::size_t i = fields_.size(); i < columns_.size(); ++i) {
      harmless = harmless && columns_[i].role == Role::skipped;
    }
    if (harmless) return;
    input_.reject("the row has ", fields_.size(), " values, but the table has ", columns_.size(),
                  " columns",
                  delimiter_ == ',' && fields_.size() > columns_.size()
                      ? ": decimal commas need quotes, or semicolons between the columns"
                      : "");
  }

  Origin read_origin(std::string_view field) const {
    const std::string word = lower_case(field);
    for (const Origin origin : {Origin::jet, Origin::recoil, Origin::negative}) {
      if (word == name(origin)) return origin;
    }
    input_.reject("the origin must be jet, recoil or negative, but is ", shown(field));
  }

  TextInput input_;
  std::size_t max_particles_;
  Columns columns_;
  char delimiter_ = ' ';
  std::string header_;
  bool has_event_column_ = false;
  bool has_weight_column_ = false;
  bool has_end_lines_ = false;
  std::optional<std::int64_t> last_event_;
  Fields fields_;
  std::string spaced_;
};

}  // namespace lbt::detail
