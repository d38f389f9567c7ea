#pragma once

#include <filesystem>
#include <istream>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/detail/hepmc/output.hpp>
#include <lbt/io/detail/hepmc/source.hpp>
#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>

// HepMC in and out. Link lbt::hepmc3.

namespace lbt {

/// An EventReader that reads HepMC2 and HepMC3 ASCII files too.
class HepMCEventReader : public EventReader {
 public:
  /// Opens the file, and throws, as an EventReader does.
  explicit HepMCEventReader(const std::filesystem::path& path, const ReadOptions& options = {})
      : EventReader{detail::TextInput{path}, path, options, make_source} {}

  /// From a stream, which need not seek. `name` is used in messages.
  HepMCEventReader(std::unique_ptr<std::istream> stream, std::string name,
                   const ReadOptions& options = {})
      : EventReader{{std::move(stream), std::move(name)}, {}, options, make_source} {}

 private:
  static std::unique_ptr<detail::EventSource> make_source(detail::TextInput input,
                                                          const ReadOptions& options) {
    return std::make_unique<detail::HepMCSource>(std::move(input), options);
  }
};

/// HepMC3 ASCII: one connected event from the beams. Negative particles have status 3, and the
/// others 1. Of an event's weights, it has only `EventRecord::weight`.
inline constexpr EventFormat hepmc3_format{
    [] { return detail::hepmc3_header({}); },
    [](std::string& text, const EventRecord& record) {
      detail::append_hepmc3(text, record, {}, /*with_positions=*/true);
    },
    [](const CrossSection&) -> std::string { return "HepMC::Asciiv3-END_EVENT_LISTING\n\n"; }};

/// What `hepmc3_encoder` writes.
struct HepMCOptions {
  /// The weights to write, as from `EventReader::weight_names`. Every event must have them all.
  std::vector<std::string> weight_names{};
  /// A position takes a vertex and a second particle, which make the file slow to read.
  bool positions = true;
};

/// `hepmc3_format`, with these options.
inline EventEncoder hepmc3_encoder(const HepMCOptions& options) {
  EventEncoder encoder{hepmc3_format};
  encoder.header = [options] { return detail::hepmc3_header(options.weight_names); };
  encoder.append_event = [options](std::string& text, const EventRecord& record) {
    detail::append_hepmc3(text, record, options.weight_names, options.positions);
  };
  return encoder;
}

}  // namespace lbt
