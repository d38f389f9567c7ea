#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <functional>

#include <lbt/core/parton.hpp>
#include <lbt/qcd/model.hpp>

namespace lbt {

/// |M|²/g⁴ of `Qq_Qq` and `Qg_Qg`, under the contract of MatrixElements. The invariants are
/// s̃ = s − M², t and ũ = u − M², which add up to 0. They and M² are in units of μ².
template <class M>
concept HeavyMatrixElements = requires(const M& squared, Channel channel, Mandelstam reduced,
                                       double mass2) {
  { squared(channel, reduced, mass2) } -> std::convertible_to<double>;
};

/// Leading order with the full dependence on the mass, after Combridge.
struct Combridge {
  /// |M|²/g⁴ at (s̃, t, ũ) and M², in units of μ², as HeavyMatrixElements states.
  constexpr double operator()(Channel channel, Mandelstam reduced, double mass2) const {
    const auto [s, t, u] = reduced;
    if (channel == Channel::Qq_Qq) return 4.0 / 9 * (s * s + u * u + 2 * mass2 * t) / (t * t);
    const double inverse_su = 1 / (s * u);
    return (1 / (t * t) - 4.0 / 9 * inverse_su) *
           (s * s + u * u + 4 * mass2 * t * (1 - mass2 * t * inverse_su));
  }
};

namespace detail {

template <class M>
consteval bool explain_heavy_matrix_elements() {
  static_assert(
      HeavyMatrixElements<M>,
      "heavy matrix elements need `double operator()(Channel, Mandelstam, double mass2) const`");
  return false;
}
template <class M>
concept ExpectHeavyMatrixElements = HeavyMatrixElements<M> ||
    (TriesCall<M>&& explain_heavy_matrix_elements<M>());

struct AnyHeavyMatrixElements {
  template <ExpectHeavyMatrixElements M>
  AnyHeavyMatrixElements(const M& policy) : squared{policy} {}

  std::function<double(Channel, Mandelstam, double)> squared;
};

}  // namespace detail

/// What charm and bottom add to an ElasticModel, whose cutoff, statistics and N_f they share.
struct HeavyQuarkModel {
  QuarkMasses masses{};                                          ///< in GeV
  detail::AnyHeavyMatrixElements matrix_elements = Combridge{};  ///< any HeavyMatrixElements
};

namespace detail {

/// The integrand of a heavy quark's rate, and the region that the cutoff allows. In units of μ².
struct HeavyIntegrand {
  ElasticModel light;
  AnyHeavyMatrixElements matrix_elements;

  double weight(Channel channel, Mandelstam reduced, double mass2) const {
    return channel_weight(light, channel, reduced,
                          matrix_elements.squared(channel, reduced, mass2));
  }

  /// The least s̃ at which |t| and |ũ| can both reach `transfer`.
  static double least_s(double transfer, double mass2) {
    return std::max(2 * transfer, transfer / 2 + std::sqrt(transfer * (transfer / 4 + mass2)));
  }

  double threshold(double mass2) const { return least_s(light.cutoff.minimum_transfer, mass2); }
};

/// k⊥², across the axis of the collision in its own frame. It is tu/s without a mass.
constexpr double kick_squared(Mandelstam reduced, double mass2) {
  const auto [s, t, u] = reduced;
  return std::max(t * (u * s - t * mass2) / (s * s), 0.0);
}

/// A parton of any mass in a plasma at rest: κ± = 2(E ± p)T/μ², and M²/μ².
struct MassiveConditions {
  double kappa_plus;
  double kappa_minus;
  double mass2;

  static MassiveConditions of(double momentum, double mass, double temperature, double mu2) {
    const double plus = std::sqrt(momentum * momentum + mass * mass) + momentum;
    const double unit = 2 * temperature / mu2;
    return {unit * plus, unit * mass * mass / plus, mass * mass / mu2};
  }

  /// For a rate, which is even in the speed: below `least_speed` it is that at this speed.
  static MassiveConditions at_energy(double energy, double mass, double temperature, double mu2,
                                     double least_speed) {
    const double momentum2 =
        std::max((energy - mass) * (energy + mass), std::pow(least_speed * mass, 2));
    return of(std::sqrt(momentum2), mass, temperature, mu2);
  }
};

}  // namespace detail
}  // namespace lbt
