// The lines of one shower in the plasma, with formation alone and with colour coherence.

#include <cmath>

#include <lbt/shower/branching.hpp>

#include "figure.hpp"

namespace {

using namespace figures;

constexpr lbt::FourVector vertex{0, -3, 0, 0};

/// A transport of our own, which notes the path of each line that Branching hands it.
template <lbt::EventTransport T>
struct Tracing {
  T transport;
  std::vector<lbt::Event>* paths;  ///< a line at its start, at each collision and at its end

  template <lbt::Observer O>
  void evolve(lbt::Event& lines, double until, lbt::RandomStream& rng, O&& observer) const {
    const std::size_t first = paths->size();
    for (const lbt::Parton& line : lines) paths->push_back({line});
    transport.evolve(lines, until, rng, [&](const lbt::Observation& seen) {
      paths->at(first + seen.index).push_back(seen.outcome.leading);
      observer(seen);
    });
    for (std::size_t i = 0; i < lines.size(); ++i) paths->at(first + i).push_back(lines[i]);
  }
};

/// A quark jet of 150 GeV in the plane z = 0.
lbt::Event shower() {
  lbt::Event event;
  for (const auto& [pt, phi] : {std::pair{70.0, 0.0},
                                {22.0, 0.05},
                                {24.0, -0.1},
                                {10.0, -0.19},
                                {9.0, 0.3},
                                {6.0, 0.47},
                                {6.0, -0.5},
                                {3.0, 0.16}}) {
    event.push_back({.flavour = event.empty() ? lbt::up : lbt::gluon,
                     .momentum = lbt::massless(pt * std::cos(phi), pt * std::sin(phi), 0),
                     .position = vertex});
  }
  return event;
}

template <lbt::Resolution R>
void add_panel(Driver& driver, const std::string& panel, const lbt::Grid& grid,
               const R& resolution) {
  for (const double x : lbt::linear_edges(170, -5, 12)) {
    for (const double y : lbt::linear_edges(100, -5, 5)) {
      const double time = std::hypot(x - vertex.x(), y - vertex.y());
      driver.series("branching", panel, "temperature")
          .add({x, 0, y}, {grid.at({time, x, y, 0}).temperature});
    }
  }
  static const lbt::RadiatingKernel kernel{lbt::ElasticKernel{lbt::RunningCoupling{0.28, 0.3}}};
  const lbt::Transport inner{kernel, grid, {lbt::Response::leading_only}};
  std::vector<lbt::Event> paths;
  lbt::Event event = shower();
  lbt::RandomStream rng = lbt::event_stream(1, 0);
  lbt::Branching{Tracing<decltype(inner)>{inner, &paths}, resolution}.evolve(event, 14, rng);
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const Series line = driver.series(
        "branching", panel, label(i + event.size() < paths.size() ? "parent " : "parton ", i));
    for (const lbt::Parton& at : paths[i])
      line.add({at.position.x(), 0, at.position.y()}, {at.momentum.pt()});
  }
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "One shower that branches in central Pb+Pb.", [](Driver& driver) {
    const lbt::Grid grid = lbt::ideal_medium({.impact_parameter = 3});
    add_panel(driver, "formation", grid, lbt::Formation{});
    add_panel(driver, "coherence", grid, lbt::Coherence{0.5});
  });
}
