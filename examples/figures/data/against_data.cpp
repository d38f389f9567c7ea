// Every measurement in measurements/, with a running coupling, a scan of its Λ, and a fixed one.

#include <algorithm>
#include <cmath>
#include <iostream>
#include <set>

#include <lbt/medium/ideal.hpp>

#include "command_line.hpp"
#include "data_files.hpp"
#include "jet_banner.hpp"
#include "report.hpp"

using namespace comparison;

namespace {

using programs::Arguments;

bool is_named(const Task& task, const std::string& word) {
  const std::string collision = task.measured->collision.name();
  return word == collision || word == task.measurement->name ||
         word == collision + ':' + task.measurement->name;
}

/// In the order of the panels.
std::vector<Task> chosen_tasks(const std::vector<std::string>& words) {
  std::vector<Task> tasks;
  std::string known;
  for (const Measurement& measurement : Listed::all()) {
    for (const Measured& measured : measurement.measured) {
      const std::string name = measured.collision.name() + ':' + measurement.name;
      if ((known + ' ').find(' ' + name + ' ') != std::string::npos) {
        programs::fail("two measurements are called ", name, ": give one another name");
      }
      known += ' ' + name;
      tasks.push_back({&measurement, &measured});
    }
  }
  for (const std::string& word : words) {
    if (std::none_of(tasks.begin(), tasks.end(),
                     [&](const Task& t) { return is_named(t, word); })) {
      programs::fail("--only ", word, " is none of", known);
    }
  }
  std::erase_if(tasks, [&](const Task& task) {
    return !words.empty() && std::none_of(words.begin(), words.end(),
                                          [&](const std::string& w) { return is_named(task, w); });
  });
  std::stable_sort(tasks.begin(), tasks.end(), [](const Task& a, const Task& b) {
    return a.measurement->panel < b.measurement->panel;
  });
  return tasks;
}

/// The fixed coupling has two turns, as it is drawn as a band of its own.
Models chosen_models(const Arguments& arguments) {
  Models models{{Model{{"running", arguments.number("lambda")}}}};
  if (arguments.given("no-variations")) return models;
  models.all.emplace_back(Coupling{"fixed", arguments.number("alpha-s")});
  models.turns = {1, 1};
  const std::vector<double> scan = arguments.numbers("scan");
  for (const double lambda : std::set(scan.begin(), scan.end())) {
    if (lambda == arguments.number("lambda")) continue;
    models.turns.push_back(models.all.size());
    models.all.emplace_back(Coupling{"scan", lambda});
  }
  return models;
}

Media own_media(const std::vector<std::string>& words, const std::vector<Task>& tasks) {
  std::map<std::string, std::vector<lbt::Grid>> grids;
  std::vector<std::string> doubts;
  for (const std::string& word : words) {
    const std::size_t sign = word.find('=');
    const std::string name = word.substr(0, sign);
    if (sign == std::string::npos ||
        std::none_of(tasks.begin(), tasks.end(),
                     [&](const Task& task) { return task.measured->collision.name() == name; })) {
      programs::fail("--medium ", word, " must be CLASS=PATH, for a class of this run, such as ",
                     tasks.at(0).measured->collision.name());
    }
    grids[name].push_back(
        programs::read_medium(word.substr(sign + 1), lbt::default_critical_temperature, doubts));
  }
  for (const std::string& doubt : doubts) programs::warn(doubt);
  Media media;
  for (const auto& [name, of_class] : grids) media.emplace(name, of_class);
  return media;
}

Media with_ideal_media(Media media, const std::vector<Task>& tasks, double sqrt_s) {
  for (const Task& task : tasks) {
    const CollisionClass& chosen = task.measured->collision;
    if (media.contains(chosen.name())) continue;
    const lbt::GlauberCollision collision{lbt::parse_nucleus(chosen.nucleus)};
    media.emplace(chosen.name(), lbt::ideal_media(lbt::Centrality(collision.at_beam_energy(sqrt_s),
                                                                  chosen.from, chosen.to)));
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
  std::filesystem::create_directories(arguments.text("folder"));
  const std::string banner = programs::take_fastjet_banner();

  std::vector<Result> results;
  for (std::vector<Task> left = tasks; !left.empty();) {
    const Source& source = *left.front().measurement->sample->source;
    const auto others = std::stable_partition(left.begin(), left.end(), [&](const Task& task) {
      return task.measurement->sample->source == &source;
    });
    const std::vector<Task> now{left.begin(), others};
    left.erase(left.begin(), others);

    const auto events =
        static_cast<std::uint64_t>(std::max(1.0, std::round(share * source.events)));
    const Production done = [&] {
      programs::Progress progress{events};
      return produce(now, models, with_ideal_media(own, now, source.sqrt_s),
                     {.events = events,
                      .seed = seed_of(source, arguments.count("seed")),
                      .threads = static_cast<unsigned>(
                          std::min<std::uint64_t>(arguments.count("threads"), 1024)),
                      .progress = [&](std::uint64_t count) { progress.show(count); }});
    }();
    std::cout << source.name << ": " << events << " events, " << done.hadronised << " hadronised, "
              << done.failures << " failures in Pythia" << std::endl;
    results.insert(results.end(), done.results.begin(), done.results.end());
  }

  std::vector<std::string> own_names;
  for (const auto& named : own) own_names.push_back(named.first);
  write_report(arguments.text("folder"), tasks, results, own_names);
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
       {"lambda", "GeV", "0.2", "of the running coupling", Kind::positive},
       {"scan", "GeV,...", "0.06,0.11,0.3,0.45", "its other values, for the fit", Kind::positive,
        Arity::list},
       {"alpha-s", "A", "0.235", "the fixed coupling", Kind::positive},
       {"no-variations", "", "", "leave out the scan and the fixed coupling"},
       {"statistics", "SHARE", "0.2", "of the manual's events", Kind::positive},
       {"full", "", "", "all of them"},
       {"seed", "N", "1", "of the random numbers", Kind::count},
       {"threads", "N", "0", "0 for all", Kind::count}}};
  return programs::run_program(argc, argv, usage, compare);
}
