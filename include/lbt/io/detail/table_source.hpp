#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>

#include <lbt/io/detail/table_layout.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt::detail {

/// A table of one particle a row. Events are told apart by an `event` column, or end with a line
/// `# <event> <count>`. With neither, the file is one event.
class TableSource final : public EventSource {
 public:
  TableSource(TextInput input, const ReadOptions& options)
      : input_{std::move(input)},
        layout_{input_, options.columns},
        max_particles_{options.max_particles},
        has_event_column_{layout_.columns.has(Role::event)},
        has_weight_column_{layout_.columns.has(Role::weight)},
        has_event_weights_{layout_.columns.has(Role::event_weight)} {
    if (!layout_.columns.unknown().empty()) {
      warn(input_, "these columns are not used: " + layout_.columns.unknown());
    }
  }

  bool read(EventRecord& record) override {
    bool joined = false;  // the header recurs where files were joined
    for (; !input_.at_end(); input_.advance()) {
      if (input_.line() == layout_.header) {
        joined = !record.partons.empty();
      } else if (input_.is_comment()) {
        if (end_event(record)) return true;
      } else if (!add_row(record)) {
        return true;
      } else if (joined) {
        input_.reject("event ", record.number,
                      " goes on after a second header: joined files need rising event numbers");
      }
    }
    if (record.partons.empty()) return false;
    if (has_end_lines_) {
      input_.reject("the last event has no closing line '# <event> <count>': the file is cut off");
    }
    if (!has_event_column_) {
      warn(input_, "with no event column and no lines '# <event> <count>', all rows are one event");
    }
    return true;
  }

 private:
  /// True if the comment closes the event.
  bool end_event(EventRecord& record) {
    if (has_event_column_) return false;
    const Fields& words = words_.of(input_.line());
    const auto number = words.empty() ? std::nullopt : parse_exactly<std::int64_t>(words[0]);
    const auto count = words.size() == 2 ? parse_exactly<std::size_t>(words[1]) : std::nullopt;
    if (!number || !count) {
      if (!record.partons.empty() &&
          (words.size() == 1 ? number.has_value() : count && lower_case(words[0]) == "event")) {
        input_.reject("an event must end with '# <event> <count>', but here is ",
                      shown(input_.line()));
      }
      return false;
    }
    if (*count != record.partons.size()) {
      input_.reject("the line that closes event ", *number, " counts ", *count, " particles, but ",
                    record.partons.size(), " came before it");
    }
    record.number = *number;
    has_end_lines_ = true;
    input_.advance();
    return true;
  }

  /// False if the row belongs to the next event.
  bool add_row(EventRecord& record) {
    split(input_.line(), layout_.delimiter, fields_);
    if (fields_.size() != layout_.columns.size()) require_only_skipped_missing();

    std::array<double, role_count> values{};
    const auto value = [&](Role role) -> double& { return values[static_cast<std::size_t>(role)]; };
    value(Role::weight) = value(Role::event_weight) = 1;
    Parton parton;
    std::optional<Origin> origin;
    std::int64_t event = 0;
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      const auto [role, scale] = layout_.columns[i];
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
    if (std::abs(parton.weight) != 1 && !has_event_weights_) {
      warn(input_, "'weight' is each parton's own; the event's is called 'event_weight'");
    }
    add_particle(record, parton, input_, max_particles_);
    return true;
  }

  /// A delimited row may leave its last fields empty, if they are skipped anyway.
  void require_only_skipped_missing() const {
    const auto delimiters_seen = static_cast<std::size_t>(
        std::count(input_.line().begin(), input_.line().end(), layout_.delimiter));
    bool harmless = layout_.delimiter != ' ' && fields_.size() < layout_.columns.size() &&
                    delimiters_seen + 1 >= layout_.columns.size();
    for (std::size_t i = fields_.size(); i < layout_.columns.size(); ++i) {
      harmless = harmless && layout_.columns[i].role == Role::skipped;
    }
    if (harmless) return;
    input_.reject("the row has ", fields_.size(), " values, but the table has ",
                  layout_.columns.size(), " columns",
                  layout_.delimiter == ',' && fields_.size() > layout_.columns.size()
                      ? ": decimal commas need quotes, or semicolons between the columns"
                      : "");
  }

  Origin read_origin(std::string_view field) const {
    const std::string word = lower_case(field);
    for (const Origin origin : origins) {
      if (word == name(origin)) return origin;
    }
    input_.reject("the origin must be jet, recoil, negative or radiated, but is ", shown(field));
  }

  TextInput input_;
  TableLayout layout_;
  std::size_t max_particles_;
  bool has_event_column_;
  bool has_weight_column_;
  bool has_event_weights_;
  bool has_end_lines_ = false;
  std::optional<std::int64_t> last_event_;
  Fields fields_;
  Words words_;
};

}  // namespace lbt::detail
