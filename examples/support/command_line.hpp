#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace programs {

struct Option {
  std::string name;         ///< without the dashes
  std::string placeholder;  ///< what --help shows for the value; empty for a flag
  std::string fallback;     ///< the default, as it would be typed
  std::string help;
};

struct Usage {
  std::string description;
  std::string examples;
  std::vector<Option> options;
  std::string operands{};  ///< the help for a list of files, if the program takes one
};

/// A parsed command line. A value that does not fit throws, naming the option and the value.
class Arguments {
 public:
  /// True if it was typed, or stands in the config file.
  bool given(const std::string& name) const { return given_.contains(name); }

  const std::string& text(const std::string& name) const;
  double number(const std::string& name) const;
  std::uint64_t count(const std::string& name) const;
  std::array<double, 3> triple(const std::string& name) const;
  const std::vector<std::string>& operands() const { return operands_; }

 private:
  friend int run_program(int, char**, const Usage&, const std::function<void(const Arguments&)>&);

  std::map<std::string, std::string> given_;
  std::map<std::string, std::string> fallbacks_;
  std::vector<std::string> operands_;
};

/// Handles --help, --version and --config, calls `body`, and turns any exception into one line on
/// standard error. Returns the exit code.
int run_program(int argc, char** argv, const Usage& usage,
                const std::function<void(const Arguments&)>& body);

void warn(const std::string& message);

/// Shows how many events are done, if standard error is a terminal. A total of 0 is unknown.
class Progress {
 public:
  explicit Progress(std::uint64_t total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(std::uint64_t done);

 private:
  std::uint64_t total_;
  bool on_terminal_;
  bool shown_ = false;
  double next_time_;
};

}  // namespace programs
