// The summary of lbt-run, with the events spread over MPI ranks.

#include <iostream>

#include <lbt/core/version.hpp>
#include <lbt/io/output_file.hpp>
#include <lbt/parallel/mpi.hpp>

#include "simulation.hpp"

namespace programs {
namespace {

/// A rank that failed alone in setting up would leave the others waiting.
void on_all_ranks(const std::function<void()>& action) {
  std::exception_ptr failure;
  try {
    action();
  } catch (...) {
    failure = std::current_exception();
  }
  lbt::detail::share_failure(MPI_COMM_WORLD, failure);
}

void run(const Arguments& arguments) {
  const std::array place = lbt::detail::place_in(MPI_COMM_WORLD);
  const int rank = place[0];
  const int ranks = place[1];
  Settings settings;
  std::optional<Simulation> simulation;
  on_all_ranks([&] {
    if (arguments.given("input") || arguments.given("output")) {
      lbt::detail::fail(
          "--input and --output are not applicable under MPI: use a job array of lbt-run");
    }
    settings = to_settings(arguments);
    simulation.emplace(settings);
    if (rank == 0 && !settings.summary.empty()) {
      lbt::OutputFile{settings.summary}.close();  // can it be written?
    }
  });

  const std::uint64_t events = *settings.events;
  Totals totals;
  {
    Progress progress{events};
    lbt::EventLoop loop{events, settings.first_event, settings.seed, settings.threads};
    if (rank == 0) {
      loop.progress = [&](std::uint64_t done) { progress.show(std::min(done * ranks, events)); };
    }
    totals = lbt::run_events(
        MPI_COMM_WORLD, loop, Totals{},
        [&, event = lbt::Event{}](Totals& sums, lbt::RandomStream& rng, std::uint64_t) mutable {
          event.assign(1, settings.parton);
          sums.add((*simulation)(event, rng));
        });
  }
  if (rank != 0) return;

  const Summary summary{
      std::string{lbt::version}, settings.record, {{settings.first_event, events}}, totals};
  if (!settings.summary.empty()) {
    lbt::OutputFile file{settings.summary};
    file.write(to_json(summary));
    file.commit();
  }
  print_table(summary, std::cout);
}

}  // namespace
}  // namespace programs

int main(int argc, char** argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  const int rank = lbt::detail::place_in(MPI_COMM_WORLD)[0];
  std::stringbuf unheard;  // every rank has the same to say
  std::streambuf* const out = rank > 0 ? std::cout.rdbuf(&unheard) : std::cout.rdbuf();
  std::streambuf* const errors = rank > 0 ? std::cerr.rdbuf(&unheard) : std::cerr.rdbuf();

  programs::Usage usage{"lbt-run without --input and --output, over the ranks of an MPI job.",
                        "  mpirun -n 64 lbt-run-mpi --events 1e8 --jets 0.3 --summary whole.json",
                        programs::run_options()};
  for (programs::Option& option : usage.options) {
    if (option.name == "threads") option = {"threads", "N", "1", "for each rank; 0 for all"};
  }
  const int code = programs::run_program(argc, argv, usage, programs::run);

  std::cout.rdbuf(out);
  std::cerr.rdbuf(errors);
  MPI_Finalize();
  return code;
}
