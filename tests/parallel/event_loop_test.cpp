#include <atomic>
#include <cstdlib>

#include <lbt/analysis/mean.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/parallel/event_loop.hpp>
#include <lbt/transport/transport.hpp>
#ifdef LBT_HAS_FASTJET
#include <lbt/jets/jet_finder.hpp>
#endif

#include "support/checks.hpp"
#include "support/physics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

using Sums = std::tuple<Mean, std::vector<double>>;

/// Transport and jets, with everything that may be shared shared.
Sums simulate(const EventLoop& loop) {
  const Transport transport{paper_kernel(), Brick{0.4}};
#ifdef LBT_HAS_FASTJET
  const JetFinder finder{0.3};
#endif
  return run_events(loop, Sums{{}, {0.0, 0.0}},
                    [&, event = Event{}](Sums& sums, RandomStream& rng, std::uint64_t n) mutable {
                      event.assign(1, along_x(100));
                      transport.evolve(event, 4, rng);
                      std::get<0>(sums).add(event[0].momentum.e());
                      std::get<1>(sums)[0] += static_cast<double>(n);
#ifdef LBT_HAS_FASTJET
                      std::get<1>(sums)[1] += finder.leading_jet(event).value().pt();
#endif
                    });
}

}  // namespace

TEST_CASE("results are the same to the bit for any number of threads") {
  const auto [mean, sums] = simulate({.events = 1001, .threads = 4});
  CHECK(sums[0] == 500500);
  for (const unsigned threads : {1, 2, 7}) {
    const Sums other = simulate({.events = 1001, .threads = threads});
    CHECK(std::get<0>(other).estimate().mean == mean.estimate().mean);
    CHECK(std::get<0>(other).estimate().error == mean.estimate().error);
    CHECK(std::get<1>(other) == sums);
  }
  CHECK(std::get<0>(simulate({.events = 1001, .seed = 2})).estimate().mean != mean.estimate().mean);
}

TEST_CASE("a run in parts differs from the whole by rounding alone") {
  const Mean whole = std::get<0>(simulate({.events = 700}));
  Mean parts = std::get<0>(simulate({.events = 3}));
  parts += std::get<0>(simulate({.events = 697, .first_event = 3}));
  parts += std::get<0>(simulate({.events = 0}));
  CHECK(parts.estimate().mean == near(whole.estimate().mean, 1e-13));
  CHECK(parts.estimate().error == near(whole.estimate().error, 1e-12));
}

TEST_CASE("an exception stops the run, and names the first event that failed") {
  for (const unsigned threads : {1, 5}) {
    std::atomic<int> started{0};
    const auto body = [&](double&, RandomStream&, std::uint64_t n) {
      ++started;
      if (n >= 137 && n % 50 == 37) throw std::runtime_error{"no luck"};
    };
    CHECK_ERROR("event 137 of seed 9: no luck",
                run_events({1'000'000'000, 100, 9, threads}, 0.0, body));
    CHECK(started < 1000);
    CHECK_THROWS_AS(run_events({1, 137, 9, threads}, 0.0, body), EventError);
  }
}

TEST_CASE("progress rises to the end, and may stop the run") {
  const auto nothing = [](double&, RandomStream&, std::uint64_t) {};
  std::vector<std::uint64_t> seen;
  run_events(
      {.events = 5000, .threads = 3, .progress = [&](std::uint64_t done) { seen.push_back(done); }},
      0.0, nothing);
  CHECK(std::is_sorted(seen.begin(), seen.end()));
  CHECK(seen.back() == 5000);
  CHECK_ERROR("enough",
              run_events({.events = 5000,
                          .threads = 3,
                          .progress = [](std::uint64_t) { throw std::runtime_error{"enough"}; }},
                         0.0, nothing));
  CHECK_ERROR("keep its size", run_events({.events = 1}, std::vector<double>{},
                                          [](auto& list, auto&, auto) { list.push_back(1); }));
  CHECK_ERROR("100000", run_events({.events = 1, .threads = 100000}, 0.0, nothing));
}
