#pragma once

#include <cmath>
#include <utility>

#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/units.hpp>
#include <lbt/qcd/coupling.hpp>

namespace lbt::detail {

/// A parton as the fluid sees it, and the scales of its scatterings.
struct FluidFrame {
  double gamma;
  double energy;  ///< p·u
  double pace;    ///< p·u/E, which takes a rate to the lab
  double alpha_s;
  double mu2;
  double kappa;       ///< 4ET/μ²
  double rate_scale;  ///< α_s² T³/μ², in 1/fm
};

/// The Debye mass of Eq. (3), with the coupling that a parton sees.
template <Coupling C>
class Screening {
 public:
  Screening(C coupling, int flavours)
      : coupling_{std::move(coupling)},
        coefficient_{debye_coefficient(require_flavours(flavours))},
        rate_unit_{1 / (coefficient_ * hbar_c)} {}

  const C& coupling() const { return coupling_; }

  double mu2(double alpha_s, double temperature) const {
    return coefficient_ * alpha_s * temperature * temperature;
  }

  /// For a momentum that must be on its shell, in a cell that is no vacuum.
  FluidFrame frame(const FourVector& p, double mass, const FluidCell& cell) const {
    require_on_shell(p, mass);
    const double temperature = require_finite("temperature", cell.temperature);
    const double energy = std::abs(fluid_frame_energy(p, cell));
    const double alpha_s = require_positive("alpha_s", coupling_.alpha_s(energy, temperature));
    return scales(lorentz_factor(cell.flow), energy, energy / p.e(), alpha_s, temperature);
  }

  /// At rest, at T = 1 and the largest coupling, where bounds are taken.
  FluidFrame strongest(double energy) const {
    return scales(1, energy, 1, coupling_.max_alpha_s(), 1);
  }

 private:
  FluidFrame scales(double gamma, double energy, double pace, double alpha_s, double t) const {
    const double kappa = energy * (4 / (coefficient_ * alpha_s * t));
    return {gamma, energy, pace, alpha_s, mu2(alpha_s, t), kappa, rate_unit_ * alpha_s * t};
  }

  C coupling_;
  double coefficient_;
  double rate_unit_;
};

}  // namespace lbt::detail
