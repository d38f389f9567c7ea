#pragma once

#include <array>
#include <random>
#include <vector>

// A stand-in for another generator, which knows nothing of lbt.

namespace host {

using Engine = std::ranlux48;

struct Particle {
  int id;
  int status;               ///< 0 in the shower, 1 for a recoil, −1 for a hole
  std::array<double, 4> p;  ///< px, py, pz, E
  std::array<double, 4> x;  ///< x, y, z, t
  double born;  ///< the time of its last splitting, which the host must keep from step to step
};

struct Hydro {
  double temperature;
  std::array<double, 3> velocity;
};

class EnergyLossModule {
 public:
  virtual ~EnergyLossModule() = default;

  /// Takes one particle through one time step, and appends what becomes of it.
  virtual void step(const Particle& in, double dt, const Hydro& hydro, Engine& engine,
                    std::vector<Particle>& out) = 0;
};

}  // namespace host
