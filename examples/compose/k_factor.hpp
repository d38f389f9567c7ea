#pragma once

#include <lbt/lbt.hpp>

// [k_factor]
/// A kernel that scatters `k` times as often. The scatterings themselves are inherited.
template <lbt::ModelKernel Kernel>
class KFactor : public Kernel {
 public:
  using Promises = lbt::Promises<KFactor, lbt::passed_on<lbt::Promise::steady, Kernel>,
                                 lbt::passed_on<lbt::Promise::batches, Kernel>>;

  KFactor(const Kernel& kernel, double k) : Kernel{kernel}, k_{k} {}

  double rate(const lbt::Parton& parton, const lbt::FluidCell& cell) const {
    return k_ * Kernel::rate(parton, cell);
  }
  double rate_bound(const lbt::Parton& parton, const lbt::Exposure& exposure) const {
    return k_ * lbt::bound_of<Kernel>(*this, parton, exposure);
  }
  double max_rate(lbt::Flavour flavour, double temperature) const {
    return k_ * Kernel::max_rate(flavour, temperature);
  }

 private:
  double k_;
};

/// Light partons scatter `k` times as often, and so have `k` times the q̂ and the radiation.
inline auto with_k_factor(double alpha_s, double k) {
  const KFactor light{lbt::ElasticKernel{lbt::FixedCoupling{alpha_s}}, k};
  return lbt::RadiatingKernel{lbt::HeavyQuarkKernel{light}};
}
// [k_factor]
