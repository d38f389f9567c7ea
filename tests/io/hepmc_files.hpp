#pragma once

#include <lbt/io/hepmc.hpp>

#include "io/files.hpp"

namespace lbt::test {

inline std::string listing(const std::string& events) {
  return "HepMC::Version 3.02.06\nHepMC::Asciiv3-START_EVENT_LISTING\n" + events +
         "HepMC::Asciiv3-END_EVENT_LISTING\n";
}

inline std::vector<EventRecord> parse_hepmc(const std::string& text,
                                            const ReadOptions& options = {}) {
  return parse<HepMCEventReader>(text, options);
}

inline std::vector<EventRecord> read_case(const std::string& name,
                                          const ReadOptions& options = {}) {
  return read_all(HepMCEventReader{case_file(name), options});
}

inline FourVector first_sum(const std::string& name, const ReadOptions& options = {}) {
  return total_momentum(read_case(name, options).at(0).partons);
}

inline HepMC3::GenEvent by_the_library(const std::string& text) {
  std::istringstream stream{text};
  HepMC3::GenEvent event;
  REQUIRE(HepMC3::ReaderAscii{stream}.read_event(event));
  return event;
}

}  // namespace lbt::test
