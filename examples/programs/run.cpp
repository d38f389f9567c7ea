#include "run.hpp"

#include <atomic>
#include <cctype>
#include <csignal>
#include <iostream>

#include <lbt/core/version.hpp>
#include <lbt/parallel/file_loop.hpp>

#include "fingerprint.hpp"

namespace programs {
namespace {

std::atomic<bool> interrupted{false};

void interrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

/// The run then stops at the next event, and removes its partial files. A second signal kills.
void stop_gently_on_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXCPU}) {
    if (std::signal(signal, interrupt) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  // A file size limit and a closed pipe are then errors, like a full disk.
  for (const int signal : {SIGXFSZ, SIGPIPE}) std::signal(signal, SIG_IGN);
}

void require_uninterrupted() {
  if (interrupted) fail("interrupted; no file was written");
}

/// The input's events; or the one parton again and again, which Pythia's events replace.
struct InitialEvents {
  InputFiles* files;
  const Settings& settings;

  bool read(lbt::EventRecord& record) const {
    require_uninterrupted();
    if (files == nullptr) {
      record.partons.assign(1, settings.parton);
      return true;
    }
    if (!files->read(record)) return false;
    if (record.incoming || !settings.nuclear_densities) return true;
    fail(files->opened().back().path, ": event ", record.number, " has no PDF information, which ",
         "--nuclear-densities needs: use --pythia, or HepMC that has it");
  }

  void skip(std::uint64_t events) const {
    lbt::EventRecord skipped;
    while (files != nullptr && events > 0 && read(skipped)) --events;
  }
};

std::optional<InputFiles> inputs_of(const Settings& settings) {
  if (settings.inputs.empty()) return std::nullopt;
  return InputFiles{settings.inputs, settings.reading};
}

/// Of its settings, without comments, spaces, case and the seed.
std::string fingerprint_of(const lbt::PythiaCard& card) {
  Fingerprint fingerprint;
  for (const std::string& line : card.lines) {
    std::string setting;
    for (const unsigned char c : line.substr(0, line.find_first_of("!#"))) {
      if (std::isspace(c) == 0) setting += static_cast<char>(std::tolower(c));
    }
    if (setting.empty() || setting.starts_with("random:") || setting.starts_with("main:")) continue;
    fingerprint.add(std::span{setting.c_str(), setting.size() + 1});
  }
  return fingerprint.text();
}

/// √s, if the record names two nucleons as its beams.
std::optional<double> beam_energy_of(const lbt::EventRecord& record) {
  if (!record.beams) return std::nullopt;
  const auto& [a, b] = *record.beams;
  for (const int code : {std::abs(a.flavour.pdg), std::abs(b.flavour.pdg)}) {
    if (code != 2212 && code != 2112) return std::nullopt;
  }
  const double s = 2 * lbt::dot(a.momentum, b.momentum);
  return s > 0 ? std::optional{std::sqrt(s)} : std::nullopt;
}

}  // namespace

struct Run::FinishedEvent {
  std::size_t slice = 0;
  std::optional<double> sqrt_s{};
  std::optional<Totals> result{};  ///< empty if it is another rank's
  lbt::PythiaTally tally{};
  EventOutput::Encoded encoded{};
  std::optional<lbt::EventRecord> record{};  ///< in its place, if it waits for its cross section
  std::string jet_rows{};
};

Run::Run(const Settings& settings, const Share& share)
    : settings_{settings},
      share_{share},
      empty_{settings.empty_totals()},
      inputs_{inputs_of(settings)},
      simulation_{settings} {
  if (share.rank > 0) return;
  stop_gently_on_signals();
  if (!settings.summary.empty()) summary_file_.emplace(settings.summary);
  if (!settings.jet_output.empty()) jet_output_.emplace(settings.jet_output);
  if (!settings.output.empty()) {
    output_.emplace(settings, inputs_ ? inputs_->weight_names() : std::vector<std::string>{});
  }
  if (jet_output_) jet_output_->write(settings.jets.value().header());
  for (const std::string& doubt : settings.warnings) warn(doubt);
  for (const std::string& doubt : simulation_.media().warnings) warn(doubt);
}

Run::FinishedEvent Run::work_on(lbt::EventRecord& record, lbt::RandomStream& rng,
                                std::uint64_t n) const {
  if (!settings_.slices) record.sample = 0;
  FinishedEvent done{record.sample, beam_energy_of(record)};
  if (interrupted || (inputs_ && n % share_.ranks != share_.rank)) return done;
  if (settings_.generator) done.tally = settings_.generator->generate(record, rng);
  record.number = static_cast<std::int64_t>(n);
  simulation_(record, rng, done.result.emplace(empty_), done.jet_rows);
  const bool waits = settings_.generator || settings_.nuclear_densities;
  if (output_ && waits) done.record = record;
  if (output_ && !waits) done.encoded = output_->encode(record);
  return done;
}

void Run::add(FinishedEvent& done, Outcome& outcome) {
  require_uninterrupted();
  if (done.slice >= outcome.slices.size()) outcome.slices.resize(done.slice + 1, empty_);
  if (done.result) outcome.slices[done.slice] += *done.result;
  outcome.tally += done.tally;
  const std::optional<double> assumed = settings_.medium.sqrt_s;
  if (assumed && done.sqrt_s && std::abs(*done.sqrt_s / *assumed - 1) > 0.1) {
    other_sqrt_s_ = done.sqrt_s;
  }
  if (done.record) {
    lbt::EventRecord& record = *done.record;
    if (settings_.generator) record.cross_section = outcome.tally.cross_section();
    const Totals& so_far = outcome.slices[done.slice];
    record.cross_section = so_far.after_the_medium(record.cross_section);
    if (auto& nominal = record.weights.nominal_cross_section)
      nominal = so_far.after_the_medium(*nominal);
    done.encoded = output_.value().encode(record);
  }
  if (output_) output_->write(done.encoded);
  if (jet_output_) jet_output_->write(done.jet_rows);
}

