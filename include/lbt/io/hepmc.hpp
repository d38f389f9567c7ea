#pragma once

#include <HepMC3/Version.h>

#include <filesystem>
#include <istream>
#include <memory>
#include <string>
#include <utility>

#include <lbt/io/detail/hepmc/output.hpp>
#include <lbt/io/detail/hepmc/source.hpp>
#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>

// HepMC in and out. Link lbt::hepmc3.

namespace lbt {

/// An EventReader that reads HepMC2 and HepMC3 ASCII files too.
class HepMCEventReader : public EventReader {
 public:
  explicit HepMCEventReader(const std::filesystem::path& path, const ReadOptions& options = {})
      : EventReader{detail::TextInput{path}, path, options, make_source} {}

  HepMCEventReader(std::unique_ptr<std::istream> stream, std::string name,
                   const ReadOptions& options = {})
      : EventReader{{std::move(stream), std::move(name)}, {}, options, make_source} {}

 private:
  static std::unique_ptr<detail::EventSource> make_source(detail::TextInput input,
                                                          const ReadOptions& options) {
    return std::make_unique<detail::HepMCSource>(std::move(input), options);
  }
};

/// HepMC3 ASCII: one connected event from the beams. Negative partons have status 3, the others 1.
inline constexpr EventFormat hepmc3_format{
    []() -> std::string {
      return "HepMC::Version " HEPMC3_VERSION "\nHepMC::Asciiv3-START_EVENT_LISTING\nW Default\n";
    },
    detail::append_hepmc3,
    [](const CrossSection&) -> std::string { return "HepMC::Asciiv3-END_EVENT_LISTING\n\n"; }};

}  // namespace lbt
