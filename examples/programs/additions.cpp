// What a user's program adds to the options and the settings of lbt-run.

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
    settings.analyses.push_back(lbt::find_analysis(name, known));
  }
}

}  // namespace

Usage usage_of(const lbt::Program& program, const char* description, const char* examples) {
  const auto list_analyses = [&program](const Arguments& arguments) {
    std::string line = "Analyses:";
    try {
      const auto own = program.additions ? program.additions(arguments) : lbt::Additions{};
      for (const lbt::Analysis& each : known_analyses(own)) line += ' ' + each.name();
    } catch (const std::exception& error) {
      line += message(" not known yet, as ", error.what());
    }
    return line + '\n';
  };
  return {program.description.empty() ? description : program.description, examples,
          options_of(program), "", list_analyses};
}

void read_additions(const lbt::Program& program, const Arguments& arguments, OptionReader& read,
                    Settings& settings) {
  for (const Option& option : options_of(program)) {
    const bool is_new = settings.record.try_emplace(OptionReader::key_of(option.name)).second;
    if (is_new && option.name != "additions") continue;
    fail("the program's option --", option.name, " has a name that is taken");
  }
  for (const Option& option : program.options) read.claim(option);
  if (program.additions) settings.own = program.additions(arguments);
  const lbt::Additions& own = settings.own;
  const std::set<std::string> used = arguments.take_names_read();
  for (const Option& option : run_options()) {
    if (used.contains(option.name)) read.claim(option);
  }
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
