#pragma once

#include <unistd.h>

#include <chrono>
#include <cstdint>
#include <iostream>

#include <lbt/parallel/event_loop.hpp>

namespace programs {

/// Shows how many events are done, if standard error is a terminal. A total of 0 is unknown.
class Progress {
 public:
  explicit Progress(std::uint64_t total) : total_{total} {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() {
    if (shown_) std::cerr << "\r\033[K";
  }

  void show(std::uint64_t done) {
    if (!on_terminal_ || Clock::now() < next_time_) return;
    next_time_ = Clock::now() + pause;
    shown_ = true;
    std::cerr << "\r\033[K" << done;
    if (total_ > 0) std::cerr << " of " << total_;
    std::cerr << " events";
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds pause{200};

  std::uint64_t total_;
  bool on_terminal_ = isatty(STDERR_FILENO) == 1;
  bool shown_ = false;
  Clock::time_point next_time_ = Clock::now() + pause;
};

/// It shows its progress for as long as it lives.
inline lbt::EventLoop shown_loop(std::uint64_t events, std::uint64_t seed, std::uint64_t threads) {
  return {events, 0, seed, static_cast<unsigned>(std::min<std::uint64_t>(threads, 1024)),
          std::bind_front(&Progress::show, std::make_shared<Progress>(events))};
}

}  // namespace programs
