#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include <lbt/io/detail/jetscape/source.hpp>
#include <lbt/io/detail/table/columns.hpp>
#include <lbt/io/detail/text/input.hpp>

// Tells an event file's format from its first lines.

namespace lbt::detail {

enum class Format : std::uint8_t { table, jetscape, hepmc, les_houches };

inline std::string_view name(Format format) {
  constexpr std::array<std::string_view, 4> names{"table", "JETSCAPE file", "HepMC file",
                                                  "Les Houches file"};
  return names[static_cast<std::size_t>(format)];
}

/// Formats that we do not read, but that could pass for a table and have their events merged.
inline void refuse_foreign_format(const TextInput& input) {
  constexpr std::string_view oscar =
      "an OSCAR file, which lbt does not read: write HepMC3, or a table with an event column";
  constexpr std::string_view full_jetscape =
      "JETSCAPE's full output, which lbt does not read: switch on "
      "JetScapeWriterFinalStatePartonsAscii or JetScapeWriterHepMC";
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> known{
      {{"#!OSCAR", oscar},
       {"OSC199", oscar},
       {"# OSC199", oscar},
       {"# JetScape writer", full_jetscape},
       {"# HardProcess Parton List", full_jetscape},
       {"# Parton Shower in JetScape format", full_jetscape},
       {"--------  PYTHIA Event Listing",
        "Pythia's printed listing, which lbt does not read: write HepMC3"}}};
  for (const auto& [start, what] : known) {
    if (input.has_line_ahead(start)) input.reject("this is ", what);
  }
}

/// Also moves `input` past what stands before the format's own first line.
inline Format recognise_format(TextInput& input) {
  input.look_ahead();
  // A generator that writes to standard output prints its banner first.
  for (const auto& [start, format] :
       {std::pair{"<LesHouchesEvents", Format::les_houches}, {"HepMC::", Format::hepmc}}) {
    if (!input.has_line_ahead(start)) continue;
    while (!input.at_end() && !trimmed(input.line()).starts_with(start)) input.advance();
    return format;
  }
  refuse_foreign_format(input);
  while (input.is_comment() && !JetscapeSource::recognises(input.line()) &&
         !find_header(input.line())) {
    input.advance();
  }
  return JetscapeSource::recognises(input.line()) ? Format::jetscape : Format::table;
}

}  // namespace lbt::detail
