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
std::atomic<std::time_t> first_request_to_end{0};

/// Batch systems send a signal twice, and SIGXCPU comes again every second.
void take_note(int signal) {
  int none = 0;
  received.compare_exchange_strong(none, signal);
  if (signal != SIGINT && signal != SIGTERM) return;
  const std::time_t now = std::time(nullptr);
  std::time_t first = 0;
  if (first_request_to_end.compare_exchange_strong(first, now) || now - first <= 2) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void stop_gently_on_signals(bool breaks_waits) {
  for (const auto& [signal, name] : stopping_signals) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // as under nohup
    action.sa_handler = take_note;
    action.sa_flags = breaks_waits ? 0 : SA_RESTART;
    sigaction(signal, &action, nullptr);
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
