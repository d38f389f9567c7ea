#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <functional>
#include <stdexcept>

#include <lbt/parallel/accumulator.hpp>
#include <lbt/parallel/detail/ordered_pipeline.hpp>
#include <lbt/random/stream.hpp>

namespace lbt {

/// An exception in one event, with all that it takes to replay that event alone.
/// The original is nested in it, except across MPI ranks.
class EventError : public std::runtime_error, public std::nested_exception {
 public:
  /// Its message is "event N of seed S: " and the cause.
  EventError(std::uint64_t seed, std::uint64_t event, const std::string& cause)
      : std::runtime_error{detail::text("event ", event, " of seed ", seed, ": ", cause)},
        seed_{seed},
        event_{event} {}

  std::uint64_t seed() const { return seed_; }    ///< The run's, for `event_stream`.
  std::uint64_t event() const { return event_; }  ///< The number of the event that failed.

 private:
  std::uint64_t seed_;
  std::uint64_t event_;
};

/// Which events `run_events` or `process_events` works on. Event n draws from `event_stream(seed,
/// n)`.
struct EventLoop {
  std::uint64_t events = 0;       ///< how many
  std::uint64_t first_event = 0;  ///< the number of the first, so that jobs can split a run
  std::uint64_t seed = 1;         ///< of the whole run
  unsigned threads = 0;           ///< 0 for all that the machine has
  /// Told now and then how many events are done, by one thread at a time.
  std::function<void(std::uint64_t)> progress{};
};

/// `body(result, rng, n)` makes event n from `rng`, and adds it to `result`. Threads work on copies
/// of it, so it may keep scratch space by value; what it holds by reference, it must only read.
template <class B, class A>
concept EventBody =
    std::copy_constructible<B> && std::invocable<B&, A&, RandomStream&, std::uint64_t>;

namespace detail {

inline void require_countable(const EventLoop& loop) {
  if (loop.first_event + loop.events < loop.events) {
    fail(loop.events, " events from number ", loop.first_event,
         " run past the largest event number");
  }
}

template <std::invocable<RandomStream&> Action>
void run_event(std::uint64_t seed, std::uint64_t event, Action action) {
  try {
    RandomStream rng = event_stream(seed, event);
    action(rng);
  } catch (const std::exception& error) {
    throw EventError{seed, event, error.what()};
  }
}

}  // namespace detail

/// Runs the events on threads, and returns their sum. Every chunk of events starts from a copy of
/// `empty`, which must hold nothing yet: to go on with a run, add the two results.
///
/// The sum is the same to the bit for any number of threads, as the chunks are fixed and added in
/// order. Throws EventError for the first event that fails.
template <Accumulator A, EventBody<A> Body>
A run_events(const EventLoop& loop, const A& empty, const Body& body) {
  struct Chunk {
    A result;
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
  };
  detail::require_countable(loop);
  const std::uint64_t chunk_size = std::clamp<std::uint64_t>(loop.events / 256, 1, 4096);
  std::uint64_t next = 0;
  A total = empty;
  detail::OrderedPipeline<Chunk>::run(
      detail::thread_count(loop.threads), Chunk{empty},
      {.fill =
           [&](Chunk& chunk) {
             chunk.begin = next;
             chunk.end = next += std::min(chunk_size, loop.events - next);
             return chunk.begin < chunk.end;
           },
       .work =
           [&](Chunk& chunk) {
             Body own_body = body;
             chunk.result = empty;
             for (std::uint64_t n = loop.first_event + chunk.begin;
                  n < loop.first_event + chunk.end; ++n) {
               detail::run_event(loop.seed, n,
                                 [&](RandomStream& rng) { own_body(chunk.result, rng, n); });
             }
           },
       .finish =
           [&](Chunk& chunk) {
             detail::merge(total, chunk.result);
             if (loop.progress) loop.progress(chunk.end);
           }});
  return total;
}

}  // namespace lbt
