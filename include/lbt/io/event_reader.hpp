#pragma once

#include <filesystem>
#include <istream>
#include <memory>
#include <set>
#include <string>
#include <utility>

#include <lbt/io/detail/jetscape_source.hpp>
#include <lbt/io/detail/table_source.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt {

/// Streams the events of a table or a JETSCAPE final-state file, told apart by their content.
/// HepMCEventReader also reads HepMC. A file that is faulty or cut off throws FileError.
///
/// Partons come as the file has them: call put_on_shell before they scatter.
class EventReader {
 public:
  explicit EventReader(const std::filesystem::path& path, const ReadOptions& options = {})
      : EventReader{detail::TextInput{path}, path, options, nullptr} {}

  /// From a stream. `name` is used in messages.
  EventReader(std::unique_ptr<std::istream> stream, std::string name,
              const ReadOptions& options = {})
      : EventReader{{std::move(stream), std::move(name)}, {}, options, nullptr} {}

  /// Overwrites `record` with the next event, or returns false after the last.
  bool read(EventRecord& record) {
    record.partons.clear();
    record = {.partons = std::move(record.partons)};
    return source_->read(record);
  }

  /// What was read as told, but may not be what the file meant. Complete after the last event.
  const std::set<std::string>& warnings() const { return source_->warnings(); }

 protected:
  using HepMCFactory = std::unique_ptr<detail::EventSource> (*)(detail::TextInput,
                                                                const ReadOptions&);

  EventReader(detail::TextInput input, const std::filesystem::path& path,
              const ReadOptions& options, HepMCFactory make_hepmc) {
    while (input.is_comment() && !detail::JetscapeSource::recognises(input.line()) &&
           !detail::find_header(input.line())) {
      input.advance();
    }
    const bool is_hepmc = detail::trimmed(input.line()).starts_with("HepMC::");
    const bool is_jetscape = detail::JetscapeSource::recognises(input.line());
    if (options.status && !is_hepmc) {
      detail::fail("a status applies only to HepMC files, and ", input.name(), " is none");
    }
    if (!options.columns.empty() && (is_hepmc || is_jetscape)) {
      detail::fail("columns apply only to tables, and ", input.name(), " is a ",
                   is_hepmc ? "HepMC" : "JETSCAPE", " file");
    }
    if (is_hepmc) {
      if (make_hepmc == nullptr) {
        input.reject(
            "this is a HepMC file, which needs the HepMC3 library and lbt::HepMCEventReader");
      }
      source_ = make_hepmc(std::move(input), options);
    } else if (is_jetscape) {
      source_ = std::make_unique<detail::JetscapeSource>(std::move(input), options,
                                                         detail::JetscapeSource::look_ahead(path));
    } else {
      source_ = std::make_unique<detail::TableSource>(std::move(input), options);
    }
  }

 private:
  std::unique_ptr<detail::EventSource> source_;
};

}  // namespace lbt
