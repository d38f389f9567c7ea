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

  /// `freeze_below` is in units of the Debye mass μ. Throws InvalidValue if it is negative.
  Freezing(const K& kernel, double freeze_below)
      : kernel_{&kernel},
        freeze_below_{detail::require_non_negative("freeze_below", freeze_below)} {}
  Freezing(const K&& kernel, double freeze_below) = delete;  ///< A temporary would dangle.

  /// True if the parton is too soft to scatter in this cell. A heavy quark of the kernel never is.
  bool is_frozen(const Parton& parton, const FluidCell& cell) const {
    return margin(parton, cell) < 0;
  }

  /// The kernel's rate per fm of lab time, or zero for a frozen parton.
  double rate(const Parton& parton, const FluidCell& cell) const {
    // With no branch, which would be mispredicted.
    return (0.5 + std::copysign(0.5, margin(parton, cell))) * kernel_->rate(parton, cell);
  }

  /// The kernel's bound, if it has this kind.
  auto rate_bound(const Parton& parton,
                  const Exposure& exposure) const requires detail::UsesRateBound<K> {
    return kernel_->rate_bound(parton, exposure);
  }

  /// The kernel's bound at any energy, if it has that kind.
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
