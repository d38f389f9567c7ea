#include "production.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <lbt/jets/jet_finder.hpp>
#include <lbt/measure/measurements.hpp>
#include <lbt/pythia/tally.hpp>
#include <lbt/shower/branching.hpp>

#include "messages.hpp"
#include "pythia.hpp"

namespace comparison {
namespace {

/// The tasks of a group in one class, which share the hadrons after the medium.
struct ClassPlan {
  std::vector<lbt::Quench> quenches{};              // by model
  std::map<std::size_t, lbt::Analysis> analyses{};  // by task
};

/// The tasks that leave the same hadrons undecayed. They share a Focus, and the p+p reference.
struct Group {
  std::vector<lbt::Flavour> undecayed;
  std::vector<lbt::AnyHadroniser> hadronisers{};  // by model
  std::map<std::string, ClassPlan> classes{};
};

/// What the events add up to, by model.
struct Sums {
  std::vector<lbt::Histograms> histograms;  // by task
  lbt::PythiaTally tally{};
  std::uint64_t quenched = 0;  ///< events that a Focus kept, once for each group

  Sums& operator+=(const Sums& other) {
    for (std::size_t i = 0; i < histograms.size(); ++i) histograms[i] += other.histograms[i];
    tally += other.tally;
    quenched += other.quenched;
    return *this;
  }
};

/// It serves all of the source's tasks, so that a task's events do not depend on which others run.
lbt::Focus focus_of(const Source& source, const Group& group,
                    const programs::Generator& generator) {
  std::vector<lbt::Interest> interests;
  for (const Task& task : all_tasks) {
    const lbt::Analysis analysis = lbt::find_analysis(task.analysis);
    if (task.source == &source && analysis.undecayed == group.undecayed)
      interests.push_back(analysis.interest);
  }
  lbt::Focus focus{interests};
  lbt::EventRecord record;
  for (std::uint64_t n = 0; n < 2000; ++n) {
    lbt::RandomStream rng = lbt::event_stream(0, n);
    generator.generate(record, rng);
    focus.learn(record);
  }
  return focus;
}

lbt::AnyNuclearDensities eps09_of(const std::string& nucleus, const Models& models) {
  const auto needs_it = [](const Model& model) { return model.has_eps09; };
  if (nucleus == "O" || std::none_of(models.all.begin(), models.all.end(), needs_it)) return {};
  std::vector<std::string> warnings;
  auto densities =
      programs::start_nuclear_densities("eps09", lbt::parse_nucleus(nucleus), {}, warnings);
  for (const std::string& doubt : warnings) programs::warn(doubt);
  return densities;
}

/// A Pythia is slow to start, so models of the same p₀ share one.
std::vector<lbt::AnyHadroniser> hadronisers_of(const Models& models, const Group& group) {
  std::map<double, lbt::AnyHadroniser> by_p0;
  std::vector<lbt::AnyHadroniser> all;
  for (const Model& model : models.all) {
    lbt::AnyHadroniser& shared = by_p0[model.hadrons.p0];
    if (!shared) shared = programs::start_hadroniser({}, group.undecayed, model.hadrons);
    all.push_back(shared);
  }
  return all;
}

/// The tasks have one source, and so one nucleus.
std::vector<Group> plan(const std::vector<Task>& tasks, const Models& models, const Media& media,
                        const programs::Generator& generator) {
  std::vector<Group> groups;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const lbt::Analysis analysis = lbt::find_analysis(tasks[i].analysis);
    auto group = std::find_if(groups.begin(), groups.end(), [&](const Group& each) {
      return each.undecayed == analysis.undecayed;
    });
    if (group == groups.end()) group = groups.insert(group, {analysis.undecayed});
    group->classes[tasks[i].collision()].analyses.emplace(i, analysis);
  }
  const lbt::AnyNuclearDensities eps09 = eps09_of(tasks.at(0).nucleus, models);
  for (Group& group : groups) {
    group.hadronisers = hadronisers_of(models, group);
    const lbt::Focus focus = focus_of(*tasks[0].source, group, generator);
    for (std::size_t i = 0; i < models.all.size(); ++i) {
      const Model& model = models.all[i];
      const auto transport_in = [&](const lbt::Grid& grid) -> lbt::AnyTransport {
        if (!model.resolution) return models.transports[i](grid);
        return lbt::Branching{models.transports[i](grid), model.resolution};
      };
      const lbt::QuenchOptions options{.hadroniser = group.hadronisers[i],
                                       .nuclear_densities = model.has_eps09 ? eps09 : nullptr,
                                       .focus = focus};
      for (auto& [name, collision] : group.classes)
        collision.quenches.emplace_back(media.at(name), transport_in, options);
    }
  }
  return groups;
}

lbt::PythiaCard card_of(const Source& source) {
  lbt::PythiaCard card{source.name, source.process};
  card.lines.insert(
      card.lines.end(),
      {"Beams:eCM = " + std::to_string(source.sqrt_s), "PartonLevel:MPI = off",
       "PhaseSpace:pTHatMin = " + std::to_string(source.min_pt), "PhaseSpace:bias2Selection = on",
       "PhaseSpace:bias2SelectionPow = " + std::to_string(source.bias)});
  return card;
}

/// Takes one event through every class of a group, with each of the models that it meets.
void add_event(const Group& group, const lbt::EventRecord& record, const lbt::RandomStream& stream,
               const std::vector<std::size_t>& models, std::vector<Sums>& sums) {
  lbt::QuenchedEvent prepared = group.classes.begin()->second.quenches[0].prepare(record, stream);
  if (prepared.focus_weight == 0) return;  // spectra are divided by the luminosity, not the events
  sums[0].quenched += 1;
  lbt::Quench::hadronise(prepared, lbt::Stage::before, group.hadronisers[0]);
  sums[0].tally.failures += std::exchange(prepared.failed_fragmentations, 0);
  const std::vector<lbt::FinalState> reference =
      lbt::FinalState{prepared, lbt::Stage::before, lbt::anti_kt_jets}.hadronised_again(
          group.hadronisers[0]);
  for (const auto& [name, collision] : group.classes) {
    for (const std::size_t model : models) {
      lbt::QuenchedEvent event = prepared;
      lbt::RandomStream rng = stream;
      collision.quenches[model].complete(event, rng);
      sums[0].tally.failures += event.failed_fragmentations;
      std::vector<lbt::FinalState> states =
          lbt::FinalState{event, lbt::Stage::after, lbt::anti_kt_jets}.hadronised_again(
              group.hadronisers[model]);
      states.insert(states.end(), reference.begin(), reference.end());
      for (const auto& [task, analysis] : collision.analyses) {
        sums[model].histograms[task] += analysis(states);
      }
    }
  }
}

void write_rows(const std::string& start, const lbt::PairedHistogram& histogram, double last_edge,
                double luminosity, std::ostream& out) {
  const auto write = [&](const std::optional<lbt::Estimate>& value) {
    value ? out << ',' << value->mean << ',' << value->error : out << ",,";
  };
  const bool is_spectrum = histogram.normalised() == lbt::Normalised::per_event;
  for (std::size_t bin = 0; bin < histogram.size() && histogram.edges()[bin] < last_edge; ++bin) {
    out << start << ',' << histogram.edges()[bin] << ',' << histogram.edges()[bin + 1];
    for (const lbt::Stage stage : {lbt::Stage::before, lbt::Stage::after}) {
      write(is_spectrum ? 1 / luminosity * histogram.total(stage, bin)
                        : histogram.value(stage, bin));
    }
    write(histogram.ratio(bin));
    write(is_spectrum ? std::nullopt : std::optional{histogram.difference(bin)});
    out << '\n';
  }
}

}  // namespace

