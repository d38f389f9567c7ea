#pragma once

// Every header reaches this one before its own code. A compiler goes on after #error, here for a
// thousand lines of further errors, but a missing file stops it.
#if __cplusplus <= 201703L
#include "lbt needs C++20: compile this file with -std=c++20"
#endif
