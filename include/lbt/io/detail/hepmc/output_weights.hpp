#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>

#include <lbt/io/detail/weight_names.hpp>
#include <lbt/io/event_record.hpp>

// The weights in our HepMC3. A file names them once, before its first event.

namespace lbt::detail {

/// The library refuses a name that stands twice.
inline std::string weight_names_line(const WeightNames& names) {
  std::string line = "W ";
  std::set<std::string> taken;
  for (const std::string& name : names.empty() ? WeightNames{default_weight} : names) {
    std::string word = as_one_word(name);
    if (!taken.empty()) line += "\\|";
    while (!taken.insert(word).second) word += '_' + std::to_string(taken.size());
    for (const char c : word) line.append(c == '\\' ? 2 : 1, c);
  }
  return line + '\n';
}

/// One of the record's weights, changed in step with `record.weight`.
inline double weight_at(const EventRecord& record, std::size_t place) {
  const EventWeights& weights = record.weights;
  if (!weights.names || place == weights.chosen) return record.weight;
  const double as_read = weights.values[weights.chosen];
  const double factor = as_read == 0 ? 1 : record.weight / as_read;
  return require_finite("an event weight", factor * weights.values[place]);
}

/// Where the record has the file's weight `i`. Nominal weights match whatever they are called.
inline std::size_t place_of_weight(const EventRecord& record, const WeightNames& names,
                                   std::size_t i) {
  const WeightNames unnamed{default_weight};
  const WeightNames& own = record.weights.names ? *record.weights.names : unnamed;
  if (i == nominal_weight(names)) return nominal_weight(own);
  const std::optional<std::size_t> place = find_weight(own, names[i]);
  if (!place) {
    fail("the events of a HepMC file must all have the same weights, but event ", record.number,
         " lacks '", as_one_word(names[i]), "': give each input its own output, or write CSV");
  }
  return *place;
}

/// With no `names`, the event has its one chosen weight. Otherwise the cross section goes with the
/// nominal one, as readers expect.
inline void append_weights(std::string& text, const EventRecord& record, const WeightNames& names) {
  const EventWeights& weights = record.weights;
  CrossSection cross_section = record.cross_section;
  text += "W ";
  if (names.empty()) {
    append(text, record.weight, ' ');
  } else {
    if (weights.names && (weights.names->size() != weights.values.size() ||
                          weights.chosen >= weights.values.size())) {
      fail("the event has ", weights.values.size(), " weights, but ", weights.names->size(),
           " names, and number ", weights.chosen, " is chosen");
    }
    const bool is_same = weights.names && *weights.names == names;
    for (std::size_t i = 0; i < names.size(); ++i) {
      append(text, weight_at(record, is_same ? i : place_of_weight(record, names, i)), ' ');
    }
    cross_section = weights.nominal_cross_section.value_or(cross_section);
  }
  text.back() = '\n';

  require_finite("the cross section", cross_section.value + cross_section.error);
  if (cross_section.value == 0) return;
  text += "A 0 GenCrossSection ";
  append(text, cross_section.value, ' ');
  append(text, cross_section.error, ' ');
  text += "-1 -1\n";
}

}  // namespace lbt::detail
