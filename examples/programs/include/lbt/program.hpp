#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <lbt/measure/analysis.hpp>
#include <lbt/measure/interests.hpp>
#include <lbt/medium/any_medium.hpp>
#include <lbt/program/option.hpp>
#include <lbt/quench/nuclear_densities.hpp>
#include <lbt/radiation/any_kernel.hpp>
#include <lbt/shower/resolution.hpp>

// lbt-run, with physics and analyses of your own. Link to lbt::program; see docs/program.md.

namespace lbt {

/// What a program adds to lbt-run. Threads share all of it.
struct Additions {
  std::optional<AnyKernel> kernel{};    ///< in place of the one that the options choose
  std::vector<AnyProcess> processes{};  ///< beside the kernel
  /// An EmissionSpectrum for --radiation.
  std::function<double(const Emitter&, double x, double k2)> spectrum{};
  double headroom = 1;                ///< scales that spectrum's bound, as in RadiatingKernel
  std::optional<AnyMedium> medium{};  ///< in place of --medium
  std::function<FourVector(RandomStream&)> vertices{};  ///< draws a vertex in that medium
  std::vector<Analysis> analyses{};                     ///< they run unless --analysis names others
  std::function<double(const PartonPair&)> resolution{};  ///< a Resolution for --branching
  AnyNuclearDensities nuclear_densities{};                ///< in place of --nuclear-densities
};

/// A program like lbt-run, with your own options and Additions. With nothing filled in, it is
/// lbt-run.
struct Program {
  std::string description{};      ///< the first line of --help
  std::vector<Option> options{};  ///< your own, beside those of lbt-run
  /// Makes what you add, from the options' values. It is called once, and the values last until it
  /// returns. If it throws, the run ends with that message.
  std::function<Additions(const OptionValues&)> additions{};

  /// Does all that the command line asks, and returns the exit code.
  [[gnu::visibility("default")]] int run(int argc, char** argv) const;
  /// The same over the ranks of an MPI job, as lbt-run-mpi. Link to lbt::program_mpi.
  [[gnu::visibility("default")]] int run_on_ranks(int argc, char** argv) const;
};

}  // namespace lbt
