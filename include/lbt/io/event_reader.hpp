#pragma once

#include <algorithm>
#include <filesystem>
#include <istream>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/detail/event_formats.hpp>
#include <lbt/io/detail/jetscape/source.hpp>
#include <lbt/io/detail/lhe/source.hpp>
#include <lbt/io/detail/sample_ledger.hpp>
#include <lbt/io/detail/table/source.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt {

/// Streams the events of a table, a JETSCAPE or a Les Houches file, told apart by their content.
/// HepMCEventReader also reads HepMC. A file that is faulty or cut off throws FileError.
///
/// Partons come as the file has them: call put_on_shell before they scatter.
class EventReader {
 public:
  /// Opens the file. Throws FileError if it cannot, and InvalidValue for an option that does not
  /// apply to its format.
  explicit EventReader(const std::filesystem::path& path, const ReadOptions& options = {})
      : EventReader{detail::TextInput{path}, path, options, nullptr} {}

  /// From a stream, which need not seek. `name` is used in messages.
  EventReader(std::unique_ptr<std::istream> stream, std::string name,
              const ReadOptions& options = {})
      : EventReader{{std::move(stream), std::move(name)}, {}, options, nullptr} {}

  /// Overwrites `record` with the next event, or returns false after the last.
  bool read(EventRecord& record) {
    if (ahead_) {
      record = std::move(*ahead_);
      ahead_.reset();
    } else {
      record.partons.clear();
      record = {.partons = std::move(record.partons)};
      if (!source_->read(record)) return false;
    }
    if (const std::string doubt = ledger_.enter(record); !doubt.empty())
      source_->warn(name_, doubt);
    if (forms_at_once_) {
      for (Parton& parton : record.partons) {
        parton.formation_time = std::min(parton.formation_time, parton.position.t());
      }
    }
    return true;
  }

  /// The samples of the events read so far, by `EventRecord::sample`. One is complete when the next
  /// has begun, or after the last event.
  const std::vector<InputSample>& samples() const { return ledger_.samples(); }

  /// The next event as its file has it, before a weight is chosen, or null. It is read ahead.
  const EventRecord* peek() {
    if (EventRecord next; !ahead_ && source_->read(next)) ahead_ = std::move(next);
    return ahead_ ? &*ahead_ : nullptr;
  }

  /// The names of its weights, if it has any.
  std::vector<std::string> weight_names() {
    const EventRecord* const next = peek();
    return next != nullptr && next->weights.names ? *next->weights.names
                                                  : std::vector<std::string>{};
  }

  /// What was read as told, but may not be what the file meant. Complete after the last event.
  const std::set<std::string>& warnings() const { return source_->warnings(); }

 protected:
  /// For HepMCEventReader alone.
  using HepMCFactory = std::unique_ptr<detail::EventSource> (*)(detail::TextInput,
                                                                const ReadOptions&);

  /// For HepMCEventReader alone.
  EventReader(detail::TextInput input, const std::filesystem::path& path,
              const ReadOptions& options, HepMCFactory make_hepmc)
      : name_{input.name()},
        ledger_{name_, options.weight},
        forms_at_once_{options.formation_times == FormationTimes::none} {
    using detail::Format;
    const Format format = detail::recognise_format(input);
    const auto require = [&](bool applies, std::string_view rule) {
      if (!applies) detail::fail(rule, ", and ", input.name(), " is a ", name(format));
    };
    require(options.columns.empty() || format == Format::table, "columns apply only to tables");
    require(!options.status || format == Format::hepmc || format == Format::table,
            "a status applies only to HepMC files and to tables");
    require(options.formation_times != FormationTimes::shower || format == Format::hepmc,
            "formation times from the shower need the history in a HepMC file");

    if (format == Format::table) {
      source_ = std::make_unique<detail::TableSource>(std::move(input), options);
    } else if (format == Format::jetscape) {
      source_ = std::make_unique<detail::JetscapeSource>(std::move(input), options, path);
    } else if (format == Format::les_houches) {
      source_ = std::make_unique<detail::LheSource>(std::move(input), options);
    } else if (make_hepmc != nullptr) {
      source_ = make_hepmc(std::move(input), options);
    } else {
      input.reject(
          "this is a HepMC file, which needs the HepMC3 library and lbt::HepMCEventReader");
    }
  }

 private:
  std::unique_ptr<detail::EventSource> source_;
  std::string name_;
  detail::SampleLedger ledger_;
  std::optional<EventRecord> ahead_;
  bool forms_at_once_;
};

}  // namespace lbt
