// Every task of samples.hpp, with each model, and a scan of the first model's Λ.

#include <algorithm>
#include <cmath>
#include <iostream>
#include <set>

#include <lbt/io/output_file.hpp>
#include <lbt/medium/ideal.hpp>

#include "command_line.hpp"
#include "data_files.hpp"
#include "jet_banner.hpp"
#include "production.hpp"

using namespace comparison;

namespace {

using programs::Arguments;

/// In the order of the panels.
std::vector<Task> chosen_tasks(const std::vector<std::string>& words) {
  std::vector<Task> tasks;
  std::set<std::string> unmatched{words.begin(), words.end()};
  std::string known;
  for (const Task& task : all_tasks) {
    const std::string both = task.collision() + ':' + task.analysis;
    known += ' ' + both;
    bool is_chosen = words.empty();
    for (const std::string& name : {task.collision(), task.analysis, both}) {
      unmatched.erase(name);
      is_chosen = is_chosen || std::count(words.begin(), words.end(), name) > 0;
    }
    if (is_chosen) tasks.push_back(task);
  }
  if (!unmatched.empty()) programs::fail("--only ", *unmatched.begin(), " is none of", known);
  return tasks;
}

Models chosen_models(const Arguments& arguments) {
  std::vector<Model> all;
  for (const std::string& name : arguments.texts("model")) {
    const auto is_named = [&](const Model& model) { return model.name == name; };
    const auto found = std::find_if(named_models.begin(), named_models.end(), is_named);
    if (found == named_models.end() || std::any_of(all.begin(), all.end(), is_named)) {
      programs::fail("--model takes branching, coherent and independent, once each, but got ",
                     name);
    }
    all.push_back(*found);
  }
  if (arguments.given("lambda")) all.at(0).coupling = arguments.number("lambda");
  const auto vary = [&, first = all.at(0)](const char* name, double coupling) {
    all.emplace_back(first).name = name;
    all.back().coupling = coupling;
  };
  std::set<double> scan;
  if (arguments.given("no-variations")) {
    all.erase(all.begin() + 1, all.end());
  } else {
    if (arguments.given("alpha-s")) vary("fixed", arguments.number("alpha-s"));
    for (const double lambda : arguments.numbers("scan")) scan.insert(lambda);
    scan.erase(all[0].coupling);
  }
  for (const double lambda : scan) vary("scan", lambda);
  Models models{all, {}, scan.size()};
  for (const Model& model : all) models.transports.push_back(transports_with(model));
  return models;
}

Media own_media(const std::vector<std::string>& words, const std::vector<Task>& tasks) {
  std::map<std::string, std::vector<lbt::Grid>> grids;
  for (const std::string& word : words) {
    const std::size_t sign = word.find('=');
    const std::string name = word.substr(0, sign);
    if (sign == std::string::npos ||
        std::none_of(tasks.begin(), tasks.end(),
                     [&](const Task& task) { return task.collision() == name; })) {
      programs::fail("--medium ", word, " must be CLASS=PATH, for a class of this run, such as ",
                     tasks.at(0).collision());
    }
    grids[name].push_back(programs::read_medium(word.substr(sign + 1)));
  }
  return {grids.begin(), grids.end()};
}

Media with_ideal_media(Media media, const std::vector<Task>& tasks, double sqrt_s) {
  for (const Task& task : tasks) {
    if (media.contains(task.collision())) continue;
    const lbt::GlauberCollision nuclei{lbt::parse_nucleus(task.nucleus)};
    media.emplace(task.collision(), lbt::ideal_media(lbt::Centrality(nuclei.at_beam_energy(sqrt_s),
                                                                     task.from, task.to)));
  }
  return media;
}

/// A source's events do not depend on which others run.
std::uint64_t seed_of(const Source& source, std::uint64_t seed) {
  for (const unsigned char letter : source.name) seed = lbt::event_stream(seed, letter)();
  return seed;
}

void compare(const Arguments& arguments) {
  const double share = arguments.given("full") ? 1 : arguments.number("statistics");
  if (arguments.given("full") && arguments.given("statistics")) {
    programs::fail("--full is --statistics 1: give only one of them");
  }
  if (share > 1e6) programs::fail("--statistics must be at most 1e6, but is ", share);
  const std::vector<Task> tasks = chosen_tasks(arguments.texts("only"));
  const Media own = own_media(arguments.texts("medium"), tasks);
  const Models models = chosen_models(arguments);
  const std::filesystem::path folder = arguments.text("folder");
  std::filesystem::create_directories(folder);
  const std::string banner = programs::take_fastjet_banner();

  std::ostringstream rows;
  rows << "model,coupling,events,collision,measurement,low,high,before,before_error,after,"
          "after_error,ratio,ratio_error,difference,difference_error\n";
  std::map<std::string, std::vector<Task>> by_source;
  for (const Task& task : tasks) by_source[task.source->name].push_back(task);
  for (const auto& [name, now] : by_source) {
    const Source& source = *now.front().source;
    const auto events =
        static_cast<std::uint64_t>(std::max(1.0, std::round(share * source.events)));
    const std::string done =
        produce(now, models, with_ideal_media(own, now, source.sqrt_s),
                programs::shown_loop(events, seed_of(source, arguments.count("seed")),
                                     arguments.count("threads")),
                rows);
    std::cout << done << std::endl;
  }

  lbt::OutputFile bins{folder / "data.csv"};
  bins.write(rows.str());
  lbt::OutputFile panels{folder / "data_panels.csv"};
  panels.write("measurement,collision,medium\n");
  for (const Task& task : tasks) {
    panels.write(programs::message(task.analysis, task.drawn, ',', task.collision(),
                                   own.contains(task.collision()) ? ",own\n" : ",ideal\n"));
  }
  bins.commit();
  panels.commit();
  std::cerr << banner;
}

}  // namespace

int main(int argc, char** argv) {
  using programs::Arity;
  using programs::Kind;
  const programs::Usage usage{
      "The model against the measurements of RHIC and the LHC. draw.py draws and fits its tables.",
      "  against_data --only PbPb_0-10 --medium PbPb_0-10=music.dat --folder mine",
      {{"folder", "PATH", ".", "where the CSV files go"},
       {"only", "NAME,...", "", "measurements, classes, or CLASS:MEASUREMENT", Kind::text,
        Arity::list},
       {"medium", "CLASS=PATH ...", "",
        "hydrodynamics in place of the ideal medium; a class may have several", Kind::text,
        Arity::files},
       {"model", "NAME,...", "branching,coherent,independent",
        "the first is fitted, and the first two are drawn", Kind::text, Arity::list},
       {"lambda", "GeV", "", "of the first model's running coupling", Kind::positive},
       {"scan", "GeV,...", "0.1,0.18,0.4,0.55", "its other values, for the fit", Kind::positive,
        Arity::list},
       {"alpha-s", "A", "", "add the first model with this fixed coupling", Kind::positive},
       {"no-variations", "", "", "the first model alone"},
       {"statistics", "SHARE", "0.2", "of the manual's events", Kind::positive},
       {"full", "", "", "all of them"},
       {"seed", "N", "1", "of the random numbers", Kind::count},
       {"threads", "N", "0", "0 for all", Kind::count}}};
  return programs::run_program(argc, argv, usage, compare);
}
