#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lbt {

/// An option of a command line, and of a config file.
struct Option {
  /// What its values must be. All numbers are finite.
  enum class Kind : std::uint8_t {
    text,
    word,  ///< one of `words`
    number,
    positive,
    non_negative,
    integer,
    count,  ///< a whole number from 0, also as 1e6
  };

  /// How many values it takes.
  enum class Arity : std::uint8_t {
    one,
    list,   ///< with commas between them
    files,  ///< as words of their own, or by repeating the option
  };

  std::string name;         ///< without the dashes
  std::string placeholder;  ///< what --help shows for the value; empty for a flag
  std::string fallback;     ///< the default, as it would be typed
  std::string help;
  Kind kind = Kind::text;
  Arity arity = Arity::one;
  std::vector<std::string> words{};  ///< allowed besides the values of its kind
  std::string group = "Options";     ///< its heading in --help
};

/// The values of a run's options, by their names without the dashes. A list or a text with no value
/// and no default is empty, and such a number throws.
class OptionValues {
 public:
  virtual ~OptionValues() = default;

  /// True if it was typed, or stands in the config file. This is how to read a flag.
  virtual bool given(const std::string& name) const = 0;
  virtual double number(const std::string& name) const = 0;
  virtual std::vector<double> numbers(const std::string& name) const = 0;
  virtual std::string text(const std::string& name) const = 0;
  virtual std::vector<std::string> texts(const std::string& name) const = 0;
};

}  // namespace lbt
