#pragma once

#include <concepts>

#include <lbt/qcd/channel.hpp>

namespace lbt {

/// s = (p_a + p_b)², t = (p_a − p_c)² and u = (p_a − p_d)², in units of the squared Debye mass.
struct Mandelstam {
  double s;  ///< positive
  double t;  ///< negative
  double u;  ///< negative, and −s − t
};

/// |M|²/g⁴, averaged over initial and summed over final spin and colour, for one final flavour and
/// without the ½ for identical products.
///
/// It must be finite and not negative, grow no faster than s²/t² or s²/u², and be smooth on the
/// scale of 20% in s and a factor of two in t and u: the samplers find their envelopes on a grid.
template <class M>
concept MatrixElements = requires(const M& squared, Channel channel, Mandelstam invariants) {
  { squared(channel, invariants) } -> std::convertible_to<double>;
};

/// The full leading-order set for massless partons.
struct LeadingOrder {
  /// |M|²/g⁴, as MatrixElements states. Zero for the channels of heavy quarks.
  constexpr double operator()(Channel channel, Mandelstam invariants) const {
    const auto [s, t, u] = invariants;
    const double s2 = s * s;
    const double t2 = t * t;
    const double u2 = u * u;
    switch (channel) {
      case Channel::gg_gg:
        return 9.0 / 2 * (3 - t * u / s2 - s * u / t2 - s * t / u2);
      case Channel::gg_qqbar:
        return (t2 + u2) * (1 / (6 * t * u) - 3 / (8 * s2));
      case Channel::gq_gq:
      case Channel::qg_qg:
        return (s2 + u2) * (1 / t2 - 4 / (9 * s * u));
      case Channel::qqp_qqp:
        return 4.0 / 9 * (s2 + u2) / t2;
      case Channel::qq_qq:
        return 4.0 / 9 * ((s2 + u2) / t2 + (s2 + t2) / u2) - 8.0 / 27 * s2 / (t * u);
      case Channel::qqbar_qpqpbar:
        return 4.0 / 9 * (t2 + u2) / s2;
      case Channel::qqbar_qqbar:
        return 4.0 / 9 * ((s2 + u2) / t2 + (t2 + u2) / s2) - 8.0 / 27 * u2 / (s * t);
      case Channel::qqbar_gg:
        return (t2 + u2) * (32 / (27 * t * u) - 8 / (3 * s2));
      default:
        return 0;
    }
  }
};

namespace detail {

constexpr double casimir(Species species) {
  return species == Species::gluon ? 3 : 4.0 / 3;
}

/// C_ab of Eq. (6): 9/4, 1 and 4/9.
constexpr double colour_factor(Species a, Species b) {
  return casimir(a) * casimir(b) / 4;
}

}  // namespace detail

/// Eq. (6) at every angle: |M|²/g⁴ = 2 C_ab s²/t², and no change of flavour.
struct SmallAngle {
  /// |M|²/g⁴, as MatrixElements states. Identical products have the pole in u too.
  constexpr double operator()(Channel channel, Mandelstam invariants) const {
    if (channel == Channel::gg_qqbar || channel == Channel::qqbar_qpqpbar ||
        channel == Channel::qqbar_gg) {
      return 0;
    }
    const auto [s, t, u] = invariants;
    const bool identical = channel == Channel::gg_gg || channel == Channel::qq_qq;
    const double poles = 1 / (t * t) + (identical ? 1 / (u * u) : 0);
    return 2 * detail::colour_factor(incident_species(channel), partner_species(channel)) * s * s *
           poles;
  }
};

}  // namespace lbt
