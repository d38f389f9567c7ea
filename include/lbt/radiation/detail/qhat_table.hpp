#pragma once

#include <array>

#include <lbt/qcd/model.hpp>
#include <lbt/rates/detail/ceiling.hpp>
#include <lbt/rates/detail/heavy_rate_table.hpp>
#include <lbt/rates/tabulated_rates.hpp>
#include <lbt/scattering/kernel.hpp>

namespace lbt::detail {

/// q̂/(α_s² T³) = ∫ dG k⊥²/μ², for the partons of one kernel.
class QhatTable {
 public:
  template <Kernel K>
  requires OpenKernel<K>
  explicit QhatTable(const K& kernel) : light_{weighted_by_kick(kernel.model())} {
    constexpr bool fixed = is_fixed<std::remove_cvref_t<decltype(kernel.coupling())>>;
    for (const Species species : both_species) {
      ceilings_.emplace_back([&](double kappa) { return (*this)(species, kappa); }, 32, 32, fixed);
    }
    if constexpr (HasMasses<K>) {
      ceilings_.emplace_back(
          [&](double kappa) {
            return kernel.heavy_rates().highest_at_rest(HeavyRateTable::qhat, kappa);
          },
          32, 48, fixed);
    }
  }

  /// For a light parton.
  double operator()(Species species, double kappa) const {
    return light_.reduced_rate(species, kappa);
  }

  /// At any 4ET/μ² up to `kappa`.
  double highest(Species species, bool heavy, double kappa) const {
    return ceilings_[heavy ? 2 : index(species)](kappa);
  }

 private:
  /// q̂ is the rate of a model whose matrix element has the factor k⊥² = tu/s.
  static ElasticModel weighted_by_kick(ElasticModel model) {
    model.matrix_elements = [squared = model.matrix_elements.squared](Channel channel,
                                                                      Mandelstam invariants) {
      return squared(channel, invariants) * kick_squared(invariants, 0);
    };
    return model;
  }

  TabulatedRates light_;
  std::vector<Ceiling> ceilings_;
};

}  // namespace lbt::detail
