#include "production.hpp"

#include <algorithm>
#include <cmath>

#include <lbt/jets/jet_finder.hpp>
#include <lbt/measure/measurements.hpp>
#include <lbt/pythia/tally.hpp>
#include <lbt/shower/branching.hpp>

#include "messages.hpp"
#include "pythia.hpp"

namespace comparison {
namespace {

/// The tasks of one sample in one class, which share the hadrons after the medium.
struct ClassPlan {
  std::vector<lbt::Quench> quenches{};              // by model
  std::map<std::size_t, lbt::Analysis> analyses{};  // by task
};

struct SamplePlan {
  std::vector<lbt::Flavour> undecayed{};
  lbt::AnyHadroniser hadroniser{};
  std::map<std::string, ClassPlan> classes{};
};

/// What the events add up to, by model.
struct Sums {
  std::vector<lbt::Histograms> histograms;  // by task
  lbt::PythiaTally tally{};
  std::uint64_t hadronised = 0;  ///< events that the thinning kept, once for each sample

  Sums& operator+=(const Sums& other) {
    for (std::size_t i = 0; i < histograms.size(); ++i) histograms[i] += other.histograms[i];
    tally += other.tally;
    hadronised += other.hadronised;
    return *this;
  }
};

lbt::Quench quench_of(const Model& model, const Variant& variant, const lbt::MediumEnsemble& media,
                      const lbt::AnyNuclearDensities& densities) {
  const auto transport_in = [&](const lbt::Grid& grid) -> lbt::AnyTransport {
    if (!variant.resolution) return model.transport_in(grid);
    return lbt::Branching{model.transport_in(grid), variant.resolution};
  };
  return {media, transport_in, {.nuclear_densities = densities}};
}

/// The tasks have one source, and so one nucleus.
std::map<const Sample*, SamplePlan> plan(const std::vector<Task>& tasks, const Models& models,
                                         const Media& media) {
  const Variant& variant = models.variant;
  lbt::AnyNuclearDensities densities;
  if (const std::string& nucleus = tasks.at(0).nucleus; variant.has_eps09 && nucleus != "O") {
    std::vector<std::string> warnings;
    densities =
        programs::start_nuclear_densities("eps09", lbt::parse_nucleus(nucleus), {}, warnings);
    for (const std::string& doubt : warnings) programs::warn(doubt);
  }
  std::map<const Sample*, SamplePlan> plans;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const lbt::Analysis analysis = lbt::find_analysis(tasks[i].analysis);
    SamplePlan& sample = plans[tasks[i].sample];
    const std::vector<lbt::Flavour>& kept = analysis.undecayed;
    if (!sample.hadroniser) sample = {kept, programs::start_hadroniser({}, kept, variant.hadrons)};
    if (kept != sample.undecayed) programs::fail(analysis.name(), " needs a sample of its own");
    ClassPlan& collision = sample.classes[tasks[i].collision()];
    collision.analyses.emplace(i, analysis);
    for (std::size_t model = collision.quenches.size(); model < models.all.size(); ++model) {
      collision.quenches.push_back(
          quench_of(models.all[model], variant, media.at(tasks[i].collision()), densities));
    }
  }
  return plans;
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

double chance_to_keep(const Thinning& thinning, const lbt::EventRecord& record) {
  lbt::Event partons = record.partons;
  std::erase_if(partons, [&](const lbt::Parton& parton) {
    return thinning.quark != 0 && std::abs(parton.flavour.pdg) != thinning.quark;
  });
  double pt = 0;
  for (const lbt::Jet& jet :
       lbt::JetFinder{thinning.radius}.select(partons, {thinning.threshold / 5})) {
    const double beyond = std::abs(lbt::rapidity(jet.momentum)) - thinning.rapidity;
    pt = std::max(pt, jet.pt() * std::exp(-std::max(beyond, 0.0)));
  }
  if (record.boson) pt = record.boson->momentum.pt();
  return std::clamp(std::abs(record.weight) * std::pow(pt / thinning.scale, thinning.power) *
                        std::pow(std::min(1.0, pt / thinning.threshold), 3),
                    0.01, 1.0);
}

/// Takes one event through every class of a sample, with each of the models that it meets.
void add_event(const SamplePlan& plan, const lbt::QuenchedEvent& prepared, int copies,
               std::uint64_t seed, const std::vector<std::size_t>& models,
               std::vector<Sums>& sums) {
  std::vector<lbt::FinalState> states;
  const auto add_states = [&](std::vector<lbt::QuenchedEvent>& events, lbt::Stage stage) {
    for (std::uint64_t copy = 0; lbt::QuenchedEvent & event : events) {
      event.for_hadrons = lbt::event_stream(seed, ++copy);
      lbt::Quench::hadronise(event, stage, plan.hadroniser);
      sums[0].tally.failures += event.failed_fragmentations;
      states.emplace_back(event, stage, lbt::anti_kt_jets);
    }
  };
  std::vector references(copies, prepared);
  add_states(references, lbt::Stage::before);
  for (const auto& [name, collision] : plan.classes) {
    for (const std::size_t model : models) {
      lbt::QuenchedEvent event = prepared;
      lbt::RandomStream rng = lbt::event_stream(seed, 0);
      collision.quenches[model].complete(event, rng);
      std::vector quenched(copies, event);
      add_states(quenched, lbt::Stage::after);
      for (const auto& [task, analysis] : collision.analyses) {
        sums[model].histograms[task] += analysis(states);
      }
      states.erase(states.begin() + copies, states.end());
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
  const std::map<const Sample*, SamplePlan> plans = plan(tasks, models, media);
  const lbt::Quench& any_quench = plans.begin()->second.classes.begin()->second.quenches[0];
  const Source& source = *tasks.at(0).sample->source;
  const programs::Generator generator = programs::start_pythia(card_of(source));

  const auto body = [&](std::vector<Sums>& sums, lbt::RandomStream& rng, std::uint64_t n) {
    std::vector<std::size_t> met{0};
    if (!models.turns.empty()) met.push_back(models.turns[n % models.turns.size()]);
    lbt::EventRecord record;
    const lbt::PythiaTally tally = generator.generate(record, rng);
    for (const std::size_t model : met) sums[model].tally += tally;
    lbt::QuenchedEvent event = any_quench.prepare(record, rng);

    const double luck = lbt::uniform(rng);
    const std::uint64_t seed = rng();
    for (const auto& [sample, of_sample] : plans) {
      event.before.weight = record.weight;
      const double chance = chance_to_keep(sample->thinning, event.before);
      if (luck >= chance) continue;
      sums[0].hadronised += 1;
      event.before.weight = record.weight / chance / sample->hadronisations;
      add_event(of_sample, event, sample->hadronisations, seed, met, sums);
    }
  };
  Sums empty;
  for (const Task& task : tasks)
    empty.histograms.push_back(lbt::find_analysis(task.analysis).empty());
  const std::vector<Sums> sums = lbt::run_events(loop, std::vector(models.all.size(), empty), body);

  for (std::size_t model = 0; model < sums.size(); ++model) {
    const auto& [name, coupling] = models.all[model].coupling;
    const lbt::PythiaTally& tally = sums[model].tally;
    for (std::size_t i = 0; i < tasks.size() && tally.events > 0; ++i) {
      const Task& task = tasks[i];
      const lbt::Histograms& histograms = sums[model].histograms[i];
      const bool is_alone = histograms.end() - histograms.begin() == 1;
      for (const auto& each : histograms) {
        write_rows(programs::message(name, ',', coupling, ',', tally.events, ',', task.collision(),
                                     ',', task.analysis, is_alone ? "" : '/' + each.name),
                   each.histogram, task.last_edge, tally.luminosity, rows);
      }
    }
  }
  return programs::message(source.name, ": ", loop.events, " events, ", sums[0].hadronised,
                           " hadronised, ", sums[0].tally.failures, " failures in Pythia");
}

}  // namespace comparison
