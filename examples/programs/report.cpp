// The end of a run: its summary, its files and its warnings.

#include <iostream>

#include <lbt/core/version.hpp>

#include "fingerprint.hpp"
#include "run.hpp"
#include "signals.hpp"

namespace programs {
namespace {

/// A card is known by what it does. Slices share all of that but the cuts and the bias on pT-hat.
Source source_of(const Generator& generator) {
  std::array<Fingerprint, 2> whole_and_rest;
  PtHatRange range;
  for (const auto& [name, value] : generator.settings) {
    const std::string line = message(name, '=', value, '\n');
    whole_and_rest[0].add(std::span{line});
    if (name == "phasespace:pthatmin") {
      range.min = std::stod(value);
    } else if (name == "phasespace:pthatmax") {
      range.max = std::stod(value);
    } else if (!name.starts_with("phasespace:bias2")) {
      whole_and_rest[1].add(std::span{line});
    }
  }
  if (range.max <= range.min) range.max.reset();  // as for Pythia
  range.rest_of_card = whole_and_rest[1].text();
  return {.input = generator.card.name, .fingerprint = whole_and_rest[0].text(), .pt_hat = range};
}

}  // namespace

/// One for each sample that was opened. Those that were skipped, or not reached, count no event.
std::vector<Source> Run::sources(const Outcome& outcome) const {
  const std::uint64_t first = settings_.first_event;
  if (!inputs_) {
    Source source = settings_.generator ? source_of(*settings_.generator) : Source{};
    source.seed = settings_.seed;
    source.first = source.first_in_file = first;
    source.count = outcome.events;
    if (settings_.generator)
      source.cross_section = source.tally.emplace(outcome.tally).cross_section();
    return {source};
  }
  std::vector<Source> found;
  std::uint64_t begin = 0;
  for (const InputFiles::File& file : inputs_->opened()) {
    const std::uint64_t file_begin = begin;
    for (std::size_t i = 0; i < file.samples.size(); ++i) {
      const std::uint64_t end = begin + file.samples[i].events;
      const std::uint64_t from = std::clamp(first, begin, end);
      const std::uint64_t to = std::clamp(first + outcome.events, from, end);
      found.push_back({settings_.seed, from, to - from, file.path, file.fingerprint,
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
  if (summary.events() < settings_.events && cause_to_stop().empty()) {
    warn(settings_.inputs.back(), " ends after ", summary.events(), " of the ", settings_.events,
         " events asked for");
  } else if (settings_.slices && (settings_.events > 0 || settings_.first_event > 0)) {
    warn("--events and --first-event count on through the slices, so some may be missing until ",
         "all shards are merged");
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

void Run::report_warnings(const Summary& summary) const {
  std::cerr << simulation_.banner();
  report_on_input(summary);
  std::set<std::string> doubts = doubts_;
  for (const std::optional<EventOutput>& output : outputs_) {
    if (output) doubts.merge(output->warnings());
  }
  for (const std::string& doubt : doubts) warn(doubt);
  report_doubts(summary);
}

/// What became of the files.
struct Run::Saved {
  std::string kept{};  ///< " in A and B", or empty
  std::string errors{};
  bool is_weighed = false;  ///< false if the slices cannot be, and there is no result
};

/// Puts the files in place, with `mark` in their names. One that fails does not take the rest
/// along.
Run::Saved Run::save(const Summary& summary, const std::string& mark) {
  Saved saved;
  const auto attempt = [&](const std::function<void()>& step) {
    try {
      step();
    } catch (const std::exception& error) {
      saved.errors += message(saved.errors.empty() ? "" : "; ", error.what());
    }
  };
  const auto keep = [&](Output& file) {
    const std::string name = file.commit(mark);
    if (!name.empty()) saved.kept += (saved.kept.empty() ? " in " : " and ") + name;
  };
  std::string json;
  attempt([&] { json = to_json(summary); });
  saved.is_weighed = !json.empty();
  for (std::optional<EventOutput>& output : outputs_) {
    if (output) attempt([&] { keep(output.value().finish(summary)); });
  }
  if (jet_output_) attempt([&] { keep(jet_output_.value()); });
  if (summary_file_ && saved.is_weighed)
    attempt([&] { keep(summary_file_.value().end_with(json)); });
  return saved;
}

/// How to complete a run that has stopped.
std::string Run::advice(const Outcome& outcome) const {
  const std::uint64_t next = settings_.first_event + outcome.events;
  std::string text = message("go on with --first-event ", next);
  if (settings_.events > outcome.events)
    text += message(" --events ", settings_.events - outcome.events);
  if (outcome.stopped_by == StoppedBy::input) text += " once the input is mended";
  if (outcome.stopped_by == StoppedBy::event && outcome.stopped_after == outcome.events) {
    text += message(", or from ", next + 1, " to leave that event out");
  }
  return text;
}

void Run::report(const Outcome& outcome) {
  if (outcome.events == 0) fail(outcome.stop);
  const Summary summary{std::string{lbt::version}, settings_.record, simulation_.media().centrality,
                        parts(outcome)};
  const bool is_complete = outcome.stopped_by == StoppedBy::nothing;
  const std::string range =
      message(settings_.first_event, '-', settings_.first_event + outcome.events - 1);
  const auto [kept, errors, is_weighed] = save(summary, is_complete ? "" : "incomplete_" + range);

  // After an error in an event or a file, its one line is all that goes to standard error.
  const bool has_failed = !is_complete && outcome.stopped_by != StoppedBy::signal;
  if (is_weighed && !has_failed) report_warnings(summary);
  if (is_weighed && !(has_failed && settings_.writes_to_standard_output())) {
    print_table(summary, settings_.writes_to_standard_output() ? std::cerr : std::cout);
  }
  if (!is_complete) {
    fail(outcome.stop, "; only events ", range, " are done", kept.empty() ? "" : ", and kept", kept,
         "; ", advice(outcome), errors.empty() ? "" : "; but ", errors);
  }
  if (!errors.empty()) fail(errors, kept.empty() ? "" : "; the rest is kept", kept);
}

}  // namespace programs
