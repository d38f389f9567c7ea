// A host that stays with C++17, as JETSCAPE does.

#include <cmath>
#include <iostream>

#include "adapter.hpp"

static_assert(__cplusplus == 201703L, "linking the adapter must not change the host's standard");

int main() {
  const Quencher quencher{0.3};
  const std::vector<HostParticle> after = quencher.quench({{21, 1, 100, 100, 0, 0}}, 0.4, 8, 0);
  double energy = 0;
  for (const HostParticle& particle : after) energy += particle.weight * particle.e;
  std::cout << after.size() << " particles carry " << energy << " GeV\n";
  return after.size() > 1 && std::abs(energy - 100) < 1e-9 ? 0 : 1;
}
