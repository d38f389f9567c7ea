#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <numbers>

#include <lbt/core/errors.hpp>
#include <lbt/core/units.hpp>

namespace lbt {

/// The pressure P, in GeV/fm³, and the entropy density s = dP/dT, in 1/fm³, at a temperature in
/// GeV. Both are positive and rise with it. The energy density is e = Ts − P, and sound is no
/// faster than in a conformal gas.
template <class E>
concept EquationOfState = requires(const E& matter, double temperature) {
  { matter.pressure(temperature) } -> std::convertible_to<double>;
  { matter.entropy_density(temperature) } -> std::convertible_to<double>;
};

namespace detail {
template <class E>
consteval bool explain_equation_of_state() {
  constexpr bool has_pressure = requires(const E& matter) {
    1.0 * matter.pressure(1.0);
  };
  static_assert(has_pressure,
                "an equation of state needs `double pressure(double temperature) const`");
  static_assert(!has_pressure,
                "an equation of state needs `double entropy_density(double temperature) const`");
  return false;
}
template <class E>
concept ExpectEquationOfState = EquationOfState<E> || explain_equation_of_state<E>();
}  // namespace detail

/// Massless particles: P = g π² T⁴/90, and e = 3P.
class ConformalGas {
 public:
  /// The default g counts gluons and three flavours of quarks.
  explicit ConformalGas(double degrees_of_freedom = 47.5)
      : scale_{detail::require_positive("the degrees of freedom", degrees_of_freedom) *
               std::numbers::pi * std::numbers::pi / (90 * hbar_c * hbar_c * hbar_c)} {}

  /// P in GeV/fm³, at a temperature in GeV.
  double pressure(double temperature) const {
    return temperature * entropy_density(temperature) / 4;
  }
  /// s = dP/dT, in 1/fm³.
  double entropy_density(double temperature) const {
    return 4 * scale_ * temperature * temperature * temperature;
  }

 private:
  double scale_;
};

/// HotQCD's fit to lattice QCD with 2 + 1 flavours (arXiv:1407.6387). Below 0.1 GeV, P/T⁴ is held
/// constant.
class LatticeQcd {
 public:
  /// P in GeV/fm³, at a temperature in GeV.
  double pressure(double temperature) const {
    return fit(temperature).value * temperature * cube(temperature / hbar_c);
  }
  /// s = dP/dT, in 1/fm³.
  double entropy_density(double temperature) const {
    const auto [value, exponent] = fit(temperature);
    return (4 + exponent) * value * cube(temperature / hbar_c);
  }

 private:
  struct Fit {
    double value;     ///< P/T⁴
    double exponent;  ///< its d ln/d ln T
  };

  static double cube(double x) { return x * x * x; }

  static Fit fit(double temperature) {
    constexpr double coldest = 0.1;
    constexpr double ideal = 95 * std::numbers::pi * std::numbers::pi / 180;
    const double t = std::max(temperature, coldest) / 0.154;
    const double r = 1 / t;
    const double step = std::tanh(3.8706 * (t - 0.9761));
    const double above = ideal + r * (-8.7704 + r * (3.92 + r * r * 0.3419));
    const double below = 1 + r * (-1.26 + r * (0.8425 - r * r * 0.0475));
    const double exponent = 3.8706 * t * (1 - step) -
                            r * (-8.7704 + r * (2 * 3.92 + r * r * 4 * 0.3419)) / above +
                            r * (-1.26 + r * (2 * 0.8425 - r * r * 4 * 0.0475)) / below;
    return {(1 + step) / 2 * above / below, temperature < coldest ? 0 : exponent};
  }
};

}  // namespace lbt
