#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <utility>

#include <lbt/io/detail/hepmc/generators.hpp>
#include <lbt/io/event_writer.hpp>

// HepMC3's text, written directly: building the library's event first takes six times as long.

namespace lbt::detail {

/// 1 had no beams, and a tree of its own for each parton.
inline constexpr int hepmc_output_version = 2;

/// An event needs beams to be connected. Where none are known we claim none: 90 is the code that
/// generators use for "the system".
inline constexpr Beam unknown_beam{{90}, {}};

/// "pdg px py pz E m "
inline void append_particle(std::string& text, Flavour flavour, const FourVector& p) {
  append(text, flavour.pdg, ' ');
  for (const double component : {p.px(), p.py(), p.pz(), p.e()}) append(text, component, ' ');
  const double mass2 = dot(p, p);
  const bool is_rounding = std::abs(mass2) <= 1e-15 * p.e() * p.e();
  append(text, is_rounding ? 0 : std::copysign(std::sqrt(std::abs(mass2)), mass2), ' ');
}

/// A particle has no position. So a parton away from the origin comes from a vertex of its own,
/// whose parent is a copy of it.
inline bool needs_vertex(const Parton& parton) {
  return parton.position != FourVector{};
}

inline void append_attributes(std::string& text, const Event& partons) {
  std::int64_t id = 2;
  const auto start = [&](std::string_view key) {
    text += "A ";
    append(text, id, ' ');
    text += key;
  };
  for (const Parton& parton : partons) {
    id += needs_vertex(parton) ? 2 : 1;
    start("lbt_origin ");
    text.append(name(parton.origin)).push_back('\n');
    if (std::abs(parton.weight) != 1) {
      start("lbt_weight ");
      append(text, parton.weight, '\n');
    }
    if (parton.formation_time != 0) {
      start("lbt_formation_time ");
      append(text, parton.formation_time, '\n');
    }
  }
}

inline void append_particles(std::string& text, const EventRecord& record) {
  std::int64_t id = 0;
  std::int64_t vertex = -1;
  const auto start = [&](std::int64_t from) {
    text += "P ";
    append(text, ++id, ' ');
    append(text, from, ' ');
  };
  for (const Beam& beam : record.beams.value_or(std::array{unknown_beam, unknown_beam})) {
    start(0);
    append_particle(text, beam.flavour, beam.momentum);
    append(text, beam_status, '\n');
  }
  text += "V -1 0 [1,2]\n";

  for (const Parton& parton : record.partons) {
    start(-1);
    const std::size_t begin = text.size();
    append_particle(text, parton.flavour, parton.momentum);
    if (needs_vertex(parton)) {
      const std::size_t length = text.size() - begin;
      text += "11\nV ";  // the first status that the standard leaves to generators
      append(text, --vertex, ' ');
      text += "0 [";
      append(text, id, ']');
      text += " @ ";
      const FourVector x = 1 / fm_per_mm * parton.position;
      for (const double component : {x.x(), x.y(), x.z()}) append(text, component, ' ');
      append(text, x.t(), '\n');
      start(vertex);
      text.append(text, begin, length);
    }
    append(text, parton.weight < 0 ? negative_status : 1, '\n');
  }
}

inline void append_hepmc3(std::string& text, const EventRecord& record) {
  require_valid(record);
  if (!std::in_range<int>(record.number)) {
    fail("HepMC3 event numbers end at ", std::numeric_limits<int>::max(), ", but this is ",
         record.number);
  }
  const auto copies = std::count_if(record.partons.begin(), record.partons.end(), needs_vertex);
  text += "E ";
  append(text, record.number, ' ');
  append(text, 1 + copies, ' ');
  append(text, 2 + copies + std::ssize(record.partons), '\n');
  text += "U GEV MM\nW ";
  append(text, record.weight, '\n');
  if (record.cross_section.value != 0) {
    text += "A 0 GenCrossSection ";
    append(text, record.cross_section.value, ' ');
    append(text, record.cross_section.error, ' ');
    text += "-1 -1\n";
  }
  text += "A 0 lbt_format ";
  append(text, hepmc_output_version, '\n');
  append_attributes(text, record.partons);
  append_particles(text, record);
}

}  // namespace lbt::detail
