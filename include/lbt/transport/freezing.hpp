#pragma once

#include <cmath>

#include <lbt/core/errors.hpp>
#include <lbt/radiation/interaction.hpp>

namespace lbt {

/// A kernel's rates, with zero for a light parton whose energy in the fluid's frame is below
/// `freeze_below` × μ. Hand it to a propagator in place of the kernel, which must outlive it.
template <detail::AnyKernel K>
class Freezing {
 public:
  static constexpr bool grows_with_time = detail::Growing<K>;

  Freezing(const K& kernel, double freeze_below)
      : kernel_{&kernel},
        freeze_below_{detail::require_non_negative("freeze_below", freeze_below)} {}
  Freezing(const K&& kernel, double freeze_below) = delete;

  bool is_frozen(const Parton& parton, const FluidCell& cell) const {
    return margin(parton, cell) < 0;
  }

  double rate(const Parton& parton, const FluidCell& cell) const {
    return activity(parton, cell) * kernel_->rate(parton, cell);
  }

  double max_rate(Flavour flavour, double temperature) const {
    return kernel_->max_rate(flavour, temperature);
  }

  // For our propagators.

  auto law(const Parton& parton, const FluidCell& cell) const requires detail::HasLaw<K> {
    auto found = kernel_->law(parton, cell);
    const double active = activity(parton, cell);
    found.bound = {active * found.bound.constant, active * found.bound.slope};
    return found;
  }

  const detail::RateBounds& bounds(Flavour flavour) const requires detail::HasBounds<K> {
    return kernel_->bounds(flavour);
  }

  using ExactType = Freezing;  ///< for detail::Ours

 private:
  /// 1 or 0, as a branch would be mispredicted.
  double activity(const Parton& parton, const FluidCell& cell) const {
    return 0.5 + std::copysign(0.5, margin(parton, cell));
  }

  double margin(const Parton& parton, const FluidCell& cell) const {
    if (detail::mass_in(*kernel_, parton.flavour) > 0) return 1;
    const double energy = fluid_frame_energy(parton.momentum, cell);
    return energy * energy -
           freeze_below_ * freeze_below_ * kernel_->debye_mass_squared(parton, cell);
  }

  const K* kernel_;
  double freeze_below_;
};

}  // namespace lbt
