#define DOCTEST_CONFIG_IMPLEMENT
#include <lbt/analysis/event_histogram.hpp>
#include <lbt/parallel/mpi.hpp>
#include <lbt/random/draws.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

TEST_CASE("every rank gets the result of one process") {
  using Sums = std::tuple<Mean, std::vector<EventHistogram<1>>, double>;
  const Sums empty{{}, {EventHistogram<1>{Edges{0, 0.3, 1}}}, 0};
  const auto body = [](Sums& sums, RandomStream& rng, std::uint64_t n) {
    auto& [mean, histograms, numbers] = sums;
    mean.add(uniform(rng));
    histograms[0].fill(-1, uniform(rng));
    histograms[0].end_event();
    numbers += static_cast<double>(n);
  };
  for (const std::uint64_t events : {2, 1000}) {  // with 2, a rank is idle
    const EventLoop loop{.events = events, .first_event = 5, .threads = 2};
    const auto [mean, histograms, numbers] = run_events(MPI_COMM_WORLD, loop, empty, body);
    const auto [one_mean, one_histograms, one_numbers] = run_events(loop, empty, body);
    CHECK(numbers == one_numbers);
    CHECK(mean.estimate().mean == near(one_mean.estimate().mean, 1e-13));
    CHECK(mean.estimate().error == near(one_mean.estimate().error, 1e-12));
    CHECK(histograms[0].content(1).mean == one_histograms[0].content(1).mean);
    CHECK(histograms[0].content(1).error == one_histograms[0].content(1).error);
  }
}

TEST_CASE("an exception on one rank is thrown on all") {
  const auto body = [](double&, RandomStream&, std::uint64_t n) {
    if (n == 50) throw std::runtime_error{"no luck: none"};
  };
  CHECK(error_from([&] { run_events(MPI_COMM_WORLD, {.events = 90, .seed = 4}, 0.0, body); }) ==
        "event 50 of seed 4: no luck: none");
}

int main(int argc, char** argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  const int failed = doctest::Context{argc, argv}.run();
  MPI_Finalize();
  return failed;
}
