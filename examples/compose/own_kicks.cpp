// How often a jet in an expanding plasma takes a large-angle kick.

#include <iostream>

#include <lbt/analysis/mean.hpp>
#include <lbt/lbt.hpp>

#include "fireball.hpp"
#include "kicks.hpp"

int main() {
  // [use]
  const lbt::KernelSum kernel{lbt::ElasticKernel{lbt::FixedCoupling{0.3}}, Kicks{.least = 3}};
  const lbt::Transport transport{kernel, Fireball{}};

  lbt::Mean kicks;
  for (std::uint64_t n = 0; n < 10000; ++n) {
    auto rng = lbt::event_stream(1, n);
    lbt::Event event{{.momentum = lbt::massless(100, 0, 0)}};
    double count = 0;
    transport.evolve(event, lbt::until_end, rng, [&](const lbt::Observation& seen) {
      if (seen.process == 1 && seen.index == 0) count += 1;
    });
    kicks.add(count);
  }
  // [use]

  const auto [mean, error] = kicks.estimate();
  std::cout << "kicks above 3 GeV of a 100 GeV gluon: " << mean << " +- " << error << '\n';
  return mean > 0 ? 0 : 1;
}
