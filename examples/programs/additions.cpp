// What a user's program adds to the options and the settings of lbt-run.

#include <set>

#include <lbt/measure/measurements.hpp>

#include "option_reader.hpp"
#include "settings.hpp"

namespace programs {
namespace {

std::vector<Option> options_of(const lbt::Program& program) {
  std::vector<Option> all = program.options;
  for (const Option& option : run_options()) all.push_back(option);
  return all;
}

/// Whatever a program reads of lbt-run's options has an effect, and so enters the summary.
class ClaimedValues : public lbt::OptionValues {
 public:
  ClaimedValues(const lbt::Program& program, OptionReader& read)
      : options_{options_of(program)}, read_{read} {}

  bool given(const std::string& name) const override { return claim(name).given(name); }
  double number(const std::string& name) const override { return claim(name).number(name); }
  std::string text(const std::string& name) const override { return claim(name).text(name); }
  std::vector<double> numbers(const std::string& name) const override {
    return claim(name).numbers(name);
  }
  std::vector<std::string> texts(const std::string& name) const override {
    return claim(name).texts(name);
  }

 private:
  const Arguments& claim(const std::string& name) const {
    for (const Option& option : options_) {
      if (option.name == name) return read_.claim(option);
    }
    fail("the program reads the option ", shown(name), ", which it does not have");
  }

  std::vector<Option> options_;
  OptionReader& read_;
};

lbt::Additions additions_of(const lbt::Program& program, OptionReader& read) {
  std::set<std::string> taken{"additions"};
  for (const Option& option : options_of(program)) {
    if (taken.insert(OptionReader::key_of(option.name)).second) continue;
    fail("the program's option --", option.name, " has a name that is taken");
  }
  for (const Option& option : program.options) read.claim(option);
  return program.additions ? program.additions(ClaimedValues{program, read}) : lbt::Additions{};
}

std::vector<lbt::Analysis> known_analyses(const lbt::Additions& own) {
  std::vector<lbt::Analysis> known = lbt::measurements();
  known.insert(known.end(), own.analyses.begin(), own.analyses.end());
  for (const lbt::Analysis& each : own.analyses) lbt::find_analysis(each.name(), known);  // twins
  return known;
}

void read_analyses(OptionReader& read, Settings& settings) {
  const std::vector<lbt::Analysis> known = known_analyses(settings.own);
  std::vector<std::string> names = read.texts("analysis");
  if (names.empty()) {
    for (const lbt::Analysis& analysis : settings.own.analyses) names.push_back(analysis.name());
  }
  if (names.empty() || names == std::vector<std::string>{"none"}) return;
  std::sort(names.begin(), names.end());
  for (const std::string& name : read.keep("analysis", names)) {
    if (std::count(names.begin(), names.end(), name) > 1) fail("--analysis names ", name, " twice");
    settings.analyses.push_back(lbt::find_analysis(name, known));
  }
}

}  // namespace

Usage usage_of(const lbt::Program& program, const char* description, const char* examples) {
  const auto list_analyses = [&program](const Arguments& arguments) {
    std::map<std::string, Setting> unused;
    OptionReader read{arguments, unused};
    std::string line = "Analyses:";
    try {
      for (const auto& each : known_analyses(additions_of(program, read)))
        line += ' ' + each.name();
    } catch (const std::exception& error) {
      line += message(" not known yet, as ", error.what());
    }
    return line + '\n';
  };
  return {program.description.empty() ? description : program.description, examples,
          options_of(program), "", list_analyses};
}

void read_additions(const lbt::Program& program, OptionReader& read, Settings& settings) {
  const lbt::Additions& own = settings.own = additions_of(program, read);
  if (own.spectrum && own.kernel) fail("the program has a kernel, so its spectrum must be in that");
  if (own.vertices && !own.medium) fail("the program has vertices, but no medium for them");
  std::vector<std::string> added(own.processes.size(), "process");
  if (own.kernel) added.emplace_back("kernel");
  if (own.spectrum) added.emplace_back("spectrum");
  if (own.medium) added.emplace_back("medium");
  if (!added.empty()) read.keep("additions", added);
  read_analyses(read, settings);
}

}  // namespace programs
