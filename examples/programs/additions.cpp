// What a user's program adds to the options and the settings of lbt-run.

#include <lbt/measure/measurements.hpp>

#include "option_reader.hpp"
#include "settings.hpp"

namespace programs {
namespace {

std::vector<lbt::Analysis> known_analyses(const lbt::Additions& own) {
  std::vector<lbt::Analysis> known = lbt::measurements();
  known.insert(known.end(), own.analyses.begin(), own.analyses.end());
  for (const lbt::Analysis& each : own.analyses) {
    if (each.name() == "none") fail("an analysis cannot be called 'none'");
    lbt::find_analysis(each.name(), known);  // which refuses two of one name
  }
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
  std::vector<Option> options = program.options;
  for (const Option& option : run_options()) options.push_back(option);
  return {program.description.empty() ? description : program.description, examples, options, "",
          list_analyses};
}

void read_additions(const lbt::Program& program, const Arguments& arguments, OptionReader& read,
                    Settings& settings) {
  for (const Option& option : program.options) read.claim(option);
  if (settings.record.contains("additions")) fail("the summary needs the name 'additions' itself");
  if (program.additions) settings.own = program.additions(arguments);
  const std::set<std::string> used = arguments.names_read();
  for (const Option& option : run_options()) {
    const bool is_of_physics = option.group == "Medium" || option.group == "Model";
    if (is_of_physics && used.contains(option.name)) read.claim(option);
  }
  const lbt::Additions& own = settings.own;
  if (own.spectrum && own.kernel) fail("the program has a kernel, so its spectrum must be in that");
  if (own.vertices && !own.medium) fail("the program has vertices, but no medium for them");
  std::vector<std::string> added(own.processes.size(), "process");
  if (own.kernel) added.emplace_back("kernel");
  if (own.spectrum) added.emplace_back("spectrum");
  if (own.medium) added.emplace_back("medium");
  if (own.resolution) added.emplace_back("resolution");
  if (own.nuclear_densities) added.emplace_back("nuclear_densities");
  if (!added.empty()) read.keep("additions", added);
  read_analyses(read, settings);
}

}  // namespace programs
