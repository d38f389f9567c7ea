#pragma once

#include <Pythia8/Pythia.h>

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <fstream>
#include <functional>
#include <initializer_list>
#include <memory>
#include <set>
#include <string>
#include <string_view>

#include <lbt/core/errors.hpp>
#include <lbt/io/detail/text/fields.hpp>
#include <lbt/pythia/card.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

namespace lbt::detail {

static_assert(PYTHIA_VERSION_INTEGER >= 8310, "lbt needs Pythia 8.310 or later");

/// Pythia's folder xmldoc. Pythia would print its complaints about it, so they are made here.
inline std::string pythia_data_folder() {
#ifdef LBT_PYTHIA_DATA
  std::string folder = LBT_PYTHIA_DATA;
#else
  std::string folder;  // for the one that is built into Pythia
#endif
  const char* const chosen = std::getenv("PYTHIA8DATA");  // which Pythia takes over any other
  if (chosen != nullptr && *chosen != '\0') folder = chosen;
  if (folder.empty()) return folder;
  std::ifstream file{folder + "/Version.xml"};
  const std::string version =
      text(PYTHIA_VERSION_INTEGER / 1000, '.', PYTHIA_VERSION_INTEGER % 1000);
  for (std::string line; std::getline(file, line);) {
    if (line.find("versionNumber") != line.npos && line.find(version) != line.npos) return folder;
  }
  fail<FileError>(folder, ": this is not the folder xmldoc of Pythia ", version,
                  "; set PYTHIA8DATA to that");
}

/// A Pythia that prints nothing, and draws from a stream of ours.
class PythiaInstance {
 public:
  PythiaInstance() : pythia{pythia_data_folder(), /*printBanner=*/false} {
    if (!pythia.settings.getIsInit()) {
      fail<FileError>("Pythia cannot read its folder xmldoc; set PYTHIA8DATA to that");
    }
    pythia.setRndmEnginePtr(engine_);
    silence();
    set({"Check:event = off"});  // for speed; a card may switch it on
  }

  /// What Pythia makes next depends on these bits alone.
  void seed(std::uint64_t bits) { engine_->stream = RandomStream{bits, 0}; }

  /// For settings that every version knows, or can do without.
  void set(std::initializer_list<const char*> lines) {
    for (const char* line : lines) {
      const std::string_view setting{line};
      const std::string name{setting.substr(0, setting.find(' '))};
      Pythia8::Settings& settings = pythia.settings;
      if (settings.isFlag(name) || settings.isMode(name) || settings.isParm(name)) {
        pythia.readString(line, /*warn=*/false);
      }
    }
  }

  /// `after_line` is told the number of each line that was read. Throws FileError.
  void read(const PythiaCard& card, const std::function<void(std::size_t)>& after_line = {}) {
    std::size_t comment = 0;  // the line that has opened one
    std::size_t last = 0;
    for (std::size_t n = 1; n <= card.lines.size(); ++n) {
      const std::string& whole = card.lines[n - 1];
      const std::string line = whole.substr(std::min(whole.find_first_not_of(" \t"), whole.size()));
      if (line.starts_with("/*") && comment == 0) comment = n;
      if (comment == n && line.find("*/") != line.npos) break;  // which does not close it
      if (line.starts_with("*/")) comment = 0;
      if (comment != 0 || line.empty()) continue;
      if (!pythia.settings.unfinishedInput()) {
        last = n;
        named.insert(lower_case(line.substr(0, line.find_first_of(" \t="))));
      }
      if (!accepts(line)) fail<FileError>(card.name, ": line ", n, ": Pythia rejects '", line, "'");
      if (pythia.settings.unfinishedInput()) continue;  // a list goes on in the next line
      silence();
      if (after_line) after_line(n);
    }
    if (comment != 0) {
      fail<FileError>(card.name, ": line ", comment,
                      ": for Pythia, the comment that starts here goes ",
                      "on until a line starts with */; start a one-line comment with !");
    }
    if (pythia.settings.unfinishedInput()) {
      fail<FileError>(card.name, ": line ", last, ": the list that starts here has no closing }");
    }
  }

  /// Every instance starts from the same stream, and so finds the same maxima. Throws FileError.
  void initialise(const PythiaCard& card) {
    seed(0);
    if (!pythia.init()) fail<FileError>(card.name, ": Pythia cannot start: ", complaints());
  }

  /// The errors that Pythia has logged, in one line.
  std::string complaints() const {
    std::string all;
    for (const auto& [message, times] : pythia.logger) {
      if (!message.starts_with("Abort") && !message.starts_with("Error")) continue;
      const std::size_t place = message.find(": ");  // after the name of its function
      all += (all.empty() ? "" : "; ") + message.substr(place == message.npos ? 0 : place + 2);
    }
    return all.empty() ? "it gives no reason" : all;
  }

  Pythia8::Pythia pythia;
  std::set<std::string> named;  ///< what the card has set, in lower case

 private:
  struct Engine : Pythia8::RndmEngine {
    double flat() override { return uniform(stream); }
    RandomStream stream{0, 0};
  };

  bool accepts(const std::string& line) {
    // "name = ?" asks Pythia to print the value.
    const std::size_t value = line.find_first_not_of(" \t=", line.find_first_of(" \t="));
    if (std::isalpha(static_cast<unsigned char>(line[0])) != 0 && value != line.npos &&
        line[value] == '?') {
      return true;
    }
    try {
      return pythia.readString(line, /*warn=*/false);
    } catch (const std::exception&) {
      return false;
    }
  }

  void silence() {
    set({"Print:quiet = on", "Print:verbosity = 2", "Check:nErrList = 0",
         "Check:particleData = off", "PhaseSpace:showSearch = off",
         "PhaseSpace:showViolation = off", "SLHA:verbose = 0"});
    pythia.logger.init(pythia.settings);
  }

  std::shared_ptr<Engine> engine_ = std::make_shared<Engine>();
};

}  // namespace lbt::detail
