// The temperature and the flow of the ideal medium at three times.

#include <cmath>

#include "figure.hpp"

namespace {

using namespace figures;

/// At z = 0, where τ is the lab time.
void add_frame(Driver& driver, const lbt::Grid& grid, double tau) {
  const std::string panel = label(tau);
  const lbt::Edges places = lbt::linear_edges(120, -9, 9);
  for (const double x : places) {
    for (const double y : places) {
      const lbt::FluidCell cell = grid.at({tau, x, y, 0});
      driver.series("ideal", panel, "temperature").add({x, 0, y}, {cell.temperature});
      driver.series("ideal", panel, "vx").add({x, 0, y}, {cell.flow.x()});
      driver.series("ideal", panel, "vy").add({x, 0, y}, {cell.flow.y()});
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "The ideal medium of Pb+Pb at b = 7 fm.", [](Driver& driver) {
    const lbt::Grid grid = lbt::ideal_medium({.impact_parameter = 7});
    for (const double tau : {1, 4, 7}) add_frame(driver, grid, tau);
  });
}
