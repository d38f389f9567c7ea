#include "signals.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <ctime>
#include <utility>

namespace programs {
namespace {

constexpr std::array stopping_signals{std::pair{SIGINT, "SIGINT"},   std::pair{SIGTERM, "SIGTERM"},
                                      std::pair{SIGHUP, "SIGHUP"},   std::pair{SIGXCPU, "SIGXCPU"},
                                      std::pair{SIGUSR1, "SIGUSR1"}, std::pair{SIGUSR2, "SIGUSR2"}};

std::atomic<int> received{0};
std::atomic<std::time_t> received_at{0};

/// Batch systems send a signal twice, and SIGXCPU comes again every second.
void take_note(int signal) {
  const std::time_t now = std::time(nullptr);
  if (std::time_t never = 0; received_at.compare_exchange_strong(never, now)) received = signal;
  if ((signal != SIGINT && signal != SIGTERM) || now - received_at <= 2) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void stop_gently_on_signals() {
  for (const auto& [signal, name] : stopping_signals) {
    if (std::signal(signal, take_note) == SIG_IGN) std::signal(signal, SIG_IGN);  // as under nohup
  }
  // A file size limit and a closed pipe are then errors, like a full disk.
  for (const int signal : {SIGXFSZ, SIGPIPE}) std::signal(signal, SIG_IGN);
}

std::string cause_to_stop() {
  if (received == 0) return {};
  for (const auto& [signal, name] : stopping_signals) {
    if (signal == received) return std::string{"stopped by "} + name;
  }
  return {};
}

}  // namespace programs
