#pragma once

#include <lbt/core/errors.hpp>
#include <lbt/scattering/kernel.hpp>

namespace lbt {

/// A kernel's rates, with zero for a parton whose energy in the fluid's frame is below
/// `freeze_below` × μ. Hand it to a propagator in place of the kernel, which must outlive it.
template <Kernel K>
class Freezing {
 public:
  Freezing(const K& kernel, double freeze_below)
      : kernel_{&kernel},
        threshold2_{detail::require_non_negative("freeze_below", freeze_below) * freeze_below} {}
  Freezing(const K&& kernel, double freeze_below) = delete;

  [[gnu::always_inline]] bool is_frozen(const Parton& parton, const FluidCell& cell) const {
    const double energy = fluid_frame_energy(parton.momentum, cell);
    return energy * energy < threshold2_ * kernel_->debye_mass_squared(parton, cell);
  }

  [[gnu::always_inline]] double rate(const Parton& parton, const FluidCell& cell) const {
    // A product, since a branch here would be mispredicted.
    const double unfrozen = kernel_->rate(parton, cell);
    return unfrozen * static_cast<double>(!is_frozen(parton, cell));
  }

  double max_rate(Flavour flavour, double temperature) const {
    return kernel_->max_rate(flavour, temperature);
  }

 private:
  const K* kernel_;
  double threshold2_;
};

}  // namespace lbt
