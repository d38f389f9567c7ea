#pragma once

#include <lbt/core/four_vector.hpp>

namespace lbt {

/// The plasma at one point. A temperature of zero means that there is none.
struct FluidCell {
  double temperature = 0;  ///< in GeV
  ThreeVector flow{};      ///< the fluid's velocity in the lab, below 1
};

/// p·u, the energy in the fluid's rest frame, in GeV. Throws InvalidValue unless |flow| < 1.
inline double fluid_frame_energy(const FourVector& momentum, const FluidCell& cell) {
  return detail::lorentz_factor(cell.flow) * dot(momentum, {1, cell.flow});
}

}  // namespace lbt
