#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include <lbt/core/flavour.hpp>
#include <lbt/core/units.hpp>

// When the plasma can tell two partons of a shower apart.

namespace lbt {

/// Two partons, p and p′, that may stem from one. Transverse masses are against the beam, z.
struct PartonPair {
  Flavour harder{};      ///< the one of larger transverse mass
  Flavour softer{};      ///< the other
  double harder_mt = 0;  ///< in GeV
  double softer_mt = 0;  ///< in GeV
  double theta2 = 0;     ///< θ² = 2p·p′/(m_T m_T′), which is about ΔR². It may be 0
  double virtuality = 0;  ///< Q² = 2p·p′, plus 2M² for a heavy quark and its antiquark, in GeV²
};

/// Gives the proper time after the vertex, in fm, from which a pair counts as two partons. It is
/// not negative, and may be infinite. Threads call it at the same time.
template <class R>
concept Resolution = requires(const R& resolution, const PartonPair& pair) {
  { resolution(pair) } -> std::convertible_to<double>;
};

/// A Resolution: two partons part as soon as they are formed, at τ = 2(m_T + m_T′)/Q².
struct Formation {
  /// That proper time, in fm.
  double operator()(const PartonPair& pair) const {
    return 2 * hbar_c * (pair.harder_mt + pair.softer_mt) / std::max(pair.virtuality, 1e-200);
  }
};

/// A Resolution: they part when formed, once their colour coherence is lost too: τ ≥ (12/(q̂θ²))^⅓.
class Coherence {
 public:
  /// `qhat` is in GeV²/fm. Throws InvalidValue unless it is positive.
  explicit Coherence(double qhat)
      : cube_{12 * hbar_c * hbar_c / detail::require_positive("the coherence's qhat", qhat)} {}

  /// The later of the two proper times, in fm.
  double operator()(const PartonPair& pair) const {
    return std::max(Formation{}(pair), std::cbrt(cube_ / std::max(pair.theta2, 1e-200)));
  }

 private:
  double cube_;  // τ³ at θ = 1, in fm³
};

namespace detail {
template <class R>
consteval bool explain_resolution() {
  static_assert(Resolution<R>, "a resolution needs `double operator()(const PartonPair&) const`");
  return false;
}
template <class R>
concept ExpectResolution = Resolution<R> || explain_resolution<R>();
}  // namespace detail
}  // namespace lbt
