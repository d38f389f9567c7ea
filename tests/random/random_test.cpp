#include <random>

#include <lbt/random/detail/alias_tables.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

static_assert(std::uniform_random_bit_generator<RandomStream>);

TEST_CASE_TEMPLATE("every bit is uniform, from engines of any range", Engine, std::mt19937,
                   std::mt19937_64, std::minstd_rand, std::ranlux24) {
  Engine engine{1};
  std::vector<double> counts(8 * 256);
  for (int i = 0; i < 256 * 50; ++i) {
    const std::uint64_t bits = detail::random_bits(engine);
    for (int byte = 0; byte < 8; ++byte) counts[256 * byte + (bits >> 8 * byte & 255)] += 1;
  }
  check_counts(counts, std::vector<double>(counts.size(), 50));
}

TEST_CASE("uniform numbers never reach the ends") {
  CHECK(detail::unit_interval(0) > 0);
  CHECK(detail::unit_interval(~std::uint64_t{0}) < 1);
  CHECK(detail::unit_pair(0).first > 0);
  CHECK(detail::unit_pair(~std::uint64_t{0}).second < 1);
}

TEST_CASE("neighbouring events and seeds are unrelated from their first draw") {
  CHECK(event_stream(1, 2)() == event_stream(1, 2)());
  CHECK(event_stream(1, 2)() != event_stream(2, 1)());
  std::vector<double> counts(4096);
  for (std::uint64_t n = 0; n < 4096 * 40; ++n) {
    const auto top = [](RandomStream stream) { return stream() >> 60; };
    counts[top(event_stream(1, 2 * n)) << 8 | top(event_stream(1, 2 * n + 1)) << 4 |
           top(event_stream(2, 2 * n))] += 1;
  }
  check_counts(counts, std::vector<double>(4096, 40));
}

TEST_CASE("Poisson numbers") {
  auto rng = event_stream(1, 0);
  std::vector<double> counts(30);
  std::vector<double> expected(30);
  for (int i = 0; i < 100000; ++i) counts.at(detail::poisson(2.5, rng)) += 1;
  for (int n = 0; n < 30; ++n) {
    expected[n] = 1e5 * std::exp(-2.5) * std::pow(2.5, n) / std::tgamma(n + 1);
  }
  check_counts(counts, expected);
}

TEST_CASE("alias tables draw their weights, and never an outcome of weight zero") {
  detail::AliasTables tables{5};
  tables.append(std::vector<double>{1, 1, 1, 1, 1});
  tables.append(std::vector<double>{0, 50, 0.5, 0, 49.5});
  auto rng = event_stream(1, 0);
  std::vector<double> counts(5);
  for (int i = 0; i < 100000; ++i) counts.at(tables.draw(1, rng())) += 1;
  CHECK(counts[0] + counts[3] == 0);
  check_counts(counts, {0, 50000, 500, 0, 49500});
}
