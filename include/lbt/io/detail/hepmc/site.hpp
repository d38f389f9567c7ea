#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <lbt/core/event_record.hpp>
#include <lbt/io/detail/text/fields.hpp>
#include <lbt/io/detail/text/numbers.hpp>

// An event's collision and vertex in our HepMC3.

namespace lbt::detail {

/// GenHeavyIon is written in the form that all versions of HepMC3 read, with −1 for "unknown".
inline void append_site(std::string& text, const std::optional<HeavyIon>& nuclei,
                        const std::optional<FourVector>& vertex) {
  if (nuclei) {
    text += "A 0 GenHeavyIon ";
    const int participants = nuclei->participants.value_or(-1);
    const int hard_collisions = 1;
    for (const int count :
         {hard_collisions, participants, participants, nuclei->binary_collisions.value_or(-1)})
      append(text, count, ' ');
    text += "-1 -1 -1 -1 -1 ";  // spectators, and kinds of collisions
    const std::optional<double> eccentricity;
    for (const auto& number : {nuclei->impact_parameter, nuclei->event_plane, eccentricity,
                               nuclei->nucleon_cross_section, nuclei->centrality}) {
      append(text, number.value_or(-1), ' ');
    }
    text.back() = '\n';
  }
  if (!vertex) return;
  text += "A 0 lbt_vertex ";
  for (const double x : {vertex->x(), vertex->y(), vertex->z()}) append(text, x, ' ');
  text.back() = '\n';
}

/// The finite numbers among the words.
inline std::vector<double> numbers_in(const std::string& text) {
  Fields words;
  split(text, ' ', words);
  std::vector<double> numbers;
  for (const std::string_view word : words) {
    if (const auto number = parse_number(word); number && is_finite(*number))
      numbers.push_back(*number);
  }
  return numbers;
}

/// It also takes the longer form "v0 …", which the library writes for a file that passes through
/// it.
inline std::optional<HeavyIon> parse_heavy_ion(const std::string& text) {
  const std::vector<double> fields = numbers_in(text);
  if (fields.size() < 14) return std::nullopt;
  const auto number = [&](std::size_t i) {
    return fields[i] == -1 ? std::nullopt : std::optional{fields[i]};
  };
  const auto count = [&](std::size_t i) {
    return fields[i] >= 0 && fields[i] < 1e9 ? std::optional{static_cast<int>(fields[i])}
                                             : std::nullopt;
  };
  return HeavyIon{number(9), number(13), number(10), count(1), count(3), number(12)};
}

}  // namespace lbt::detail
