#pragma once

#include <string>

namespace programs {

/// From now on, the signals with which a user or a batch system ends a job only ask it to stop. A
/// further SIGINT or SIGTERM kills it, if that comes two seconds or more after the first signal.
void stop_gently_on_signals();

/// Such as "stopped by SIGTERM", or empty if no signal has come.
std::string cause_to_stop();

}  // namespace programs
