#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include <lbt/program/option.hpp>

#include "messages.hpp"
#include "progress.hpp"

namespace programs {

using lbt::Option;
using Kind = Option::Kind;
using Arity = Option::Arity;

struct Usage {
  std::string description;
  std::string examples;
  std::vector<Option> options;
  std::string operands{};  ///< the help for a list of files, if the program takes one
  std::function<std::string(const class Arguments&)> more_help{};  ///< for the end of --help
};

/// A parsed command line, whose values have passed the checks of their kinds.
class Arguments final : public lbt::OptionValues {
 public:
  struct Parser;
  explicit Arguments(const Parser& parser) : parser_{parser} {}

  bool given(const std::string& name) const override;
  double number(const std::string& name) const override;
  std::vector<double> numbers(const std::string& name) const override;
  std::string text(const std::string& name) const override;
  std::vector<std::string> texts(const std::string& name) const override;

  /// True if a flag was set to false, as a config file can.
  bool denied(const std::string& name) const;
  std::uint64_t count(const std::string& name) const;
  std::array<double, 3> triple(const std::string& name) const;
  const std::vector<std::string>& operands() const;

  /// The names of the options that have been read so far.
  std::set<std::string> names_read() const;

 private:
  const Parser& parser_;
};

/// Handles --help, --version and --config, calls `body`, and turns any exception into one line on
/// standard error. Returns the exit code.
int run_program(int argc, char** argv, const Usage& usage,
                const std::function<void(const Arguments&)>& body);

}  // namespace programs
