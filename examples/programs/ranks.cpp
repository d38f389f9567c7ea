// The summary of lbt-run, with the events spread over MPI ranks.

#include <iostream>
#include <tuple>

#include <lbt/parallel/mpi.hpp>

#include "run.hpp"

namespace programs {
namespace {

Share share_of_world() {
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  return {static_cast<std::uint64_t>(rank), static_cast<std::uint64_t>(ranks)};
}

void require_fit_for_ranks(const Settings& settings) {
  if (!(settings.output + settings.reference_output + settings.jet_output).empty()) {
    fail("--output, --reference-output and --jet-output are not applicable under MPI: use a job ",
         "array of lbt-run");
  }
  std::vector<std::string> paths = settings.inputs;
  if (settings.generator) paths.push_back(settings.generator->card.name);
  for (const std::string& path : paths) {
    if (is_stream(path)) {
      fail("every rank reads the input, so it must be a file, but '", path, "' is a stream");
    }
  }
  int level = MPI_THREAD_SINGLE;
  MPI_Query_thread(&level);
  if (level < MPI_THREAD_FUNNELED && settings.threads != 1) {
    fail("--threads ", settings.threads,
         " needs MPI_THREAD_FUNNELED, which this MPI does not provide: use --threads 1");
  }
}

/// If any rank has stopped, all go back to the last checkpoint that all have passed.
void agree_on_the_end(const Run& run, Outcome& own) {
  constexpr std::uint64_t never = std::numeric_limits<std::int64_t>::max();
  std::array<std::uint64_t, 2> least{own.stop.empty() ? never : own.events, own.events};
  MPI_Allreduce(MPI_IN_PLACE, least.data(), 2, MPI_UINT64_T, MPI_MIN, MPI_COMM_WORLD);
  const bool is_first = !own.stop.empty() && own.events == least[0];
  int cause = static_cast<int>(is_first ? own.stopped_by : StoppedBy::nothing);
  MPI_Allreduce(MPI_IN_PLACE, &cause, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
  try {
    lbt::sum_over_ranks(MPI_COMM_WORLD, 0.0, [&] {
      if (is_first && own.stopped_by == static_cast<StoppedBy>(cause)) fail(own.stop);
      return 0.0;
    });
  } catch (const std::runtime_error& stop) {  // which every rank gets
    if (share_of_world().ranks > 1) own = run.checkpoint_within(least[1]);
    own.stop = stop.what();
    own.stopped_by = static_cast<StoppedBy>(cause);
    own.stopped_after = least[0];
  }
}

void run_share(const lbt::Program& program, const Arguments& arguments) {
  const Share share = share_of_world();
  Settings settings;
  std::optional<Run> run;
  // A rank that failed alone would leave the others waiting.
  const auto together = [](const std::function<void()>& step) {
    lbt::sum_over_ranks(MPI_COMM_WORLD, 0.0, [&] { return step(), 0.0; });
  };
  together([&] {
    settings = to_settings(program, arguments);
    require_fit_for_ranks(settings);
    run.emplace(settings, share);
  });
  Outcome own;
  together([&] { own = run->simulate(); });
  agree_on_the_end(*run, own);
  // Every rank has met the same slices, so their outcomes have one shape.
  const std::pair empty{std::vector(own.slices.size(), settings.empty_totals()),
                        lbt::PythiaTally{}};
  std::tie(own.slices, own.tally) = lbt::sum_over_ranks(MPI_COMM_WORLD, empty, [&] {
    return std::pair{own.slices, own.tally};
  });
  if (share.rank == 0) run->report(own);
}

}  // namespace
}  // namespace programs

int lbt::Program::run_on_ranks(int argc, char** argv) const {
  using namespace programs;
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  const bool silent = share_of_world().rank > 0;  // every rank has the same to say
  std::stringbuf unheard;
  std::streambuf* const out = silent ? std::cout.rdbuf(&unheard) : std::cout.rdbuf();
  std::streambuf* const errors = silent ? std::cerr.rdbuf(&unheard) : std::cerr.rdbuf();

  Usage usage =
      usage_of(*this, "lbt-run without its files of events and jets, over the ranks of an MPI job.",
               "  mpirun -n 64 lbt-run-mpi --events 1e8 --jets 0.3 --summary whole.json");
  for (Option& option : usage.options) {
    if (option.name != "threads") continue;
    option.fallback = std::to_string(1);
    option.help = "for each rank; 0 for all";
  }
  const int code = run_program(argc, argv, usage, std::bind_front(run_share, *this));

  std::cout.rdbuf(out);
  std::cerr.rdbuf(errors);
  MPI_Finalize();
  return code;
}
