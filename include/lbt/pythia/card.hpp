#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <lbt/io/text_lines.hpp>

// This header does not need Pythia.

namespace lbt {

/// Pythia's settings, as in its .cmnd files.
struct PythiaCard {
  std::string name = "the card";     ///< for messages
  std::vector<std::string> lines{};  ///< such as "HardQCD:all = on"
};

/// The card in a .cmnd file. Throws FileError if the file cannot be read, or is no text.
inline PythiaCard read_pythia_card(const std::filesystem::path& path) {
  PythiaCard card{path.string()};
  TextLines file{path};
  for (std::string_view line; file.read(line);) {
    card.lines.resize(file.line_number());
    card.lines.back() = line;
  }
  return card;
}

}  // namespace lbt
