#pragma once

#include <string>
#include <vector>

#include "command_line.hpp"

namespace programs {

struct ConfigEntry {
  std::string name;  ///< as on the command line, without the dashes
  std::vector<std::string> values;
};

/// Reads lines 'option = value', in any encoding that a table may have. An error names its line.
std::vector<ConfigEntry> read_config(const std::string& path, const std::vector<Option>& options);

/// Ends a message about an unknown name: with the option that it most resembles, if any.
std::string suggestion_for(const std::string& name, const std::vector<Option>& options);

}  // namespace programs
