#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "data_files.hpp"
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

/// A run of lbt-run, or one rank's part in that of lbt-run-mpi.
class Run {
 public:
  /// Opens all files, so that what is wrong with them shows at once. Only rank 0 writes.
  explicit Run(const Settings& settings, const Share& share = {});

  /// Events are summed one by one and in order, so the number of threads changes no bit.
  Totals simulate();

  /// Puts the files in place, and prints the warnings and the table.
  void report(const Totals& totals);

 private:
  std::vector<Source> sources() const;
  void open_output();

  const Settings& settings_;
  Share share_;
  Totals empty_;
  std::optional<InputFiles> inputs_;
  Simulation simulation_;
  std::optional<lbt::EventFormat> format_;
  std::optional<Output> output_;
  std::optional<Output> jet_output_;
  std::optional<Output> summary_file_;
};

}  // namespace programs
