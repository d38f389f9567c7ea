// Figs. 16 to 19: the leading jet's pT, its fragmentation in z_J and z_0, and its profile.

#include <lbt/jets/observables.hpp>

#include "figure.hpp"

using namespace figures;

namespace {

/// In the order of the figures.
using Structure =
    std::tuple<lbt::JetBroadening, lbt::JetFragmentation, lbt::JetFragmentation, lbt::JetProfile>;

void add(Structure& structure, const std::optional<lbt::Jet>& jet) {
  std::apply([&](auto&... observables) { (observables.add(jet), ...); }, structure);
}

void write(Driver& driver, const std::string& panel, const std::string& name,
           const Structure& structure) {
  driver.series("fig16", panel, name).add(std::get<0>(structure));
  driver.series("fig17", panel, name).add(std::get<1>(structure));
  driver.series("fig18", panel, name).add(std::get<2>(structure));
  driver.series("fig19", panel, name).add(std::get<3>(structure));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "Figs. 16 to 19: the structure of the leading jet.", [](Driver& driver) {
    const lbt::Transport transport{lbt::ElasticKernel{lbt::FixedCoupling{0.3}}, lbt::Brick{0.4}};
    const lbt::JetFinder finder{0.3};
    const lbt::Edges z = stepped_edges({{0.025, 0.125}, {0.05, 1.125}});  // with a bin around 1

    for (const double energy : {50.0, 100.0}) {
      const lbt::Parton start = initial(energy);
      const Structure empty{lbt::JetBroadening{start, stepped_edges({{1, 10}, {2, 22}})},
                            lbt::JetFragmentation{z}, lbt::JetFragmentation{start, z},
                            lbt::JetProfile{finder.radius(), 10}};
      for (const double time : {2.0, 6.0, 10.0}) {
        const auto [with, without] = lbt::run_events(
            driver.loop(time == 2 ? 1e6 : 1.5e5), std::array{empty, empty},
            [&](std::array<Structure, 2>& result, lbt::RandomStream& rng, std::uint64_t) {
              lbt::Event event{start};
              transport.evolve(event, time, rng);
              add(result[0], finder.leading_jet(event));
              add(result[1], finder.leading_jet(event, lbt::Negatives::ignored));
            });
        write(driver, label(energy), label("with ", time), with);
        write(driver, label(energy), label("without ", time), without);
      }
    }
  });
}
