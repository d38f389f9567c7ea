#pragma once

#include <cmath>
#include <concepts>

#include <lbt/qcd/channel.hpp>

namespace lbt {

/// The occupation f of the thermal partners at x = E/T, and its integral from x to infinity.
/// It must be smooth, and fall like e^−x.
template <class S>
concept ThermalStatistics = requires(const S& statistics, Species species, double x) {
  { statistics.occupation(species, x) } -> std::convertible_to<double>;
  { statistics.occupation_above(species, x) } -> std::convertible_to<double>;
};

/// Bose–Einstein gluons and Fermi–Dirac quarks.
struct QuantumStatistics {
  /// f = 1/(eˣ ∓ 1), at x = E/T.
  static double occupation(Species species, double x) {
    return 1 / (species == Species::gluon ? std::expm1(x) : std::exp(x) + 1);
  }
  /// The integral of f from x to infinity.
  static double occupation_above(Species species, double x) {
    // −ln(1 − e^−x) = ln(1 + f) for bosons, which is accurate at both ends.
    return std::log1p(species == Species::gluon ? occupation(species, x) : std::exp(-x));
  }
};

/// Maxwell–Boltzmann partners, with which detailed balance is exact.
struct BoltzmannStatistics {
  /// f = exp(−x), at x = E/T.
  static double occupation(Species /*species*/, double x) { return std::exp(-x); }
  /// The integral of f from x to infinity.
  static double occupation_above(Species /*species*/, double x) { return std::exp(-x); }
};

}  // namespace lbt
