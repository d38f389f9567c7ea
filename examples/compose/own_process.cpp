// Jet-photon conversion, added to the full model in a flowing Pb+Pb plasma.

#include <iostream>

#include <lbt/analysis/mean.hpp>

#include "photon_conversion.hpp"

int main() {
  const double boost = 20;  // photons are rare, so we make more, and divide
  const lbt::ElasticKernel light{lbt::RunningCoupling{0.2, 0.3}};
  const lbt::KernelSum kernel{lbt::RadiatingKernel{lbt::HeavyQuarkKernel{light}},
                              PhotonConversion{.alpha = boost / 137.036}};
  const lbt::Grid medium = lbt::ideal_medium({.impact_parameter = 3.3});
  const lbt::Transport transport{kernel, medium, {.response = lbt::Response::net}};

  lbt::Mean photons;
  for (std::uint64_t n = 0; n < 3000; ++n) {
    auto rng = lbt::event_stream(1, n);
    lbt::Event event{{.flavour = lbt::up, .momentum = lbt::massless(10, 0, 0)}};
    double count = 0;
    transport.evolve(event, lbt::until_end, rng, [&](const lbt::Observation& seen) {
      if (seen.process == 1 && seen.incident.momentum.e() > 3) count += seen.incident.weight;
    });
    photons.add(count / boost);
  }

  const auto [mean, error] = photons.estimate();
  std::cout << "photons above 3 GeV from a 10 GeV quark: " << mean << " +- " << error << '\n';
  return mean > 0 ? 0 : 1;
}
