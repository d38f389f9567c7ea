#pragma once

#include <algorithm>
#include <memory>

#include <lbt/rates/detail/heavy_rate_table.hpp>
#include <lbt/rates/tabulated_rates.hpp>
#include <lbt/scattering/detail/fluid_frame.hpp>
#include <lbt/scattering/kernel.hpp>

namespace lbt::detail {

/// ⟨k⊥²⟩/μ² of one scattering in a kernel's model: the rate with the factor k⊥², over that without.
class MeanKicks {
 public:
  template <ModelKernel K>
  explicit MeanKicks(const K& kernel) : weighted_{with_kicks(kernel.model())} {
    if constexpr (Promising<K, Promise::unscaled> && requires { kernel.heavy_rates(); }) {
      heavy_ = kernel.heavy_rates();  // which spares building them again
    } else if constexpr (HasMasses<K>) {
      heavy_ = std::make_shared<const HeavyRateTable>(
          HeavyIntegrand{kernel.model(), kernel.heavy_model().matrix_elements});
    }
  }

  /// G with the factor k⊥²/μ².
  double weighted(Species species, double kappa) const {
    return weighted_.reduced_rate(species, kappa);
  }

  template <Rates R>
  double light(const R& rates, Species species, double kappa) const {
    const double kicks = weighted(species, kappa);
    const double plain = rates.reduced_rate(species, kappa);
    if (!Promising<R, Promise::model_rates> && plain == 0 && kicks > 1e-6) {
      fail("the kernel's rates are 0 at kappa = ", kappa, ", so its factor on q-hat is unknown: ",
           "keep them positive, or put the factor into the matrix elements");
    }
    return ratio(kicks, plain);
  }

  double heavy(const FluidFrame& frame, double mass, double temperature) const {
    return heavy(MassiveConditions::at_energy(frame.energy, mass, temperature, frame.mu2,
                                              HeavyRateTable::least_speed));
  }

  /// The most for any mass.
  double heaviest(double kappa) const {
    return heavy_ ? heavy_->highest(kappa, [&](const auto& at) { return heavy(at); }) : 0;
  }

 private:
  static ElasticModel with_kicks(ElasticModel model) {
    model.matrix_elements = [plain = model.matrix_elements](Channel channel, Mandelstam at) {
      return plain.squared(channel, at) * kick_squared(at, 0);
    };
    return model;
  }

  static double ratio(double weighted, double plain) { return plain > 0 ? weighted / plain : 0; }

  double heavy(const MassiveConditions& at) const {
    return ratio((*heavy_)(HeavyRateTable::qhat, at), (*heavy_)(HeavyRateTable::total, at));
  }

  TabulatedRates weighted_;
  std::shared_ptr<const HeavyRateTable> heavy_;
};

}  // namespace lbt::detail
