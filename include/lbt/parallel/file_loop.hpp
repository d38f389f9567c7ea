#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <type_traits>
#include <utility>
#include <vector>

#include <lbt/io/event_record.hpp>
#include <lbt/parallel/event_loop.hpp>

namespace lbt {

/// Gives events one by one, as an EventReader does: `read` is false after the last.
/// It may also offer `skip(n)`, if it can pass over n events faster than it reads them.
template <class R>
concept RecordReader = requires(R& reader, EventRecord& record) {
  { reader.read(record) } -> std::convertible_to<bool>;
};

/// `work(record, rng, n)` may change the record of event n, and returns what is to be kept of it.
/// Threads call it at the same time.
template <class W>
concept RecordWork =
    std::copyable<std::invoke_result_t<const W&, EventRecord&, RandomStream&, std::uint64_t>>;

namespace detail {

/// Consecutive events on their way through the pipeline. Its memory is used again and again.
template <std::copyable Result>
struct RecordBatch {
  std::uint64_t first = 0;
  std::size_t size = 0;
  std::vector<EventRecord> records{};
  EventRecord scratch{};  ///< the one record that grows with the medium's partons
  std::vector<Result> results{};
  std::exception_ptr failure{};  ///< of the reader, after these events
};

/// Enough events that handing a batch over costs nothing, and so few that its results stay small.
inline std::size_t next_batch_size(std::size_t size, std::chrono::duration<double> taken) {
  constexpr double aim = 2e-3;  // seconds
  const double factor = taken.count() > aim / 2 ? aim / taken.count() : 2;
  return std::clamp<std::size_t>(static_cast<std::size_t>(factor * static_cast<double>(size)), 1,
                                 1024);
}

}  // namespace detail

/// Sends a reader's events through `work` on threads, and hands each result to `finish`, one at a
/// time and in the file's order. Returns their number. Memory does not grow with the file.
///
/// Events are numbered from 0 by their place. Those before `loop.first_event` are skipped, and a
/// `loop.events` of 0 stands for all the rest. Event n has the stream of (`loop.seed`, n), so no
/// bit depends on the number of threads. Throws the reader's error or an EventError, whichever
/// comes first in the file.
template <
    RecordReader Reader, RecordWork Work,
    std::invocable<std::invoke_result_t<const Work&, EventRecord&, RandomStream&, std::uint64_t>>
        Finish>
std::uint64_t process_events(Reader& reader, const EventLoop& loop, const Work& work,
                             Finish&& finish) {
  using Batch = detail::RecordBatch<
      std::invoke_result_t<const Work&, EventRecord&, RandomStream&, std::uint64_t>>;
  constexpr std::size_t most_partons = 10'000;  // at which a batch is full
  detail::require_countable(loop);
  const unsigned threads = detail::thread_count(loop.threads);

  bool more = true;
  if constexpr (requires { reader.skip(loop.first_event); }) {
    reader.skip(loop.first_event);
  } else {
    EventRecord skipped;
    for (std::uint64_t n = 0; more && n < loop.first_event; ++n) more = reader.read(skipped);
  }

  std::uint64_t taken = 0;
  std::atomic<std::size_t> batch_size{1};
  const auto fill = [&](Batch& batch) {
    batch.first = loop.first_event + taken;
    batch.size = 0;
    try {
      const std::size_t wanted = batch_size;
      for (std::size_t partons = 0; more && batch.size < wanted && partons < most_partons;) {
        if (batch.size == batch.records.size()) batch.records.emplace_back();
        more = reader.read(batch.records[batch.size]);
        if (!more) break;
        partons += batch.records[batch.size++].partons.size();
        more = ++taken != loop.events;
      }
    } catch (...) {
      batch.failure = std::current_exception();
      more = false;
    }
    return batch.size > 0 || batch.failure;
  };
  const auto work_on = [&](Batch& batch) {
    const auto start = std::chrono::steady_clock::now();
    batch.results.clear();
    for (std::size_t i = 0; i < batch.size; ++i) {
      batch.scratch = batch.records[i];
      detail::run_event(loop.seed, batch.first + i, [&](RandomStream& rng) {
        batch.results.push_back(work(batch.scratch, rng, batch.first + i));
      });
    }
    batch_size = detail::next_batch_size(batch.size, std::chrono::steady_clock::now() - start);
  };
  const auto hand_over = [&](Batch& batch) {
    for (auto&& result : batch.results) finish(std::move(result));
    if (batch.failure) std::rethrow_exception(batch.failure);
    if (loop.progress) loop.progress(batch.first + batch.size - loop.first_event);
  };
  detail::OrderedPipeline<Batch>::run(threads, {}, {fill, work_on, hand_over});
  return taken;
}

}  // namespace lbt
