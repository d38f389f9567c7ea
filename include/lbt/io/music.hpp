#pragma once

#include <filesystem>
#include <istream>
#include <memory>

#include <lbt/io/detail/hydro/music_file.hpp>
#include <lbt/medium/grid.hpp>

namespace lbt {

/// Reads MUSIC's binary `evolution_all_xyeta.dat`, 2+1D or 3+1D. It refuses a file that may be cut
/// off, of which read_hydro only warns.
inline Grid read_music(const std::filesystem::path& path,
                       double critical_temperature = default_critical_temperature) {
  const std::unique_ptr<std::istream> stream = detail::open_input(path);
  detail::MusicFile file{*stream, path.string()};
  Grid grid = file.read(critical_temperature);
  if (!file.doubt().empty()) detail::fail<FileError>(file.doubt(), "; read_hydro opens it anyway");
  return grid;
}

}  // namespace lbt
