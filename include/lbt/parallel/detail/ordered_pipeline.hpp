#pragma once

#include <algorithm>
#include <concepts>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include <lbt/core/errors.hpp>

namespace lbt::detail {

/// 0 stands for all that the machine has.
inline unsigned thread_count(std::uint64_t requested) {
  constexpr unsigned limit = 4096;
  if (requested > limit) {
    fail("the number of threads must be at most ", limit, ", but is ", requested);
  }
  return requested > 0 ? static_cast<unsigned>(requested)
                       : std::max(std::thread::hardware_concurrency(), 1U);
}

/// Sends batches through three stages. `fill` and `finish` see one batch at a time, in order;
/// `work` sees many at once. A few batches per thread exist, and are used again and again.
///
/// An exception stops the run. The one that is rethrown is that of the earliest batch, whatever the
/// number of threads.
template <std::copyable Batch>
class OrderedPipeline {
 public:
  struct Stages {
    std::function<bool(Batch&)> fill;  ///< false when there is no more
    std::function<void(Batch&)> work;
    std::function<void(Batch&)> finish;
  };

  static void run(unsigned threads, const Batch& prototype, const Stages& stages) {
    OrderedPipeline pipeline{threads, prototype, stages};
    std::vector<std::thread> helpers;
    helpers.reserve(threads);
    try {
      while (helpers.size() + 1 < threads) helpers.emplace_back([&] { pipeline.serve(); });
    } catch (const std::system_error&) {
      // The system grants no more threads. Those that we have give the same result.
    }
    pipeline.serve();
    for (std::thread& helper : helpers) helper.join();
    if (pipeline.error_) std::rethrow_exception(pipeline.error_);
  }

 private:
  struct alignas(128) Slot {  // on cache lines of its own
    Batch batch;
    bool filled = false;
    bool ready = false;
    std::exception_ptr error{};
  };

  OrderedPipeline(unsigned threads, const Batch& prototype, const Stages& stages)
      : stages_{stages}, slots_(threads == 1 ? 1 : 4 * threads, Slot{prototype}) {}

  template <std::invocable Action>
  static void guarded(Slot& slot, Action action) {
    try {
      if (!slot.error) action();
    } catch (...) {
      slot.error = std::current_exception();
    }
  }

  void serve() {
    while (Slot* const slot = take()) {
      if (slot->filled) guarded(*slot, [&] { stages_.work(slot->batch); });
      hand_in(*slot);
    }
  }

  Slot* take() {
    const std::lock_guard filling{fill_mutex_};
    std::unique_lock lock{mutex_};
    freed_.wait(lock, [&] { return closed_ || taken_ - finished_ < slots_.size(); });
    if (closed_) return nullptr;
    Slot& slot = slots_[taken_++ % slots_.size()];
    lock.unlock();

    slot.filled = false;
    guarded(slot, [&] { slot.filled = stages_.fill(slot.batch); });
    lock.lock();
    closed_ = closed_ || !slot.filled;
    return &slot;
  }

  /// Whoever finds the next batch ready finishes it, so that no thread waits for its turn.
  void hand_in(Slot& done) {
    std::unique_lock lock{mutex_};
    done.ready = true;
    closed_ = closed_ || done.error;
    if (!finishing_) {
      finishing_ = true;
      while (!error_ && slots_[finished_ % slots_.size()].ready) {
        Slot& slot = slots_[finished_ % slots_.size()];
        lock.unlock();
        if (slot.filled) guarded(slot, [&] { stages_.finish(slot.batch); });
        lock.lock();
        slot.ready = false;
        error_ = slot.error;
        closed_ = closed_ || error_;
        ++finished_;
        freed_.notify_all();
      }
      finishing_ = false;
    }
    freed_.notify_all();
  }

  const Stages& stages_;
  std::vector<Slot> slots_;
  std::mutex fill_mutex_;
  std::mutex mutex_;  // guards all below, and Slot::ready
  std::condition_variable freed_;
  std::size_t taken_ = 0;
  std::size_t finished_ = 0;
  bool finishing_ = false;
  bool closed_ = false;
  std::exception_ptr error_;
};

}  // namespace lbt::detail
