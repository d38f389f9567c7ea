#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <lbt/io/detail/weight_names.hpp>
#include <lbt/io/event_record.hpp>

// The weights in our HepMC3. A file names them once, before its first event.

namespace lbt::detail {

/// Which of the names is written in place `i`. The nominal one goes first, as many readers take the
/// first weight or the first cross section.
inline std::size_t nominal_first(std::size_t i, std::size_t nominal) {
  return i == 0 ? nominal : i <= nominal ? i - 1 : i;
}

/// The library refuses a name that stands twice.
inline std::string weight_names_line(const WeightNames& names) {
  if (names.empty()) return text("W ", default_weight, '\n');
  const std::size_t nominal = nominal_weight(names);
  std::string line = "W ";
  std::set<std::string> taken;
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::string word = as_one_word(names[nominal_first(i, nominal)]);
    if (!taken.empty()) line += "\\|";
    while (!taken.insert(word).second) word += '_' + std::to_string(taken.size());
    for (const char c : word) line.append(c == '\\' ? 2 : 1, c);
  }
  return line + '\n';
}

/// One of the record's weights, changed in step with `record.weight`, unless it is one of Sherpa's
/// that only keep its books.
inline double weight_at(const EventRecord& record, std::size_t place) {
  const EventWeights& weights = record.weights;
  if (!weights.names || place == weights.chosen) return record.weight;
  const std::string& name = (*weights.names)[place];
  if (name.ends_with("NTrials") || name.ends_with("WeightNormalisation"))
    return weights.values[place];
  const double as_read = weights.values[weights.chosen];
  const double factor = as_read == 0 ? 1 : record.weight / as_read;
  return require_finite("an event weight", factor * weights.values[place]);
}

/// Where the record has each weight that is to be written. Nominal weights match whatever they are
/// called.
inline std::vector<std::size_t> places_of_weights(const EventRecord& record,
                                                  const WeightNames& names) {
  const EventWeights& weights = record.weights;
  const WeightNames unnamed{default_weight};
  const WeightNames& own = weights.names ? *weights.names : unnamed;
  if (weights.names && (own.size() != weights.values.size() || weights.chosen >= own.size())) {
    fail("the event has ", weights.values.size(), " weights, but ", own.size(),
         " names, and number ", weights.chosen, " is chosen");
  }
  const bool is_same = own == names;
  const std::size_t nominal = nominal_weight(names);
  std::vector<std::size_t> places{nominal_weight(own)};
  for (std::size_t i = 1; i < names.size(); ++i) {
    const std::size_t wanted = nominal_first(i, nominal);
    const std::optional<std::size_t> place = is_same ? wanted : find_weight(own, names[wanted]);
    if (!place) {
      fail("the events of a HepMC file must all have the same weights, but event ", record.number,
           " lacks '", as_one_word(names[wanted]),
           "': give each input its own output, or write CSV");
    }
    places.push_back(*place);
  }
  return places;
}

/// The first weight's cross section, two counts that we do not know, and that of each other weight.
inline void append_cross_sections(std::string& text, const CrossSection& first,
                                  const EventWeights& weights,
                                  const std::vector<std::size_t>& places) {
  require_finite("the cross section", first.value + first.error);
  if (first.value == 0) return;
  text += "A 0 GenCrossSection ";
  append(text, first.value, ' ');
  append(text, first.error, ' ');
  text += "-1 -1 ";
  const bool has_sums = weights.names && weights.sums.size() == weights.values.size();
  for (std::size_t i = 1; has_sums && i < places.size(); ++i) {
    const double nominal = weights.sums[places[0]];
    const double ratio = nominal == 0 ? 0 : weights.sums[places[i]] / nominal;
    const bool is_number = is_finite(ratio * (first.value + first.error));
    append(text, is_number ? ratio * first.value : 0, ' ');
    append(text, is_number ? std::abs(ratio) * first.error : 0, ' ');
  }
  text.back() = '\n';
}

/// With no `names`, the event has its one chosen weight.
inline void append_weights(std::string& text, const EventRecord& record, const WeightNames& names) {
  const EventWeights& weights = record.weights;
  text += "W ";
  if (names.empty()) {
    append(text, record.weight, '\n');
    return append_cross_sections(text, record.cross_section, weights, {});
  }
  const std::vector<std::size_t> places = places_of_weights(record, names);
  for (const std::size_t place : places) append(text, weight_at(record, place), ' ');
  text.back() = '\n';
  append_cross_sections(text, weights.nominal_cross_section.value_or(record.cross_section), weights,
                        places);
}

}  // namespace lbt::detail
