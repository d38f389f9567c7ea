#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lbt/io/detail/text/fields.hpp>

namespace lbt::detail {

using WeightNames = std::vector<std::string>;

/// What a weight with no name is called.
inline constexpr const char* default_weight = "Default";

/// Rivet's rule: the first with a name that generators use for it, or else the first of all.
inline std::size_t nominal_weight(const WeightNames& names) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (const std::string_view usual : {"weight", "default", "nominal", "0", ""}) {
      if (equals_in_lower_case(trimmed(names[i]), usual)) return i;
    }
  }
  return 0;
}

/// The HepMC3 library ends a name at any white space.
inline std::string as_one_word(std::string_view name) {
  std::string word{trimmed(name)};
  std::replace_if(
      word.begin(), word.end(), [](unsigned char c) { return c <= ' '; }, '_');
  return word.empty() ? default_weight : word;
}

/// The place of a name, spelled as it is or as one word.
inline std::optional<std::size_t> find_weight(const WeightNames& names, std::string_view name) {
  auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    found = std::find_if(names.begin(), names.end(),
                         [word = as_one_word(name)](const std::string& other) {
                           return as_one_word(other) == word;
                         });
  }
  if (found == names.end()) return std::nullopt;
  return static_cast<std::size_t>(found - names.begin());
}

/// For a message.
inline std::string listed(const WeightNames& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + as_one_word(name);
  return list;
}

/// Events share their names for as long as those stay the same.
inline void share(std::shared_ptr<const WeightNames>& shared, const WeightNames& names) {
  if (!shared || *shared != names) shared = std::make_shared<const WeightNames>(names);
}

}  // namespace lbt::detail
