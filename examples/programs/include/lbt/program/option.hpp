#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lbt {

/// An option of a command line, and of a config file.
struct Option {
  /// What its values must be. All numbers are finite.
  enum class Kind : std::uint8_t {
    text,          ///< anything
    word,          ///< one of `words`
    number,        ///< any number
    positive,      ///< a number above 0
    non_negative,  ///< a number from 0
    integer,       ///< a whole number of either sign
    count,         ///< a whole number from 0, also as 1e6
  };

  /// How many values it takes.
  enum class Arity : std::uint8_t {
    one,    ///< or none, for a flag
    list,   ///< with commas between them
    files,  ///< as words of their own, or by repeating the option
  };

  std::string name;                  ///< without the dashes
  std::string placeholder;           ///< what --help shows for the value; empty for a flag
  std::string fallback;              ///< the default, as it would be typed
  std::string help;                  ///< what --help says of it
  Kind kind = Kind::text;            ///< what its values must be
  Arity arity = Arity::one;          ///< how many it takes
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
  /// Its value, or else its default. So an option with no default is a required one.
  virtual double number(const std::string& name) const = 0;
  /// The same for a list of numbers.
  virtual std::vector<double> numbers(const std::string& name) const = 0;
  /// Its value as it was typed, or else its default.
  virtual std::string text(const std::string& name) const = 0;
  /// The same for a list, or for files.
  virtual std::vector<std::string> texts(const std::string& name) const = 0;
};

}  // namespace lbt
