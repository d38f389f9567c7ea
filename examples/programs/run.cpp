#include "run.hpp"

#include <atomic>
#include <csignal>
#include <filesystem>
#include <iostream>

#include <lbt/core/version.hpp>
#include <lbt/parallel/file_loop.hpp>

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

/// The input's events, or the one parton again and again.
struct InitialEvents {
  InputFiles* files;
  lbt::Parton parton;

  bool read(lbt::EventRecord& record) const {
    require_uninterrupted();
    if (files != nullptr) return files->read(record);
    record.partons.assign(1, parton);
    return true;
  }

  void skip(std::uint64_t events) const {
    lbt::EventRecord skipped;
    while (files != nullptr && events > 0 && read(skipped)) --events;
  }
};

struct FinishedEvent {
  std::optional<EventResult> result{};  ///< empty if it is another rank's
  std::string text{};
  std::string jet_rows{};
};

std::optional<InputFiles> inputs_of(const Settings& settings) {
  if (settings.inputs.empty()) return std::nullopt;
  return InputFiles{settings.inputs, settings.reading};
}

}  // namespace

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
  if (!settings.output.empty()) open_output();
  if (jet_output_) jet_output_->write(simulation_.jet_header());
  for (const std::string& doubt : simulation_.warnings()) warn(doubt);
}

void Run::open_output() {
  const bool by_option = !settings_.output_format.empty();
  std::string name = settings_.output == "-" ? "events.csv" : settings_.output;
  Compression compression = split_off_compression(name);
  if (by_option) {
    name = "events." + settings_.output_format;
    const Compression asked = split_off_compression(name);
    if (asked != compression && std::min(asked, compression) != Compression::none) {
      fail("--output-format '", settings_.output_format, "' contradicts the ending of '",
           settings_.output, "'");
    }
    compression = std::max(asked, compression);
  }
  format_ = format_with_ending(std::filesystem::path{name}.extension().string());
  if (!format_) {
    fail(by_option ? "--output-format must be csv, dat, hepmc or hepmc3"
                   : "--output must end in .csv, .dat, .hepmc or .hepmc3",
         ", with .gz or .xz after it to compress, but is '",
         by_option ? settings_.output_format : settings_.output, "'");
  }
  output_.emplace(settings_.output, compression).write(format_->header());
}

Totals Run::simulate() {
  // Without a file, a rank takes a block of the events. With one, it reads all, and takes turns.
  lbt::EventLoop loop{settings_.events, settings_.first_event, settings_.seed, settings_.threads};
  if (!inputs_) {
    const auto start_of = [&](std::uint64_t rank) {
      return settings_.events / share_.ranks * rank +
             std::min(rank, settings_.events % share_.ranks);
    };
    loop.first_event += start_of(share_.rank);
    loop.events = start_of(share_.rank + 1) - start_of(share_.rank);
    if (loop.events == 0) return empty_;
  }
  Progress progress{settings_.events};
  if (share_.rank == 0) {
    loop.progress = [&](std::uint64_t done) {
      progress.show(inputs_ ? done : std::min(done * share_.ranks, settings_.events));
    };
  }

  const auto work = [&](lbt::EventRecord& record, lbt::RandomStream& rng, std::uint64_t n) {
    FinishedEvent done;
    if (interrupted || (inputs_ && n % share_.ranks != share_.rank)) return done;
    record.number = static_cast<std::int64_t>(n);
    done.result = simulation_(record, rng, done.jet_rows);
    if (format_) {
      thread_local std::string text;  // so that it grows only once
      text.clear();
      format_->append_event(text, record);
      done.text = text;
    }
    return done;
  };
  Totals totals = empty_;
  const auto finish = [&](const FinishedEvent& done) {
    require_uninterrupted();
    if (done.result) totals.add(*done.result);
    if (output_) output_->write(done.text);
    if (jet_output_) jet_output_->write(done.jet_rows);
  };
  InitialEvents initial{inputs_ ? &*inputs_ : nullptr, settings_.parton};
  if (lbt::process_events(initial, loop, work, finish) == 0) {
    fail(settings_.inputs.size() == 1 ? settings_.inputs[0] : "the input", " has no event number ",
         settings_.first_event, ", counted from 0");
  }
  return totals;
}

std::vector<Source> Run::sources() const {
  const std::uint64_t first = settings_.first_event;
  if (!inputs_) return {{settings_.seed, first, settings_.events, "", "", first}};
  std::vector<Source> used;
  std::uint64_t begin = 0;
  for (const InputFiles::File& file : inputs_->opened()) {
    const std::uint64_t from = std::max(begin, first);
    const std::uint64_t end = begin + file.events;
    if (from < end) {
      used.push_back({settings_.seed,
                      from,
                      end - from,
                      file.path,
                      file.fingerprint,
                      from - begin,
                      {file.cross_section.value, file.cross_section.error}});
    }
    begin = end;
  }
  return used;
}

void Run::report(const Totals& totals) {
  const Summary summary{std::string{lbt::version}, settings_.record, sources(), totals};
  if (output_) {
    const auto [value, error] = summary.cross_section();
    output_->write(format_.value().footer({value, error}));
  }
  if (summary_file_) summary_file_->write(to_json(summary));
  for (const auto step : {&Output::close, &Output::commit}) {
    for (std::optional<Output>* file : {&output_, &jet_output_, &summary_file_}) {
      if (*file) (**file.*step)();
    }
  }

  std::cerr << simulation_.banner();
  if (summary.events() < settings_.events) {
    warn(settings_.inputs.back(), " ends after ", summary.events(), " of the ", settings_.events,
         " events asked for");
  }
  if (inputs_) {
    for (const std::string& doubt : inputs_->warnings()) warn(doubt);
  }
  report_doubts(summary);
  print_table(summary, settings_.writes_to_standard_output() ? std::cerr : std::cout);
}

}  // namespace programs
