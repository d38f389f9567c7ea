#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "production.hpp"

namespace comparison {

/// Writes data.csv, with every bin, and data_panels.csv, with what draw.py must know of each task.
/// `own_media` names the classes whose media are the user's.
void write_report(const std::filesystem::path& folder, const std::vector<Task>& tasks,
                  const std::vector<Result>& results, const std::vector<std::string>& own_media);

}  // namespace comparison
