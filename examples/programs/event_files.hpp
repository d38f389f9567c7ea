#pragma once

#include <string>

#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>

// The formats that this build has.

namespace programs {

lbt::EventReader open_events(const std::string& path, const lbt::ReadOptions& options);

/// By the file's extension.
lbt::EventFormat output_format(const std::string& path);

}  // namespace programs
