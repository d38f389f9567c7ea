#include <lbt/parallel/file_loop.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Event n has the weight n and n % 7 partons. The reader fails at `broken`.
struct CountingReader {
  std::uint64_t size;
  std::uint64_t broken = size + 1;
  std::uint64_t next = 0;

  bool read(EventRecord& record) {
    if (next == broken) throw FileError{"a bad line"};
    if (next == size) return false;
    record = {.weight = static_cast<double>(next), .partons = Event(next % 7)};
    ++next;
    return true;
  }
};

using Seen = std::vector<std::array<std::uint64_t, 4>>;

Seen seen_in(CountingReader reader, const EventLoop& loop) {
  Seen seen;
  const std::uint64_t count = process_events(
      reader, loop,
      [](EventRecord& record, RandomStream& rng, std::uint64_t n) -> Seen::value_type {
        record.partons.emplace_back();
        return {n, static_cast<std::uint64_t>(record.weight), record.partons.size(), rng()};
      },
      [&](const Seen::value_type& result) { seen.push_back(result); });
  CHECK(count == seen.size());
  return seen;
}

Seen expected(std::uint64_t first, std::uint64_t end, std::uint64_t seed) {
  Seen seen;
  for (std::uint64_t n = first; n < end; ++n) {
    seen.push_back({n, n, n % 7 + 1, event_stream(seed, n)()});
  }
  return seen;
}

}  // namespace

TEST_CASE("a file's events come in order, each with its own stream, on any number of threads") {
  for (const unsigned threads : {1, 2, 7}) {
    CHECK(seen_in({5000}, {.seed = 3, .threads = threads}) == expected(0, 5000, 3));
    CHECK(seen_in({5000, 140}, {100, 40, 3, threads}) == expected(40, 140, 3));
    CHECK(seen_in({50}, {100, 40, 3, threads}) == expected(40, 50, 3));
    CHECK(seen_in({50}, {0, 60, 3, threads}).empty());
  }
}

TEST_CASE("of a reader's error and an event's, the first in the file is thrown") {
  for (const unsigned threads : {1, 5}) {
    for (const std::uint64_t failing : {999, 1001}) {
      CountingReader reader{5000, 1000};
      const auto work = [&](EventRecord&, RandomStream&, std::uint64_t n) {
        if (n == failing) throw std::runtime_error{"no luck"};
        return n;
      };
      CHECK_ERROR(failing == 999 ? "event 999 of seed 1: no luck" : "a bad line",
                  process_events(reader, {.threads = threads}, work, [](std::uint64_t) {}));
    }
  }
}