Outcome Run::simulate() {
  const ChatterGuard from_plugins;  // each thread starts its own Pythia
  Outcome outcome{{empty_}};
  // Without a file, a rank takes a block of the events. With one, it reads all, and takes turns.
  lbt::EventLoop loop{settings_.events, settings_.first_event, settings_.seed, settings_.threads};
  if (!inputs_) {
    const auto start_of = [&](std::uint64_t rank) {
      return settings_.events / share_.ranks * rank +
             std::min(rank, settings_.events % share_.ranks);
    };
    loop.first_event += start_of(share_.rank);
    loop.events = start_of(share_.rank + 1) - start_of(share_.rank);
    if (loop.events == 0) return outcome;
  }
  Progress progress{settings_.events};
  if (share_.rank == 0) {
    loop.progress = [&](std::uint64_t done) {
      progress.show(inputs_ ? done : std::min(done * share_.ranks, settings_.events));
    };
  }

  InitialEvents initial{inputs_ ? &*inputs_ : nullptr, settings_};
  if (lbt::process_events(initial, loop, std::bind_front(&Run::work_on, this),
                          [&](FinishedEvent&& done) { add(done, outcome); }) == 0) {
    fail(settings_.inputs.size() == 1 ? settings_.inputs[0] : "the input", " has no event number ",
         settings_.first_event, ", counted from 0");
  }
  return outcome;
}

/// One for each sample that was opened. Those that were skipped count no event.
std::vector<Source> Run::sources(const Outcome& outcome) const {
  const std::uint64_t first = settings_.first_event;
  if (const std::optional<Generator>& generator = settings_.generator) {
    return {{settings_.seed, first, settings_.events, generator->card.name,
             fingerprint_of(generator->card), first, outcome.tally.cross_section(), 0,
             outcome.tally}};
  }
  if (!inputs_) return {{settings_.seed, first, settings_.events, "", "", first}};
  std::vector<Source> found;
  std::uint64_t begin = 0;
  for (const InputFiles::File& file : inputs_->opened()) {
    const std::uint64_t file_begin = begin;
    for (std::size_t i = 0; i < file.samples.size(); ++i) {
      const std::uint64_t end = begin + file.samples[i].events;
      const std::uint64_t from = std::clamp(first, begin, end);
      found.push_back({settings_.seed, from, end - from, file.path, file.fingerprint,
                       from - file_begin, file.samples[i].cross_section, i});
      begin = end;
    }
  }
  return found;
}

std::vector<Part> Run::parts(const Outcome& outcome) const {
  const std::vector<Source> all = sources(outcome);
  std::vector<Part> found;
  std::map<SampleKey, std::size_t> places;  // a sample that is read twice is still one slice
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i].count == 0) continue;
    const auto [entry, is_new] =
        places.try_emplace(settings_.slices ? all[i].sample_key() : SampleKey{}, found.size());
    if (is_new) {
      found.push_back({settings_.slices ? i : 0,
                       {},
                       simulation_.media().files,
                       outcome.slices.at(settings_.slices ? i : 0)});
    } else if (settings_.slices) {
      found[entry->second].totals += outcome.slices.at(i);
    }
    found[entry->second].sources.push_back(all[i]);
  }
  return found;
}

void Run::report_on_input(const Summary& summary) const {
  if (!inputs_) return;
  if (summary.events() < settings_.events) {
    warn(settings_.inputs.back(), " ends after ", summary.events(), " of the ", settings_.events,
         " events asked for");
  } else if (settings_.slices && (settings_.events > 0 || settings_.first_event > 0)) {
    warn("--events and --first-event count on through the slices, so some may be missing until ",
         "all shards are merged");
  }
  if (other_sqrt_s_) {
    warn("the input's beams collide at ", std::round(*other_sqrt_s_),
         " GeV, but the medium is that of ", settings_.medium.sqrt_s.value(), ": set --sqrt-s");
  }
  if (settings_.slices && jet_output_) {
    std::string factors;
    for (const Part& part : summary.parts) {
      factors += message(factors.empty() ? "" : ", ", part.slice, ": ",
                         mean_cross_section(part.sources).value / part.totals.sum_of_weights());
    }
    warn("in --jet-output, multiply event_weight by the factor of its slice (", factors, ")");
  }
  for (const std::string& doubt : inputs_->warnings()) warn(doubt);
}

void Run::report(const Outcome& outcome) {
  const Summary summary{std::string{lbt::version}, settings_.record, simulation_.media().centrality,
                        parts(outcome)};
  const std::string json = to_json(summary);  // which throws if the slices cannot be weighed
  std::vector<Output*> files;
  if (output_) {
    output_->finish(summary.totals().after_the_medium(summary.cross_section()));
    files.push_back(&output_->file());
  }
  if (jet_output_) files.push_back(&*jet_output_);
  if (summary_file_) {
    summary_file_->write(json);
    files.push_back(&*summary_file_);
  }
  for (Output* file : files) file->close();
  for (Output* file : files) file->commit();

  std::cerr << simulation_.banner();
  report_on_input(summary);
  if (output_) {
    for (const std::string& doubt : output_->warnings()) warn(doubt);
  }
  report_doubts(summary);
  print_table(summary, settings_.writes_to_standard_output() ? std::cerr : std::cout);
}

}  // namespace programs
