#include "run.hpp"

#include <lbt/parallel/file_loop.hpp>

#include "progress.hpp"
#include "signals.hpp"

namespace programs {
namespace {

/// Ends a run at an event that cannot be finished. Those before it are kept.
struct Stop : std::runtime_error {
  Stop(StoppedBy cause, const std::string& reason) : std::runtime_error{reason}, by{cause} {}
  StoppedBy by;
};

/// The input's events; or the one parton again and again, which Pythia's events replace.
struct InitialEvents {
  InputFiles* files;
  const Settings& settings;

  bool read(lbt::EventRecord& record) try {
    if (const std::string cause = cause_to_stop(); !cause.empty())
      throw Stop{StoppedBy::signal, cause};
    if (files == nullptr) {
      record.partons.assign(1, settings.parton);
      return true;
    }
    if (!files->read(record)) return false;
    if (record.incoming || !settings.nuclear_densities) return true;
    fail(files->opened().back().path, ": event ", record.number, " has no PDF information, which ",
         "--nuclear-densities needs: use --pythia, or HepMC that has it");
  } catch (const Stop&) {
    throw;
  } catch (const std::exception& error) {
    throw Stop{StoppedBy::input, error.what()};
  }
};

std::optional<InputFiles> inputs_of(const Settings& settings) {
  if (settings.inputs.empty()) return std::nullopt;
  return InputFiles{settings.inputs, settings.reading};
}

}  // namespace

struct Run::FinishedEvent {
  std::uint64_t number = 0;
  std::size_t slice = 0;
  std::string stop{};  ///< why it is not finished after all
  std::string doubt{};
  std::optional<Totals> result{};  ///< empty if it is another rank's
  lbt::PythiaTally tally{};
  std::array<EventOutput::Encoded, 2> encoded{};
  std::vector<lbt::EventRecord> records{};  ///< in their place, if they wait for a cross section
  std::string jet_rows{};
};

Run::Run(const Settings& settings, const Share& share)
    : settings_{settings},
      share_{share},
      empty_{settings.empty_totals()},
      inputs_{inputs_of(settings)},
      simulation_{settings} {
  stop_gently_on_signals(/*breaks_waits=*/share.rank == 0);
  if (share.rank > 0) return;
  if (!settings.summary.empty()) summary_file_.emplace(settings.summary);
  if (!settings.jet_output.empty()) jet_output_.emplace(settings.jet_output);
  for (const lbt::Stage stage : {lbt::Stage::before, lbt::Stage::after}) {
    if (settings.output_of(stage).empty()) continue;
    outputs_[static_cast<std::size_t>(stage)].emplace(settings, stage,
                                                      inputs_ ? inputs_->peek() : nullptr);
  }
  stop_gently_on_signals(/*breaks_waits=*/false);
  if (jet_output_) jet_output_->write(settings.jets.value().header());
  for (const std::string& doubt : settings.warnings) warn(doubt);
  for (const std::string& doubt : simulation_.media().warnings) warn(doubt);
}

/// Every rank reads all events of a file, and so counts them all. Otherwise it counts its own.
Run::FinishedEvent Run::work_on(lbt::EventRecord& record, std::uint64_t turn) const {
  const std::uint64_t n =
      inputs_ ? turn : settings_.first_event + turn * share_.ranks + share_.rank;
  if (!settings_.slices) record.sample = 0;
  FinishedEvent done{n, record.sample, cause_to_stop(), doubt_about(record, settings_)};
  if (!done.stop.empty() || (inputs_ && n % share_.ranks != share_.rank)) return done;
  try {
    lbt::RandomStream rng = lbt::event_stream(settings_.seed, n);
    if (settings_.generator) done.tally = settings_.generator->generate(record, rng);
    record.number = static_cast<std::int64_t>(n);
    lbt::EventRecord reference;
    simulation_(record, reference, rng, done.result.emplace(empty_), done.jet_rows);
    if ((outputs_[0] || outputs_[1]) && (settings_.generator || settings_.nuclear_densities)) {
      done.records = {reference, record};
      return done;
    }
    if (outputs_[0]) done.encoded[0] = outputs_[0]->encode(reference);
    if (outputs_[1]) done.encoded[1] = outputs_[1]->encode(record);
  } catch (const std::exception& error) {
    done.stop = lbt::EventError{settings_.seed, n, error.what()}.what();
  }
  return done;
}

void Run::add(FinishedEvent& done, Outcome& outcome) {
  outcome.events = done.number - settings_.first_event;
  if (!done.stop.empty()) throw Stop{StoppedBy::event, done.stop};
  pass_checkpoints(outcome, outcome.events);
  if (!done.records.empty()) encode_waiting(done, outcome);
  ++outcome.events;
  if (done.slice >= outcome.slices.size()) outcome.slices.resize(done.slice + 1, empty_);
  if (done.result) outcome.slices[done.slice] += *done.result;
  outcome.tally += done.tally;
  if (!done.doubt.empty() && doubts_.size() < 3) doubts_.insert(done.doubt);

  std::string failure;
  const auto write = [&](auto& file, const auto& text) {
    try {
      if (file) file->write(text);
    } catch (const std::exception& error) {
      failure = error.what();  // that file alone is lost
    }
  };
  write(outputs_[0], done.encoded[0]);
  write(outputs_[1], done.encoded[1]);
  write(jet_output_, done.jet_rows);
  if (!failure.empty()) throw Stop{StoppedBy::output, failure};
}

/// With the cross section as it is known up to this event.
void Run::encode_waiting(FinishedEvent& done, const Outcome& earlier) const try {
  lbt::PythiaTally tally = earlier.tally;
  tally += done.tally;
  Totals so_far{.nuclear_factor = done.result.value().nuclear_factor};
  if (done.slice < earlier.slices.size())
    so_far.nuclear_factor += earlier.slices[done.slice].nuclear_factor;
  for (std::size_t stage = 0; stage < outputs_.size(); ++stage) {
    lbt::EventRecord& record = done.records[stage];
    if (settings_.generator) record.cross_section = tally.cross_section();
    if (const auto& output = outputs_[stage])
      done.encoded[stage] = output->encode(std::move(record), so_far);
  }
} catch (const std::exception& error) {
  throw Stop{StoppedBy::event, lbt::EventError{settings_.seed, done.number, error.what()}.what()};
}

/// JETSCAPE's stands at the end of its sample, and a slice cannot be weighed without.
void Run::read_on_to_cross_section(const Outcome& outcome) try {
  const std::size_t slice = outcome.slices.size() - 1;
  lbt::EventRecord record{.sample = slice};
  while (record.sample == slice && sources(outcome).at(slice).cross_section.value == 0) {
    if (!inputs_.value().read(record)) return;
  }
} catch (const std::exception&) {
  // The report then says that it is missing.
}

/// Ranks stop at different events, so each keeps its sums at the same few hundred, 3% apart.
void Run::pass_checkpoints(const Outcome& outcome, std::uint64_t events) {
  while (share_.ranks > 1) {
    const std::uint64_t last = checkpoints_.empty() ? 0 : checkpoints_.back().events;
    const std::uint64_t next = checkpoints_.empty() ? 0 : last + 1 + last / 32;
    if (next > events) return;
    checkpoints_.emplace_back(outcome).events = next;
  }
}

const Outcome& Run::checkpoint_within(std::uint64_t events) const {
  const auto is_within = [&](const Outcome& kept) { return kept.events <= events; };
  return *std::find_if(checkpoints_.rbegin(), checkpoints_.rend(), is_within);
}

Outcome Run::simulate() {
  const ChatterGuard from_plugins;  // each thread starts its own Pythia
  lbt::EventLoop loop{settings_.events, settings_.first_event, settings_.seed, settings_.threads};
  if (!inputs_) {
    loop.first_event = 0;
    loop.events = (settings_.events + share_.ranks - 1 - share_.rank) / share_.ranks;
  }
  Progress progress{settings_.events};
  if (share_.rank == 0) {
    loop.progress = [&](std::uint64_t done) {
      progress.show(inputs_ ? done : std::min(done * share_.ranks, settings_.events));
    };
  }

  Outcome outcome{{empty_}};
  InitialEvents initial{inputs_ ? &*inputs_ : nullptr, settings_};
  const auto work = [&](lbt::EventRecord& record, lbt::RandomStream&, std::uint64_t turn) {
    return work_on(record, turn);
  };
  bool may_read_on = true;
  try {
    if (inputs_ || loop.events > 0) {
      lbt::process_events(initial, loop, work, [&](FinishedEvent&& done) { add(done, outcome); });
    }
    if (!inputs_) outcome.events = settings_.events;
  } catch (const Stop& stop) {
    // A signal may also have ended the program at the other end of a pipe.
    const std::string signal = cause_to_stop();
    outcome.stop = signal.empty() ? stop.what() : signal;
    outcome.stopped_by = signal.empty() ? stop.by : StoppedBy::signal;
    outcome.stopped_after = outcome.events;
    may_read_on = stop.by != StoppedBy::input;
  }
  if (settings_.slices && may_read_on) read_on_to_cross_section(outcome);
  if (outcome.events == 0 && outcome.stop.empty()) {
    fail(settings_.inputs.size() == 1 ? settings_.inputs[0] : "the input", " has no event number ",
         settings_.first_event, ", counted from 0");
  }
  pass_checkpoints(outcome, outcome.events);
  return outcome;
}

}  // namespace programs
