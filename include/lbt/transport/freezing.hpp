#pragma once

#include <cmath>

#include <lbt/core/errors.hpp>
#include <lbt/radiation/interaction.hpp>

namespace lbt {

/// A kernel's rates, with zero for a light parton whose energy in the fluid's frame is below
/// `freeze_below` × μ. Hand it to a propagator in place of the kernel, which must outlive it.
template <detail::EitherKernel K>
class Freezing {
 public:
  using Promises = lbt::Promises<Freezing, passed_on<Promise::steady, K>>;

  /// For a propagator of your own: true unless the kernel promises a steady rate.
  static constexpr bool grows_with_time = !Promising<K, Promise::steady>;

  Freezing(const K& kernel, double freeze_below)
      : kernel_{&kernel},
        freeze_below_{detail::require_non_negative("freeze_below", freeze_below)} {}
  Freezing(const K&& kernel, double freeze_below) = delete;

  bool is_frozen(const Parton& parton, const FluidCell& cell) const {
    return margin(parton, cell) < 0;
  }

  double rate(const Parton& parton, const FluidCell& cell) const {
    // With no branch, which would be mispredicted.
    return (0.5 + std::copysign(0.5, margin(parton, cell))) * kernel_->rate(parton, cell);
  }

  auto rate_bound(const Parton& parton,
                  const Exposure& exposure) const requires detail::UsesRateBound<K> {
    return kernel_->rate_bound(parton, exposure);
  }

  double max_rate(Flavour flavour, double temperature) const requires detail::HasMaxRate<K> {
    return kernel_->max_rate(flavour, temperature);
  }

 private:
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