std::string produce(const std::vector<Task>& tasks, const Models& models, const Media& media,
                    const lbt::EventLoop& loop, std::ostream& rows) {
  const Source& source = *tasks.at(0).source;
  const programs::Generator generator = programs::start_pythia(card_of(source));
  const std::vector<Group> groups = plan(tasks, models, media, generator);

  const auto body = [&](std::vector<Sums>& sums, lbt::RandomStream& rng, std::uint64_t n) {
    std::vector<std::size_t> met(models.all.size() - models.scanned);
    std::iota(met.begin(), met.end(), 0);
    if (models.scanned > 0) met.push_back(met.size() + n % models.scanned);
    lbt::EventRecord record;
    const lbt::PythiaTally tally = generator.generate(record, rng);
    for (const std::size_t model : met) sums[model].tally += tally;
    for (const Group& group : groups) add_event(group, record, rng, met, sums);
  };
  Sums empty;
  for (const Task& task : tasks)
    empty.histograms.push_back(lbt::find_analysis(task.analysis).empty());
  const std::vector<Sums> sums = lbt::run_events(loop, std::vector(models.all.size(), empty), body);

  for (std::size_t model = 0; model < sums.size(); ++model) {
    const Model& which = models.all[model];
    const lbt::PythiaTally& tally = sums[model].tally;
    for (std::size_t i = 0; i < tasks.size() && tally.events > 0; ++i) {
      const Task& task = tasks[i];
      const lbt::Histograms& histograms = sums[model].histograms[i];
      const bool is_alone = histograms.end() - histograms.begin() == 1;
      for (const auto& each : histograms) {
        write_rows(programs::message(which.name, ',', which.coupling, ',', tally.events, ',',
                                     task.collision(), ',', task.analysis,
                                     is_alone ? "" : '/' + each.name),
                   each.histogram, task.last_edge, tally.luminosity, rows);
      }
    }
  }
  return programs::message(source.name, ": ", loop.events, " events, ", sums[0].quenched,
                           " quenched, ", sums[0].tally.failures, " failures in Pythia");
}

}  // namespace comparison
