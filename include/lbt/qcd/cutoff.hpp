#pragma once

#include <concepts>

#include <lbt/qcd/matrix_elements.hpp>

namespace lbt {

/// What makes the small-angle poles finite. Scatterings have |t| and |u| of at least
/// `minimum_transfer()` μ², and there |M|² is multiplied by the smooth `factor`.
template <class C>
concept Cutoff = requires(const C& cutoff, Mandelstam invariants) {
  { cutoff.minimum_transfer() } -> std::convertible_to<double>;
  { cutoff.factor(invariants) } -> std::convertible_to<double>;
};

/// S₂ of Eq. (2): s ≥ 2μ² and −s + μ² ≤ t ≤ −μ².
struct SharpCutoff {
  static constexpr double minimum_transfer() { return 1; }  ///< |t| and |u| are at least μ².
  static constexpr double factor(Mandelstam /*invariants*/) { return 1; }  ///< |M|² is unchanged.
};

/// Screened propagators. The amplitude gains t/(t − μ²) × u/(u − μ²), which moves the poles of any
/// matrix element from 1/t to 1/(t − μ²), and likewise in u. Every angle is allowed.
struct DebyeScreening {
  static constexpr double minimum_transfer() { return 0; }  ///< No angle is cut.
  /// The square of that gain, which multiplies |M|².
  static constexpr double factor(Mandelstam invariants) {
    const double amplitude =
        invariants.t * invariants.u / ((invariants.t - 1) * (invariants.u - 1));
    return amplitude * amplitude;
  }
};

}  // namespace lbt
