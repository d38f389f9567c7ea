#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "data_files.hpp"
#include "event_output.hpp"
#include "settings.hpp"
#include "simulation.hpp"
#include "streams.hpp"
#include "summary.hpp"

namespace programs {

/// One of several processes that share a run, and take its events in turns.
struct Share {
  std::uint64_t rank = 0;
  std::uint64_t ranks = 1;
};

/// What ends a run before its last event.
enum class StoppedBy : std::uint8_t { nothing, output, event, input, signal };

/// What the events add up to, over threads and ranks.
struct Outcome {
  std::vector<Totals> slices{};  ///< by the sample's number; one for all without --slices
  lbt::PythiaTally tally{};
  std::uint64_t events = 0;  ///< from --first-event on, up to the first that is not finished
  std::string stop{};        ///< why that one is not, if the run is incomplete
  StoppedBy stopped_by = StoppedBy::nothing;
  std::uint64_t stopped_after = 0;  ///< so many events, of which ranks may keep fewer
};

/// A run of lbt-run, or one rank's part in that of lbt-run-mpi.
class Run {
 public:
  /// Opens all files, so that what is wrong with them shows at once. Only rank 0 writes.
  explicit Run(const Settings& settings, const Share& share = {});

  /// Events are summed one by one and in order, so the number of threads changes no bit. A signal,
  /// a failed event or a fault in the input ends it early.
  Outcome simulate();

  /// A rank's outcome at the last of the run's checkpoints that is not beyond so many events.
  const Outcome& checkpoint_within(std::uint64_t events) const;

  /// Puts the files in place, and prints the warnings and the table. After that it throws, if the
  /// outcome is incomplete or a file could not be written. In report.cpp, as are its helpers.
  void report(const Outcome& outcome);

 private:
  struct FinishedEvent;
  struct Saved;

  FinishedEvent work_on(lbt::EventRecord& record, std::uint64_t turn) const;
  void add(FinishedEvent& done, Outcome& outcome);
  void encode_waiting(FinishedEvent& done, const Outcome& earlier) const;
  void read_on_to_cross_section(const Outcome& outcome);
  void pass_checkpoints(const Outcome& outcome, std::uint64_t events);

  std::vector<Source> sources(const Outcome& outcome) const;
  std::vector<Part> parts(const Outcome& outcome) const;
  void report_on_input(const Summary& summary) const;
  void report_warnings(const Summary& summary) const;
  Saved save(const Summary& summary, const std::string& mark);
  std::string advice(const Outcome& outcome) const;

  const Settings& settings_;
  Share share_;
  Totals empty_;
  std::optional<InputFiles> inputs_;
  Simulation simulation_;
  std::array<std::optional<EventOutput>, 2> outputs_;  // before the medium, and after it
  std::optional<Output> jet_output_;
  std::optional<Output> summary_file_;
  std::set<std::string> doubts_;  // of the events' beams and vertices
  std::vector<Outcome> checkpoints_;
};

}  // namespace programs
