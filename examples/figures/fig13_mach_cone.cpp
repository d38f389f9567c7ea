// Fig. 13: the energy density that a gluon leaves in the medium.

#include <lbt/analysis/medium_response.hpp>

#include "figure.hpp"

using namespace figures;

int main(int argc, char** argv) {
  return run(argc, argv, "Fig. 13: the Mach cone and the wake.", [](Driver& driver) {
    const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
    const lbt::Parton start = initial(100);

    for (const lbt::Response response : {lbt::Response::full, lbt::Response::recoils}) {
      const lbt::Transport transport{kernel, lbt::Brick{0.4}, {.response = response}};
      for (const double time : {4.0, 8.0}) {
        const lbt::Edges z =
            lbt::linear_edges(42, -1.05 * time, 1.05 * time);  // all of the light cone
        const lbt::Edges r = lbt::linear_edges(21, 0, 1.05 * time);

        // [event_loop]
        using Result = std::tuple<lbt::EnergyDensity, lbt::Mean>;
        const auto [density, loss] =
            lbt::run_events(driver.loop(8e5), Result{lbt::EnergyDensity{start, z, r}, lbt::Mean{}},
                            [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng,
                                                      std::uint64_t) mutable {
                              event.assign(1, start);
                              transport.evolve(event, time, rng);
                              std::get<0>(result).add(event);
                              std::get<1>(result).add(start.momentum.e() - event[0].momentum.e());
                            });
        // [event_loop]

        const std::string panel = label(name_of(response), " ", time);
        driver.series("fig13", panel, "energy lost").add({}, loss.estimate());
        for (std::size_t i = 0; i < density.size(0); ++i) {
          for (std::size_t j = 0; j < density.size(1); ++j) {
            driver.series("fig13", panel, "density")
                .add({bin_of(z, i).x, bin_of(z, i).width, bin_of(r, j).x}, density.density(i, j));
          }
        }
      }
    }
  });
}
