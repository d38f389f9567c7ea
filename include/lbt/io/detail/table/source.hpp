#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include <lbt/io/detail/table/layout.hpp>
#include <lbt/io/detail/table/row.hpp>
#include <lbt/io/detail/table/status.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt::detail {

/// A table of one particle a row. Events are told apart by an `event` column, or end with a line
/// `# <event> <count>`. With neither, the file is one event.
///
/// A new sample begins where the header recurs, the `sample` column changes, or the closing lines
/// count anew.
class TableSource final : public EventSource {
 public:
  TableSource(TextInput input, const ReadOptions& options)
      : input_{std::move(input)},
        layout_{input_, options.columns},
        max_particles_{options.max_particles},
        statuses_{options.status},
        has_event_column_{layout_.columns.has(Role::event)},
        has_event_weights_{layout_.columns.has(Role::event_weight)},
        row_{layout_.columns} {
    if (options.status && !layout_.columns.has(Role::status)) {
      fail("a status applies only to HepMC files and to tables with a status column, and ",
           input_.name(), " has none");
    }
    if (!layout_.columns.unknown().empty()) {
      warn(input_, "these columns are not used: " + layout_.columns.unknown());
    }
  }

  bool read(EventRecord& record) override {
    rows_ = 0;
    if (!read_rows(record)) return false;
    if (statuses_.keep_final(record.partons)) {
      warn(input_, "rows whose status is not final are left out; --status chooses otherwise");
    }
    record.has_vertex = record.vertex || has_places(record.partons);
    if (statuses_.is_mixed()) {
      warn(input_,
           "the statuses fit no one numbering, so final rows may be missing: choose them with "
           "--status");
    }
    // An event that is all negative was more likely meant to have a negative weight.
    const auto is_negative = [](const Parton& parton) { return parton.weight < 0; };
    const auto is_fraction = [](const Parton& parton) { return std::abs(parton.weight) != 1; };
    const Event& partons = record.partons;
    if (!has_event_weights_ && layout_.columns.has(Role::weight) && !partons.empty() &&
        (std::all_of(partons.begin(), partons.end(), is_negative) ||
         std::any_of(partons.begin(), partons.end(), is_fraction))) {
      warn(input_, "'weight' is each parton's own; the event's is called 'event_weight'");
    }
    return true;
  }

 private:
  bool read_rows(EventRecord& record) {
    for (; !input_.at_end(); input_.advance()) {
      if (layout_.recurs_at(input_)) {
        is_after_header_ = true;
      } else if (input_.is_comment()) {
        if (end_event(record)) return true;
      } else if (!add_row(record)) {
        return true;
      }
    }
    if (rows_ == 0) return false;
    if (last_closed_) {
      input_.reject("the last event has no closing line '# <event> <count>': the file is cut off");
    }
    if (!has_event_column_) {
      warn(input_, "with no event column and no lines '# <event> <count>', all rows are one event");
    }
    return true;
  }

  /// True if the comment closes the event.
  bool end_event(EventRecord& record) {
    if (has_event_column_) return false;
    const Fields& words = words_.of(input_.line());
    const auto number = words.empty() ? std::nullopt : parse_exactly<std::int64_t>(words[0]);
    const auto count = words.size() == 2 ? parse_exactly<std::size_t>(words[1]) : std::nullopt;
    if (!number || !count) {
      if (rows_ > 0 &&
          (words.size() == 1 ? number.has_value() : count && lower_case(words[0]) == "event")) {
        input_.reject("an event must end with '# <event> <count>', but here is ",
                      shown(input_.line()));
      }
      return false;
    }
    if (*count != rows_) {
      input_.reject("the line that closes event ", *number, " counts ", *count, " particles, but ",
                    rows_, " came before it");
    }
    if (last_closed_ && *number < *last_closed_) ++sample_;
    last_closed_ = record.number = *number;
    record.sample = sample_;
    input_.advance();
    return true;
  }

  /// False if the row belongs to the next event.
  bool add_row(EventRecord& record) {
    split(input_.line(), layout_.delimiter, fields_);
    if (fields_.size() != layout_.columns.size()) complete_fields();
    row_.read(input_, fields_);

    const std::int64_t event = row_.event;
    const CrossSection cross_section{row_[Role::cross_section], row_[Role::cross_section_error]};
    const bool begins_sample = is_after_header_ || row_.sample != label_;
    if (!begins_sample && last_event_ && event < *last_event_) {
      input_.reject("event ", event, " follows event ", *last_event_, ": sort the rows by event");
    }
    if (rows_ == 0) {
      if (begins_sample) ++sample_;
      is_after_header_ = false;
      label_ = row_.sample;
      last_event_ = record.number = event;
      record.weight = row_[Role::event_weight];
      record.cross_section = cross_section;
      record.sample = sample_;
      row_.describe_site(record);
    } else if (event != record.number) {
      return false;
    } else if (begins_sample) {
      if (!last_closed_ && cross_section.value != record.cross_section.value) return false;
      input_.reject("event ", event, " goes on ",
                    is_after_header_ ? "after a second header" : "in another sample",
                    ": if that is another event, give it another number");
    }
    if (record.weight != row_[Role::event_weight]) {
      input_.reject("the event weight is ", row_[Role::event_weight], ", but was ", record.weight,
                    " earlier in the event");
    }
    ++rows_;
    if (!row_.status || statuses_.admit(*row_.status)) {
      add_particle(record, row_.parton(input_), input_, max_particles_);
    }
    return true;
  }

  /// A delimited row may leave its last fields empty, if they are skipped or may be unknown.
  void complete_fields() {
    const auto delimiters_seen = static_cast<std::size_t>(
        std::count(input_.line().begin(), input_.line().end(), layout_.delimiter));
    bool harmless = layout_.delimiter != ' ' && fields_.size() < layout_.columns.size() &&
                    delimiters_seen + 1 >= layout_.columns.size();
    for (std::size_t i = fields_.size(); i < layout_.columns.size(); ++i) {
      harmless = harmless && layout_.columns[i].role >= Role::cross_section;
    }
    if (harmless) return fields_.resize(layout_.columns.size());
    input_.reject("the row has ", fields_.size(), " values, but the table has ",
                  layout_.columns.size(), " columns",
                  layout_.delimiter == ',' && fields_.size() > layout_.columns.size()
                      ? ": decimal commas need quotes, or semicolons between the columns"
                      : "");
  }

  TextInput input_;
  TableLayout layout_;
  std::size_t max_particles_;
  StatusColumn statuses_;
  bool has_event_column_;
  bool has_event_weights_;
  TableRow row_;
  std::size_t rows_ = 0;  // of this event
  std::size_t sample_ = 0;
  std::string label_;  // in its `sample` column
  bool is_after_header_ = false;
  std::optional<std::int64_t> last_closed_;
  std::optional<std::int64_t> last_event_;
  Fields fields_;
  Words words_;
};

}  // namespace lbt::detail
