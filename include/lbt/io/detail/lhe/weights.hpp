#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lbt/io/detail/text/input.hpp>
#include <lbt/io/detail/weight_names.hpp>
#include <lbt/io/event_record.hpp>

namespace lbt::detail {

/// Whether the text of a tag, from its '<', has this name.
inline bool is_tag(std::string_view tag, std::string_view start) {
  return tag.starts_with(start) &&
         (tag.size() == start.size() || tag[start.size()] == '>' || is_space(tag[start.size()]));
}

/// The value in key="value" or key='value'.
inline std::optional<std::string_view> attribute_of(std::string_view tag, std::string_view key) {
  for (std::size_t at = 1; (at = tag.find(key, at)) != std::string_view::npos; ++at) {
    std::string_view rest = trimmed(tag.substr(at + key.size()));
    if (!is_space(tag[at - 1]) || !rest.starts_with('=')) continue;
    rest = trimmed(rest.substr(1));
    if (rest.empty() || !is_quote(rest[0])) return rest.substr(0, rest.find_first_of(" \t/>"));
    return rest.substr(1, rest.find(rest[0], 1) - 1);
  }
  return std::nullopt;
}

/// The further weights of version 3: each in <wgt id="name">, or all in <weights>, in the order in
/// which <weight id="name"> or <weightinfo name="name"> declared them.
class LheWeights {
 public:
  void begin_file() { declared_.clear(); }

  /// A line before the first event.
  void read_declarations(const TextInput& input) {
    const std::string_view line = input.line();
    for (std::size_t at = 0; (at = line.find("<weight", at)) != std::string_view::npos;) {
      const std::string_view tag = line.substr(at, line.find('>', at) - at);
      const auto name = is_tag(tag, "<weight")       ? attribute_of(tag, "id")
                        : is_tag(tag, "<weightinfo") ? attribute_of(tag, "name")
                                                     : std::nullopt;
      if (name) declared_.emplace_back(*name);
      require_within_limit(input, declared_);
      at += tag.size();
    }
  }

  void begin_event(double nominal) {
    found_.assign(1, default_weight);
    values_.assign(1, nominal);
    inside_ = Inside::nothing;
    listed_ = 0;
  }

  /// A line after the event's particles.
  void read_values(const TextInput& input) {
    if (input.is_comment()) return;
    for (std::string_view rest = input.line(); !rest.empty();) {
      const std::size_t open = std::min(rest.find('<'), rest.size());
      if (inside_ != Inside::nothing) add_values(input, rest.substr(0, open));
      const std::string_view tag = rest.substr(open, rest.find('>', open) - open);
      rest.remove_prefix(std::min(open + tag.size() + 1, rest.size()));
      if (tag.empty()) continue;
      inside_ = is_tag(tag, "<wgt")       ? Inside::one
                : is_tag(tag, "<weights") ? Inside::list
                                          : Inside::nothing;
      if (inside_ == Inside::one) id_ = attribute_of(tag, "id").value_or("");
    }
  }

  /// False if a weight so far was no finite number.
  bool fill(EventRecord& record) {
    record.weight = values_[0];
    if (values_.size() > 1) {
      share(names_, found_);
      record.weights.names = names_;
      record.weights.values = values_;
    }
    return are_numbers_;
  }

 private:
  enum class Inside : std::uint8_t { nothing, one, list };

  static void require_within_limit(const TextInput& input, const WeightNames& names) {
    constexpr std::size_t limit = 100'000;
    if (names.size() > limit) input.reject("there are over ", limit, " weights");
  }

  /// A variation that failed, as some of a set of PDFs do, must not cost the nominal weight.
  void add_values(const TextInput& input, std::string_view text) {
    split(text, ' ', words_);
    for (const std::string_view word : words_) {
      const std::optional<double> value = parse_number(word);
      const bool is_number = value && is_finite(*value) && std::abs(*value) < 1e60;
      are_numbers_ = are_numbers_ && is_number;
      std::string name = inside_ == Inside::one       ? id_
                         : listed_ < declared_.size() ? declared_[listed_++]
                                                      : "";
      found_.push_back(name.empty() ? std::to_string(values_.size()) : std::move(name));
      values_.push_back(is_number ? *value : 0);
      require_within_limit(input, found_);
    }
  }

  WeightNames declared_;
  WeightNames found_;
  std::shared_ptr<const WeightNames> names_;
  std::vector<double> values_;
  Inside inside_ = Inside::nothing;
  std::string id_;
  std::size_t listed_ = 0;
  bool are_numbers_ = true;
  Fields words_;
};

}  // namespace lbt::detail
