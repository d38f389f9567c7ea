// A jet that crosses an expanding fireball, and its energy loss against its direction.

#include <lbt/analysis/mean.hpp>

#include "data_files.hpp"
#include "figure.hpp"

using namespace figures;

namespace {

/// A toy for a mid-central collision: a Gaussian, longer in y, that cools as Bjorken's and swells.
lbt::Grid toy_fireball() {
  // [grid]
  const lbt::GridShape shape{.tau = {0.6, 0.2, 50}, .x = {-15, 0.3, 101}, .y = {-15, 0.3, 101}};
  std::vector<lbt::GridNode> nodes(shape.size());
  for (std::size_t n = 0; n < shape.tau.count; ++n) {
    const double tau = shape.tau.at(n);
    const double width_x = std::hypot(2.2, 0.45 * tau);  // of the entropy, in fm
    const double width_y = std::hypot(3.4, 0.35 * tau);
    const double dilution = 0.6 / tau * 2.2 * 3.4 / (width_x * width_y);
    for (std::size_t i = 0; i < shape.x.count; ++i) {
      for (std::size_t j = 0; j < shape.y.count; ++j) {
        const double x = shape.x.at(i) / width_x;
        const double y = shape.y.at(j) / width_y;
        nodes[shape.index(n, i, j)] = {
            .temperature =
                static_cast<float>(0.5 * std::cbrt(dilution * std::exp(-(x * x + y * y) / 2))),
            .ux = static_cast<float>(x * 0.45 * 0.45 * tau / width_x),
            .uy = static_cast<float>(y * 0.35 * 0.35 * tau / width_y)};
      }
    }
  }
  return lbt::Grid{shape, std::move(nodes)};
  // [grid]
}

using Transport = lbt::Transport<lbt::ElasticKernel<lbt::FixedCoupling>, lbt::Grid>;

/// The temperature at z = 0, and eight jets from one vertex, at the same moment.
void add_snapshot(Driver& driver, const lbt::Grid& grid, const Transport& transport) {
  const double time = std::lerp(grid.shape().tau.first, grid.shape().tau.last(), 0.4);
  driver.series("expanding", "snapshot", "time").add({}, {time});
  const lbt::Edges places = lbt::linear_edges(120, -1.6 * time, 1.6 * time);
  for (const double x : places) {
    for (const double y : places) {
      driver.series("expanding", "snapshot", "temperature")
          .add({x, 0, y}, {grid.at({time, x, y, 0}).temperature});
    }
  }
  for (std::uint64_t n = 0; n < 8; ++n) {
    lbt::RandomStream rng = lbt::event_stream(driver.arguments().count("seed"), n);
    lbt::Event event{{.momentum = lbt::massless(100, 0, 0), .position = {0, -time / 3, 0, 0}}};
    transport.evolve(event, time, rng);
    for (const lbt::Parton& parton : event) {
      driver.series("expanding", "snapshot", std::string{name(parton.origin)})
          .add({parton.position.x(), 0, parton.position.y()}, {parton.momentum.e()});
    }
  }
}

/// From vertices drawn over the first frame, until the plasma is gone.
void add_losses(Driver& driver, const lbt::Grid& grid, const Transport& transport) {
  const lbt::ProductionPoints vertices{grid};
  for (const double phi : lbt::linear_edges(16, 0, 2 * std::numbers::pi)) {
    const lbt::Mean loss = lbt::run_events(
        driver.loop(5e5), lbt::Mean{},
        [&](lbt::Mean& result, lbt::RandomStream& rng, std::uint64_t) {
          lbt::Event event{{.momentum = lbt::massless(100, {std::cos(phi), std::sin(phi), 0.0}),
                            .position = vertices(rng)}};
          transport.evolve(event, grid.shape().tau.last(), rng);
          result.add(100 - event[0].momentum.e());
        });
    driver.series("expanding", "loss", "gluon").add({phi}, loss.estimate());
  }
}

}  // namespace

int main(int argc, char** argv) {
  const auto body = [](Driver& driver) {
    const std::string path = driver.arguments().text("medium");
    const lbt::Grid grid = path.empty() ? toy_fireball() : programs::read_medium(path);
    const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
    add_snapshot(driver, grid, {kernel, grid});
    add_losses(driver, grid, {kernel, grid, {.response = lbt::Response::leading_only}});
  };
  return run(
      argc, argv, "A 100 GeV gluon in an expanding medium.", body,
      {{"medium", "PATH", "", "a hydrodynamic file or folder, in place of the toy fireball"}});
}
