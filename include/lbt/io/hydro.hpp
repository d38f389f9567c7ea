#pragma once

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <istream>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/contours.hpp>
#include <lbt/io/music.hpp>
#ifdef LBT_HAS_HDF5  // defined by lbt::hdf5
#include <lbt/io/detail/hydro/hdf5_vish.hpp>
#endif

namespace lbt {

/// A hydrodynamic history, and what a user should know before trusting it.
struct HydroFile {
  Grid grid;                          ///< the medium
  std::vector<std::string> warnings;  ///< such as that the grid ends before the plasma does
};

namespace detail {

/// Adds a warning for each boundary at which the grid ends before the plasma does.
inline HydroFile surveyed(Grid grid, const std::string& name, const std::string& doubt = "") {
  std::vector<std::string> warnings;
  if (!doubt.empty()) warnings.push_back(doubt);
  const GridShape& shape = grid.shape();
  const auto is_edge = [](std::size_t node, const GridAxis& axis) {
    return axis.count > 1 && (node % axis.count == 0 || node % axis.count == axis.count - 1);
  };
  float at_edge = 0;
  float at_end = 0;
  for (std::size_t n = 0; const GridNode& node : grid.nodes()) {
    if (node.temperature > grid.critical_temperature()) {
      if (is_edge(n, shape.eta) || is_edge(n / shape.index(0, 0, 1), shape.y) ||
          is_edge(n / shape.index(0, 1, 0), shape.x)) {
        at_edge = std::max(at_edge, node.temperature);
      }
      if (n >= shape.index(shape.tau.count - 1, 0, 0)) at_end = std::max(at_end, node.temperature);
    }
    ++n;
  }
  if (at_edge > 0) {
    warnings.push_back(text(name, " is still as hot as ", std::lround(1000 * at_edge),
                            " MeV at the grid's edge; there is no plasma beyond it"));
  }
  // A history that was cut off between two frames looks whole, but for this.
  if (at_end > 0) {
    warnings.push_back(text(name, " ends at tau = ", shape.tau.last(), " fm while still as hot as ",
                            std::lround(1000 * at_end), " MeV; there is no plasma after that"));
  }
  return {std::move(grid), std::move(warnings)};
}

inline bool is_hdf5(std::istream& stream, const std::string& name) {
  if (stream.seekg(0).fail())
    fail<FileError>(name, ": a medium must be a regular file, not a pipe");
  std::string start(hdf5_signature.size(), '\0');
  read_bytes(stream, name, start.data(), start.size());
  return start == hdf5_signature;
}

}  // namespace detail

// The two builds have different symbols, so that one program may hold both.
#ifdef LBT_HAS_HDF5
inline namespace with_hdf5 {
#else
inline namespace without_hdf5 {
#endif

/// Reads a MUSIC or HDF5 file from the start of a stream that can seek. `name` is for messages.
inline HydroFile read_hydro(std::istream& stream, const std::string& name,
                            double critical_temperature = default_critical_temperature) {
  if (!detail::is_hdf5(stream, name)) {
    detail::MusicFile file{stream, name};
    Grid grid = file.read(critical_temperature);
    return detail::surveyed(std::move(grid), name, file.doubt());
  }
#ifdef LBT_HAS_HDF5
  const std::streamoff size = stream.seekg(0, std::ios::end).tellg();
  std::string image(static_cast<std::size_t>(std::max<std::streamoff>(size, 0)), '\0');
  image.resize(detail::read_bytes(stream.seekg(0), name, image.data(), image.size()));
  return detail::surveyed(detail::read_vish({std::move(image), name}, critical_temperature), name);
#else
  detail::fail<FileError>(name,
                          ": this is an HDF5 file, such as VISH2+1's JetData.h5, which needs the "
                          "HDF5 library and the component lbt::hdf5");
#endif
}

/// Reads a MUSIC file, a contour folder or, with lbt::hdf5, VISH2+1's JetData.h5, by its content.
/// Throws FileError for one that is faulty, or none of these.
inline HydroFile read_hydro(const std::filesystem::path& path,
                            double critical_temperature = default_critical_temperature) {
  const std::string name = path.string();
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    return detail::surveyed(read_contours(path, critical_temperature), name);
  }
  const std::unique_ptr<std::istream> stream = detail::open_input(path);
#ifdef LBT_HAS_HDF5
  if (detail::is_hdf5(*stream, name)) {  // without a copy in memory
    return detail::surveyed(detail::read_vish(detail::Hdf5File{path}, critical_temperature), name);
  }
#endif
  return read_hydro(*stream, name, critical_temperature);
}

}  // inline namespace
}  // namespace lbt
