// Fig. 15: the energy loss of the leading jet against time, with and without the negative partons.

#include <lbt/jets/observables.hpp>

#include "figure.hpp"

using namespace figures;

int main(int argc, char** argv) {
  return run(argc, argv, "Fig. 15: jet energy loss.", [](Driver& driver) {
    const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
    const lbt::JetFinder finder{0.3};

    for (const lbt::Response response : {lbt::Response::recoils, lbt::Response::full}) {
      const lbt::Transport transport{kernel, lbt::Brick{0.4}, {.response = response}};
      const std::size_t steps = response == lbt::Response::full ? 6 : 10;  // of 1 fm
      for (const double energy : {50.0, 100.0}) {
        const lbt::Parton start = initial(energy);
        using Losses = std::vector<lbt::JetEnergyLoss>;
        const Losses empty(steps, lbt::JetEnergyLoss{start});

        const auto [with, without] = lbt::run_events(
            driver.loop(3e4), std::array{empty, empty},
            [&](std::array<Losses, 2>& result, lbt::RandomStream& rng, std::uint64_t) {
              lbt::Event event{start};
              for (std::size_t i = 0; i < steps; ++i) {
                transport.evolve(event, static_cast<double>(i + 1), rng);
                result[0][i].add(finder.leading_jet(event));
                result[1][i].add(finder.leading_jet(event, lbt::Negatives::ignored));
              }
            });

        for (std::size_t i = 0; i < steps; ++i) {
          const Place time{static_cast<double>(i + 1)};
          driver.series("fig15", label(energy), label(name_of(response), " with"))
              .add(time, with[i].estimate());
          driver.series("fig15", label(energy), label(name_of(response), " without"))
              .add(time, without[i].estimate());
        }
      }
    }
  });
}
