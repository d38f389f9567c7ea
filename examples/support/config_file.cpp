#include "config_file.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <sstream>

#include <lbt/io/text_lines.hpp>

namespace programs {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// The summary's alpha_s, or ALPHA-S, as alpha-s.
std::string option_spelling(std::string_view name) {
  std::string spelling{trimmed(name)};
  for (char& c : spelling) {
    c = c == '_' ? '-' : static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  return spelling;
}

/// Without its quotes or brackets, or else without the comment after it.
std::string bare_value(std::string_view value) {
  if (const std::size_t opening = std::string_view{"\"'["}.find(value.substr(0, 1));
      !value.empty() && opening != std::string_view::npos) {
    return std::string{value.substr(1, value.find("\"']"[opening], 1) - 1)};
  }
  for (const char* comment : {" #", "\t#", " ;"}) value = value.substr(0, value.find(comment));
  return std::string{trimmed(value)};
}

/// A file's name may hold commas, so only brackets make a list of files.
std::vector<std::string> values_of(std::string_view value, const Option& option) {
  if (option.arity != Arity::files || !value.starts_with('[')) return {bare_value(value)};
  std::vector<std::string> files;
  std::istringstream list{bare_value(value)};
  for (std::string item; std::getline(list, item, ',');) files.push_back(bare_value(trimmed(item)));
  if (files.empty()) files.emplace_back();  // which is refused as a missing value
  return files;
}

/// The number of letters to insert, delete or replace (Levenshtein).
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion_for(const std::string& name, const std::vector<Option>& options) {
  const std::string typed = option_spelling(name);
  std::string advice = "; see --help";
  std::size_t best = std::max<std::size_t>((typed.size() + 1) / 3, 1) + 1;
  for (const Option& option : options) {
    const bool abbreviates = typed.size() > 2 && option.name.find(typed) != std::string::npos;
    const std::size_t distance =
        std::min(edit_distance(typed, option.name), abbreviates ? 1 : best);
    if (distance >= best) continue;
    best = distance;
    advice = "; did you mean --" + option.name + "?";
  }
  return advice;
}

std::vector<ConfigEntry> read_config(const std::string& path, const std::vector<Option>& options) {
  std::vector<ConfigEntry> entries;
  lbt::TextLines lines{path};
  for (std::string_view line; lines.read(line);) {
    line = trimmed(line);
    if (line.starts_with('#') || line.starts_with(';')) continue;
    const std::string place = message(path, ": line ", lines.line_number(), ": ");
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) fail(place, shown(line), " is not 'option = value'");

    const std::string name = option_spelling(line.substr(0, equals));
    const auto has_name = [&](const auto& item) { return item.name == name; };
    const auto option = std::find_if(options.begin(), options.end(), has_name);
    if (option == options.end()) {
      fail(place, shown(line), " names no option", suggestion_for(name, options));
    }
    if (std::any_of(entries.begin(), entries.end(), has_name)) fail(place, name, " is set twice");
    entries.push_back({name, values_of(trimmed(line.substr(equals + 1)), *option)});
  }
  return entries;
}

}  // namespace programs
