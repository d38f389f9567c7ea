#pragma once

#include <string>

namespace programs {

/// From now on, the signals with which a user or a batch system ends a job only ask it to stop. A
/// second SIGINT or SIGTERM kills it, if that comes over two seconds after the first. With
/// `breaks_waits`, a call that waits, such as the opening of a named pipe, then fails.
void stop_gently_on_signals(bool breaks_waits);

/// Such as "stopped by SIGTERM", or empty if no signal has come.
std::string cause_to_stop();

}  // namespace programs
