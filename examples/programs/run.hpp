#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "data_files.hpp"
#include "event_output.hpp"
#include "settings.hpp"
#include "simulation.hpp"
#include "streams.hpp"
#include "summary.hpp"

namespace programs {

/// One of several processes that share a run.
struct Share {
  std::uint64_t rank = 0;
  std::uint64_t ranks = 1;
};

/// What the events add up to, over threads and ranks.
struct Outcome {
  std::vector<Totals> slices{};  ///< by the sample's number; one for all without --slices
  lbt::PythiaTally tally{};
};

/// A run of lbt-run, or one rank's part in that of lbt-run-mpi.
class Run {
 public:
  /// Opens all files, so that what is wrong with them shows at once. Only rank 0 writes.
  explicit Run(const Settings& settings, const Share& share = {});

  /// Events are summed one by one and in order, so the number of threads changes no bit.
  Outcome simulate();

  /// Puts the files in place, and prints the warnings and the table.
  void report(const Outcome& outcome);

 private:
  struct FinishedEvent;

  FinishedEvent work_on(lbt::EventRecord& record, lbt::RandomStream& rng, std::uint64_t n) const;
  void add(FinishedEvent& done, Outcome& outcome);
  std::vector<Source> sources(const Outcome& outcome) const;
  std::vector<Part> parts(const Outcome& outcome) const;
  void report_on_input(const Summary& summary) const;

  const Settings& settings_;
  Share share_;
  Totals empty_;
  std::optional<InputFiles> inputs_;
  Simulation simulation_;
  std::optional<EventOutput> output_;
  std::optional<Output> jet_output_;
  std::optional<Output> summary_file_;
  std::optional<double> other_sqrt_s_;  // of the input's beams, if it is not the medium's
};

}  // namespace programs
