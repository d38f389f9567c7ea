// Fig. 13: the energy density that a gluon leaves in the medium; and the same out to 20 fm.

#include <lbt/analysis/medium_response.hpp>

#include "figure.hpp"

using namespace figures;

namespace {

using Transport = lbt::Transport<lbt::ElasticKernel<lbt::FixedCoupling>, lbt::Brick>;

/// Over all of the light cone, in `rings` square bins to its radius.
lbt::EnergyDensity empty_map(double time, int rings) {
  return {initial(100), lbt::linear_edges(2 * rings, -1.05 * time, 1.05 * time),
          lbt::linear_edges(rings, 0, 1.05 * time)};
}

void write_map(const Series& series, const lbt::EnergyDensity& map) {
  for (std::size_t i = 0; i < map.size(0); ++i) {
    const Place z = bin_of(map.edges(0), i);
    for (std::size_t j = 0; j < map.size(1); ++j) {
      series.add({z.x, z.width, bin_of(map.edges(1), j).x}, map.density(i, j));
    }
  }
}

void mach_cone(Driver& driver, const Transport& transport, const std::string& response, double time,
               double events) {
  const lbt::Parton start = initial(100);
  const lbt::EnergyDensity empty = empty_map(time, 21);

  // [event_loop]
  using Result = std::tuple<lbt::EnergyDensity, lbt::Mean>;
  const auto [density, loss] = lbt::run_events(
      driver.loop(events), Result{empty, lbt::Mean{}},
      [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng, std::uint64_t) mutable {
        event.assign(1, start);
        transport.evolve(event, time, rng);
        std::get<0>(result).add(event);
        std::get<1>(result).add(start.momentum.e() - event[0].momentum.e());
      });
  // [event_loop]

  driver.series("fig13", label(response, " ", time), "energy lost").add({}, loss.estimate());
  write_map(driver.series("fig13", label(response, " ", time), "density"), density);
}

/// The medium's energy against r over the radius of the sound cone, (t − z)/√2 for c_s = 1/√3,
/// where that cone is the front: from z = t/3, up to where the hard recoils take over.
void add_across_front(lbt::EventHistogram<1>& front, const lbt::Event& event, double time) {
  for (const lbt::Parton& parton : event) {
    const lbt::FourVector& x = parton.position;
    if (parton.origin == lbt::Origin::jet || x.x() < time / 3 || x.x() > 2 * time / 3) continue;
    front.fill(parton.weight * parton.momentum.e(),
               std::hypot(x.y(), x.z()) * std::numbers::sqrt2 / (time - x.x()));
  }
  front.end_event();
}

void long_wake(Driver& driver, const Transport& transport) {
  using Result = std::tuple<lbt::EnergyDensity, lbt::EventHistogram<1>>;
  for (const auto& [time, events] : {std::pair{5.0, 2e5}, {10.0, 1e5}, {15.0, 3e4}, {20.0, 5e4}}) {
    const auto [map, front] = lbt::run_events(
        driver.loop(events),
        Result{empty_map(time, 14), lbt::EventHistogram<1>{lbt::linear_edges(15, 0, 3)}},
        [&, until = time, event = lbt::Event{}](Result& result, lbt::RandomStream& rng,
                                                std::uint64_t) mutable {
          event.assign(1, initial(100));
          transport.evolve(event, until, rng);
          std::get<0>(result).add(event);
          add_across_front(std::get<1>(result), event, until);
        });
    write_map(driver.series("wake", label(time), "density"), map);
    driver.series("wake", label(time), "front").add(front);
  }
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "Fig. 13: the Mach cone, and the wake out to 20 fm.", [](Driver& driver) {
    const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
    const Transport net{kernel, lbt::Brick{0.4}, {lbt::Response::net, 0}};
    mach_cone(driver, net, "net", 4, 2e6);
    mach_cone(driver, net, "net", 8, 8e5);
    mach_cone(driver, {kernel, lbt::Brick{0.4}, {lbt::Response::full, 0}}, "full", 4, 6e5);
    long_wake(driver, net);
  });
}
