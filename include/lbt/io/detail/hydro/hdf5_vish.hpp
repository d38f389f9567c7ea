#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/detail/hydro/hdf5_file.hpp>
#include <lbt/medium/grid.hpp>

// VISH2+1's JetData.h5. /Event has the grid in its attributes, and a group Frame_NNNN for each τ
// with Temp, Vx and Vy as [x][y]. The velocity is that at η = 0.

namespace lbt::detail {

inline GridShape read_vish_shape(const Hdf5File& file) {
  if (!file.has("/Event"))
    file.reject("this HDF5 file has no /Event, so it is not VISH2+1's JetData.h5");
  const auto axis = [&](const std::string& name) {
    const double low = file.attribute("/Event", name + "L");
    const double high = file.attribute("/Event", name + "H");
    const double step = file.attribute("/Event", "D" + name);
    if (!(is_finite(high - low) && high >= low && high - low < 1e9)) {
      file.reject("the grid's indices in ", name, " run from ", low, " to ", high);
    }
    return GridAxis{low * step, step, static_cast<std::size_t>(high - low) + 1};
  };
  const GridShape shape{.tau = {file.attribute("/Event", "Tau0"), file.attribute("/Event", "dTau"),
                                file.count("/Event", "Frame_")},
                        .x = axis("X"),
                        .y = axis("Y")};
  try {
    shape.size();
  } catch (const std::exception& error) {
    file.reject(error.what());
  }
  return shape;
}

inline Grid read_vish(const Hdf5File& file, double critical_temperature) {
  const GridShape shape = read_vish_shape(file);
  std::vector<GridNode> nodes;
  for (std::size_t frame = 0; frame < shape.tau.count; ++frame) {
    std::string number = std::to_string(frame);
    number.insert(0, 4 - std::min<std::size_t>(number.size(), 4), '0');
    const std::string group = "/Event/Frame_" + number;
    const auto read = [&](const char* name) {
      return file.matrix(group + name, shape.x.count, shape.y.count);
    };
    const std::vector<double> temperature = read("/Temp");
    const std::vector<double> vx = read("/Vx");
    const std::vector<double> vy = read("/Vy");
    nodes.reserve(shape.size());  // now that the file has shown a frame of that size

    for (std::size_t n = 0; n < temperature.size(); ++n) {
      const double speed2 = vx[n] * vx[n] + vy[n] * vy[n];
      if (!(is_finite(temperature[n] + speed2) && temperature[n] >= 0 && temperature[n] < 10 &&
            (speed2 < 1 || temperature[n] == 0))) {
        file.reject(group, " has T = ", temperature[n], " GeV and v = (", vx[n], ", ", vy[n],
                    ") at [", n / shape.y.count, "][", n % shape.y.count, "]");
      }
      // The vacuum's flow is noise, near the speed of light.
      const double gamma = temperature[n] == 0 ? 0 : 1 / std::sqrt(1 - speed2);
      nodes.push_back({static_cast<float>(temperature[n]), static_cast<float>(gamma * vx[n]),
                       static_cast<float>(gamma * vy[n])});
    }
  }
  return {shape, std::move(nodes), critical_temperature};
}

}  // namespace lbt::detail
