#include "production.hpp"

#include <algorithm>
#include <cmath>

#include <lbt/jets/jet_finder.hpp>
#include <lbt/random/draws.hpp>

#include "generator.hpp"

namespace comparison {
namespace {

/// The tasks of one sample in one class, which share the hadrons after the medium.
struct ClassPlan {
  std::string name;
  std::vector<Quench> quenches{};  // by model
  std::vector<std::size_t> tasks{};
};

struct SamplePlan {
  const Sample* sample;
  Hadronise hadronise;
  std::vector<ClassPlan> classes{};
};

/// What the events that met one model add up to.
struct Sums {
  std::vector<Analysis> analyses;  // by task
  lbt::PythiaTally tally{};
  std::uint64_t hadronised = 0;
  std::uint64_t failures = 0;

  Sums& operator+=(const Sums& other) {
    for (std::size_t i = 0; i < analyses.size(); ++i) analyses[i] += other.analyses[i];
    tally += other.tally;
    hadronised += other.hadronised;
    failures += other.failures;
    return *this;
  }
};

std::vector<SamplePlan> plan(const std::vector<Task>& tasks, const Models& models,
                             const Media& media) {
  std::vector<SamplePlan> plans;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const Sample* sample = tasks[i].measurement->sample;
    auto of_sample = std::find_if(plans.begin(), plans.end(),
                                  [&](const SamplePlan& other) { return other.sample == sample; });
    if (of_sample == plans.end()) {
      of_sample = plans.insert(of_sample, {sample, make_hadroniser(sample->undecayed)});
    }
    std::vector<ClassPlan>& classes = of_sample->classes;
    const std::string name = tasks[i].measured->collision.name();
    auto of_class = std::find_if(classes.begin(), classes.end(),
                                 [&](const ClassPlan& other) { return other.name == name; });
    if (of_class == classes.end()) {
      of_class = classes.insert(of_class, {name});
      for (const Model& model : models.all) of_class->quenches.push_back(model.in(media.at(name)));
    }
    of_class->tasks.push_back(i);
  }
  return plans;
}

double chance_to_keep(const Thinning& thinning, lbt::Event partons, double weight) {
  std::erase_if(partons, [&](const lbt::Parton& parton) {
    return thinning.quark != 0 && std::abs(parton.flavour.pdg) != thinning.quark;
  });
  double pt = 0;
  for (const lbt::Jet& jet :
       lbt::JetFinder{thinning.radius}.select(partons, {thinning.threshold / 5})) {
    const double beyond = std::abs(lbt::rapidity(jet.momentum)) - thinning.rapidity;
    pt = std::max(pt, jet.pt() * std::exp(-std::max(beyond, 0.0)));
  }
  return std::clamp(std::abs(weight) * std::pow(pt / thinning.scale, thinning.power) *
                        std::pow(std::min(1.0, pt / thinning.threshold), 3),
                    0.01, 1.0);
}

/// Takes one event through every class of a sample, with each of the models that it meets.
void add_event(const SamplePlan& plan, const lbt::Event& partons, double weight, std::uint64_t seed,
               const std::vector<std::size_t>& models, std::vector<Sums>& sums) {
  const int copies = plan.sample->hadronisations;
  // All stages draw the same numbers, so that an event which nothing touches keeps its hadrons.
  const auto hadronised = [&](const lbt::Event& event) {
    std::vector<FinalState> states;
    for (int copy = 1; copy <= copies; ++copy) {
      lbt::RandomStream rng = lbt::event_stream(seed, copy);
      lbt::Hadronised hadrons = plan.hadronise(event, rng);
      sums[0].failures += hadrons.failures;
      states.emplace_back(std::move(hadrons.particles));
    }
    return states;
  };

  std::vector<FinalState> before = hadronised(partons);
  for (const ClassPlan& collision : plan.classes) {
    for (const std::size_t model : models) {
      lbt::Event quenched = partons;
      lbt::RandomStream rng = lbt::event_stream(seed, 0);
      collision.quenches[model](quenched, rng);
      std::vector<FinalState> after = hadronised(quenched);
      for (const std::size_t task : collision.tasks) {
        Analysis& analysis = sums[model].analyses[task];
        for (FinalState& state : before) analysis.add(lbt::Stage::before, state);
        for (FinalState& state : after) analysis.add(lbt::Stage::after, state);
        analysis.end_event(weight / copies);
      }
    }
  }
}

}  // namespace

Production produce(const std::vector<Task>& tasks, const Models& models, const Media& media,
                   const lbt::EventLoop& loop) {
  const std::vector<SamplePlan> plans = plan(tasks, models, media);
  const Generate generate = make_generator(*tasks.at(0).measurement->sample->source);

  const auto body = [&](std::vector<Sums>& sums, lbt::RandomStream& rng, std::uint64_t n) {
    std::vector<std::size_t> met{0};
    if (!models.turns.empty()) met.push_back(models.turns[n % models.turns.size()]);
    lbt::EventRecord record;
    const lbt::PythiaTally tally = generate(record, rng);
    for (const std::size_t model : met) sums[model].tally += tally;
    give_masses(record.partons);

    const double luck = lbt::uniform(rng);
    const std::uint64_t seed = rng();
    for (const SamplePlan& of_sample : plans) {
      const double chance =
          chance_to_keep(of_sample.sample->thinning, record.partons, record.weight);
      if (luck >= chance) continue;
      sums[0].hadronised += 1;
      add_event(of_sample, record.partons, record.weight / chance, seed, met, sums);
    }
  };
  Sums empty;
  for (const Task& task : tasks) empty.analyses.push_back(task.measurement->analysis);
  const std::vector<Sums> sums = lbt::run_events(loop, std::vector(models.all.size(), empty), body);

  Production production{{}, sums[0].hadronised, sums[0].failures + sums[0].tally.failures};
  for (std::size_t c = 0; c < models.all.size(); ++c) {
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      production.results.push_back({tasks[i], models.all[c].coupling,
                                    sums[c].analyses[i].histogram(), sums[c].tally.events,
                                    sums[c].tally.luminosity});
    }
  }
  return production;
}

}  // namespace comparison
