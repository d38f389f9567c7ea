#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "messages.hpp"
#include "progress.hpp"

namespace programs {

/// What an option's values must be. All numbers are finite.
enum class Kind : std::uint8_t {
  text,
  word,  ///< one of the option's `words`
  number,
  positive,
  non_negative,
  integer,
  count,  ///< a whole number from 0, also as 1e6
};

/// How many values an option takes.
enum class Arity : std::uint8_t {
  one,
  list,   ///< with commas between them
  files,  ///< as words of their own, or by repeating the option
};

struct Option {
  std::string name;         ///< without the dashes
  std::string placeholder;  ///< what --help shows for the value; empty for a flag
  std::string fallback;     ///< the default, as it would be typed
  std::string help;
  Kind kind = Kind::text;
  Arity arity = Arity::one;
  std::vector<std::string> words{};  ///< allowed besides the values of its kind
  std::string group = "Options";     ///< its heading in --help
};

struct Usage {
  std::string description;
  std::string examples;
  std::vector<Option> options;
  std::string operands{};  ///< the help for a list of files, if the program takes one
};

/// A parsed command line, whose values have passed the checks of their kinds.
class Arguments {
 public:
  struct Parser;
  explicit Arguments(const Parser& parser) : parser_{parser} {}

  /// True if it was typed, or stands in the config file.
  bool given(const std::string& name) const;
  /// True if a flag was set to false, as a config file can.
  bool denied(const std::string& name) const;

  /// Empty if it has no value and no default, as are the lists.
  std::string text(const std::string& name) const;
  std::vector<std::string> texts(const std::string& name) const;
  std::vector<double> numbers(const std::string& name) const;

  /// These throw if it has no value and no default.
  double number(const std::string& name) const;
  std::uint64_t count(const std::string& name) const;
  std::array<double, 3> triple(const std::string& name) const;

  const std::vector<std::string>& operands() const;

 private:
  const Parser& parser_;
};

/// Handles --help, --version and --config, calls `body`, and turns any exception into one line on
/// standard error. Returns the exit code.
int run_program(int argc, char** argv, const Usage& usage,
                const std::function<void(const Arguments&)>& body);

}  // namespace programs
