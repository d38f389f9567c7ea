#pragma once

#include <cmath>
#include <functional>

#include <lbt/core/errors.hpp>
#include <lbt/qcd/channel.hpp>
#include <lbt/qcd/coupling.hpp>
#include <lbt/qcd/cutoff.hpp>
#include <lbt/qcd/detail/mistakes.hpp>
#include <lbt/qcd/matrix_elements.hpp>
#include <lbt/qcd/statistics.hpp>

namespace lbt {
namespace detail {

// These policies are called while tables are built, and rarely after. Erasing their types costs no
// speed, and keeps them out of every other class's template parameters.

struct AnyMatrixElements {
  template <ExpectMatrixElements M>
  AnyMatrixElements(const M& policy) : squared{policy} {}

  std::function<double(Channel, Mandelstam)> squared;
};

struct AnyCutoff {
  template <ExpectCutoff C>
  AnyCutoff(const C& policy)
      : minimum_transfer{require_non_negative("minimum transfer", policy.minimum_transfer())},
        factor{[policy](Mandelstam invariants) { return policy.factor(invariants); }} {}

  double minimum_transfer;
  std::function<double(Mandelstam)> factor;
};

struct AnyStatistics {
  template <ExpectStatistics S>
  AnyStatistics(const S& policy)
      : occupation{[policy](Species b, double x) { return policy.occupation(b, x); }},
        occupation_above{[policy](Species b, double x) { return policy.occupation_above(b, x); }} {}

  std::function<double(Species, double)> occupation;
  std::function<double(Species, double)> occupation_above;
};

}  // namespace detail

/// The integrand of Eq. (4), apart from the coupling. The defaults are the paper's; name what you
/// change: `ElasticModel{.cutoff = DebyeScreening{}, .flavours = 2}`.
struct ElasticModel {
  detail::AnyMatrixElements matrix_elements = LeadingOrder{};  ///< any MatrixElements
  detail::AnyCutoff cutoff = SharpCutoff{};                    ///< any Cutoff
  detail::AnyStatistics statistics = QuantumStatistics{};      ///< any ThermalStatistics
  int flavours = 3;  ///< N_f. Heavier quarks do not scatter.
};

/// One parton in a plasma at rest, for the formulas and integrals that take no kernel. They throw
/// InvalidValue unless all three are positive.
struct Conditions {
  double energy = 0;       ///< the parton's, in GeV
  double temperature = 0;  ///< in GeV
  double alpha_s = 0.3;    ///< in the matrix elements and the Debye mass alike
};

namespace detail {

inline const ElasticModel& validated(const ElasticModel& model) {
  require_flavours(model.flavours);
  return model;
}

inline Conditions validated(const Conditions& conditions) {
  return {require_positive("energy", conditions.energy),
          require_positive("temperature", conditions.temperature),
          require_positive("alpha_s", conditions.alpha_s)};
}

/// The smallest s/μ² that the cutoff allows.
inline double threshold(const ElasticModel& model) {
  return 2 * model.cutoff.minimum_transfer;
}

/// The scale of t/μ² on which the poles vary.
inline double pole_scale(const ElasticModel& model) {
  return model.cutoff.minimum_transfer > 0 ? model.cutoff.minimum_transfer : 1;
}

/// log₂ of the κ = 4ET/μ² at which tables start. With S₂ the rate there has fallen by e^−512.
inline int lowest_kappa_octave(const ElasticModel& model) {
  return static_cast<int>(std::ceil(std::log2(std::fmax(threshold(model) / 512, 0x1p-16))));
}

/// The invariants where s is `excess` above its threshold, and |t| is `transfer` above its minimum.
inline Mandelstam above_threshold(double minimum_transfer, double excess, double transfer) {
  return {2 * minimum_transfer + excess, -(minimum_transfer + transfer),
          -(minimum_transfer + (excess - transfer))};
}

/// The same scattering with c and d exchanged.
constexpr Mandelstam crossed(Mandelstam invariants) {
  return {invariants.s, invariants.u, invariants.t};
}

/// `squared` = |M|²/g⁴, × multiplicity × the cutoff's factor, inside the allowed region.
inline double channel_weight(const ElasticModel& model, Channel channel, Mandelstam invariants,
                             double squared) {
  squared *= model.cutoff.factor(invariants);
  if (!(squared >= 0 && is_finite(squared))) {
    fail("the matrix element of ", name(channel), " must be finite and not negative, but is ",
         squared, " at s = ", invariants.s, ", t = ", invariants.t, " (in units of mu^2)");
  }
  return multiplicity(channel, model.flavours) * squared;
}

/// The same with the model's own matrix element, which has no heavy channel.
inline double channel_weight(const ElasticModel& model, Channel channel, Mandelstam invariants) {
  if (!is_light(channel)) return 0;
  return channel_weight(model, channel, invariants,
                        model.matrix_elements.squared(channel, invariants));
}

}  // namespace detail
}  // namespace lbt
