#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <numbers>

#include <lbt/core/errors.hpp>
#include <lbt/core/promises.hpp>

namespace lbt {

/// α_s for a parton of some energy in the fluid's frame, at some temperature. It is positive, and
/// never above `max_alpha_s()`. It enters the matrix elements and the Debye mass alike.
template <class C>
concept Coupling = requires(const C& coupling, double energy, double temperature) {
  { coupling.alpha_s(energy, temperature) } -> std::convertible_to<double>;
  { coupling.max_alpha_s() } -> std::convertible_to<double>;
};

namespace detail {

inline constexpr int max_flavours = 6;

inline int require_flavours(int flavours) {
  if (flavours < 0 || flavours > max_flavours) {
    fail("the number of flavours must be from 0 to ", max_flavours, ", but is ", flavours);
  }
  return flavours;
}

/// μ²/(α_s T²), from Eq. (3).
constexpr double debye_coefficient(int flavours) {
  return 4 * std::numbers::pi * (1 + flavours / 6.0);
}

}  // namespace detail

/// A Coupling that is the same at every energy and temperature, as in the paper.
class FixedCoupling {
 public:
  using Promises = lbt::Promises<FixedCoupling, Promise::runs_with_et>;

  /// Throws InvalidValue unless α_s is positive.
  explicit FixedCoupling(double alpha_s) : alpha_s_{detail::require_positive("alpha_s", alpha_s)} {}

  /// The constant, whatever the arguments.
  double alpha_s(double /*energy*/, double /*temperature*/) const { return alpha_s_; }
  double max_alpha_s() const { return alpha_s_; }  ///< The same constant.
  bool runs_with_et() const { return true; }       ///< its promise, for code that asks at run time

 private:
  double alpha_s_;
};

/// One loop at the scale Q² = 2ET: α_s = min(ceiling, 4π / (β₀ ln(Q²/Λ²))), β₀ = 11 − 2N_f/3.
class RunningCoupling {
 public:
  using Promises = lbt::Promises<RunningCoupling, Promise::runs_with_et>;

  /// Λ in GeV, the largest α_s, and N_f. Throws InvalidValue unless the first two are positive, and
  /// N_f is from 0 to 6.
  explicit RunningCoupling(double lambda = 0.2, double ceiling = 0.5, int flavours = 3)
      : lambda_{detail::require_positive("Lambda_QCD", lambda)},
        ceiling_{detail::require_positive("the ceiling of alpha_s", ceiling)},
        strength_{4 * std::numbers::pi / (11 - 2 * detail::require_flavours(flavours) / 3.0)},
        knee_{lambda * lambda / 2 * std::exp(std::min(strength_ / ceiling, 600.0))} {}

  /// One that does not run, and gives the results of a FixedCoupling. So a program can choose
  /// between the two at run time, with one type of kernel.
  static RunningCoupling fixed(double alpha_s) {
    RunningCoupling coupling{1, detail::require_positive("alpha_s", alpha_s)};
    coupling.knee_ = std::numeric_limits<double>::max();
    return coupling;
  }

  /// α_s at an energy in the fluid's frame and a temperature, both in GeV.
  double alpha_s(double energy, double temperature) const {
    if (energy * temperature < knee_) return ceiling_;
    const double logarithm = std::log(2 * energy * temperature / (lambda_ * lambda_));
    return logarithm * ceiling_ > strength_ ? strength_ / logarithm : ceiling_;
  }
  double max_alpha_s() const { return ceiling_; }  ///< The ceiling.
  bool runs_with_et() const { return true; }       ///< its promise, for code that asks at run time

 private:
  double lambda_;
  double ceiling_;
  double strength_;
  double knee_;  // the E T below which it is at its ceiling
};

/// μ² = g²T² (N_c + N_f/2)/3 of Eq. (3), in GeV². Throws InvalidValue for a negative temperature,
/// an α_s that is not positive, or an N_f outside 0 to 6.
inline double debye_mass_squared(double temperature, double alpha_s, int flavours = 3) {
  detail::require_non_negative("temperature", temperature);
  return detail::debye_coefficient(detail::require_flavours(flavours)) *
         detail::require_positive("alpha_s", alpha_s) * temperature * temperature;
}

}  // namespace lbt
