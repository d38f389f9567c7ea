#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <lbt/io/detail/weight_names.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt::detail {

/// The weights of HepMC events, their names and the cross section. The HepMC3 library is not asked
/// for them, as it splits a name at its spaces.
class HepMCWeights {
 public:
  void begin_listing() {
    stated_.clear();
    names_.reset();
  }

  void begin_event() {
    values_.clear();
    cross_sections_.clear();
  }

  /// HepMC2: N 2 "first" "second"
  void read_names2(std::string_view line) {
    stated_.clear();
    for (std::size_t open = line.find('"'); open != std::string_view::npos;) {
      const std::size_t close = std::min(line.find('"', open + 1), line.size());
      stated_.emplace_back(line.substr(open + 1, close - open - 1));
      open = line.find('"', close + 1);
    }
  }

  /// HepMC3, after the W: first\|second, in which \\ is a backslash.
  void read_names3(std::string_view list) {
    stated_.assign(1, {});
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (list[i] == '\\' && i + 1 < list.size() && list[++i] == '|') {
        stated_.emplace_back();
      } else {
        stated_.back() += list[i];
      }
    }
  }

  void read_values(TextInput& input, const Fields& words, std::size_t first) {
    values_.clear();
    for (std::size_t i = first; i < words.size(); ++i) {
      values_.push_back(input.number(words[i], "a weight"));
    }
  }

  /// A value and its error. HepMC3 adds two counts, and may add a pair for each further weight.
  void read_cross_section(TextInput& input, const Fields& words, std::size_t first) {
    if (words.size() < first + 2) input.reject("the cross section needs a value and an error");
    cross_sections_.clear();
    for (std::size_t i = first; i + 1 < words.size(); i += i == first ? 4 : 2) {
      cross_sections_.push_back({read_estimate(input, words[i], "the cross section"),
                                 read_estimate(input, words[i + 1], "the cross section's error")});
    }
  }

  /// False if the names do not fit the weights, which are then numbered.
  bool fill(EventRecord& record) {
    if (!cross_sections_.empty()) record.cross_section = cross_sections_[0];
    if (values_.empty()) return true;
    if (stated_.empty() && values_.size() == 1) {
      record.weight = values_[0];
      return true;
    }
    const bool fits = name_values();
    record.weights.names = names_;
    record.weights.values = values_;
    if (cross_sections_.size() == values_.size()) {
      const CrossSection& nominal = cross_sections_[nominal_weight(*names_)];
      if (nominal.value > 0) record.cross_section = nominal;
    }
    return fits;
  }

 private:
  bool name_values() {
    if (stated_.size() == 1 && values_.size() > 1) {  // the library also takes spaces between names
      Fields words;
      split(stated_[0], ' ', words);
      if (words.size() == values_.size()) stated_ = WeightNames(words.begin(), words.end());
    }
    if (stated_.size() == values_.size()) {
      share(names_, stated_);
      return true;
    }
    WeightNames numbers;
    for (std::size_t i = 0; i < values_.size(); ++i) numbers.push_back(std::to_string(i));
    share(names_, numbers);
    return stated_.empty();
  }

  WeightNames stated_;
  std::shared_ptr<const WeightNames> names_;
  std::vector<double> values_;
  std::vector<CrossSection> cross_sections_;
};

}  // namespace lbt::detail
