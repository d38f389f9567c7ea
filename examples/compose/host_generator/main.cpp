// The host's own loop, in steps of 0.1 fm.

#include <cmath>
#include <iostream>

#include "adapter.hpp"

namespace {

/// Sends a 100 GeV gluon through 2 fm. Is the energy conserved, and the number of partons right?
bool gives(host::EnergyLossModule& module, double expected_partons) {
  constexpr int events = 1000;
  host::Engine engine{1};
  double sum = 0;
  double squares = 0;
  for (int n = 0; n < events; ++n) {
    std::vector<host::Particle> particles{{21, 0, {100, 0, 0, 100}, {}, 0}};
    for (int step = 0; step < 20; ++step) {
      std::vector<host::Particle> next;
      for (const host::Particle& particle : particles) {
        module.step(particle, 0.1, {0.4, {}}, engine, next);
      }
      particles = std::move(next);
    }
    double energy = 0;
    for (const host::Particle& particle : particles) {
      energy += (particle.status == -1 ? -1 : 1) * particle.p[3];
    }
    if (std::abs(energy - 100) > 1e-9) return false;
    sum += static_cast<double>(particles.size());
    squares += std::pow(particles.size(), 2);
  }
  const double mean = sum / events;
  const double error = std::sqrt((squares / events - mean * mean) / events);
  std::cout << mean << " +- " << error << " partons after 2 fm\n";
  return std::abs(mean - expected_partons) < 4 * error;
}

}  // namespace

int main() {
  const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
  LbtModule elastic{kernel};
  LbtModule radiative{lbt::RadiatingKernel{kernel}};
  return gives(elastic, 12.4) && gives(radiative, 50.24) ? 0 : 1;  // of an independent calculation
}
