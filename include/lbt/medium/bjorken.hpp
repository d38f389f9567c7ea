#pragma once

#include <algorithm>
#include <cmath>

#include <lbt/medium/detail/proper_time.hpp>
#include <lbt/medium/medium.hpp>

namespace lbt {

/// Ideal boost-invariant expansion, without end in x and y: v_z = z/t and T = T₀ (τ₀/τ)^⅓, from τ₀
/// until the critical temperature.
class Bjorken {
 public:
  using Promises = lbt::Promises<Bjorken, Promise::legs>;

  /// T₀ in GeV at τ₀ in fm. With a critical temperature of 0, the plasma never ends. Throws
  /// InvalidValue unless T₀ and τ₀ are positive.
  explicit Bjorken(double initial_temperature, double tau0 = 0.6,
                   double critical_temperature = default_critical_temperature)
      : initial_temperature_{detail::require_positive("temperature", initial_temperature)},
        tau0_{detail::require_positive("tau0", tau0)},
        last_tau_{detail::require_non_negative("critical temperature", critical_temperature) > 0
                      ? tau0 * std::pow(initial_temperature / critical_temperature, 3)
                      : HUGE_VAL} {}

  /// The plasma at (t, x, y, z), in fm.
  FluidCell at(const FourVector& position) const {
    const double tau = detail::proper_time(position);
    if (!(tau >= tau0_ && tau <= last_tau_)) return {};
    return detail::unless_lightlike(temperature_at(tau), 0, 0, position.z() / position.t());
  }

  /// When a straight path from here is in the plasma, and how hot that gets.
  Passage passage(const FourVector& position, const ThreeVector& velocity) const {
    const detail::ProperTimePath path{position, velocity.z()};
    const double tau = std::max(detail::proper_time(position), tau0_);
    return {path.time_at(tau0_), path.time_at(last_tau_), temperature_at(tau) * path.pace_at(tau),
            leg(position, velocity, 1)};
  }

  /// Bounds that hold until τ has doubled, for a parton of this energy.
  Leg leg(const FourVector& position, const ThreeVector& velocity, double energy) const {
    const detail::ProperTimePath path{position, velocity.z()};
    const auto [begin, tau, pace] = path.entry(tau0_);
    if (!(tau < last_tau_ && begin < detail::unbounded)) return {};
    const double temperature = temperature_at(tau);
    return {begin,
            path.time_at(std::min(2 * tau, last_tau_)),
            {temperature * pace, energy * pace * std::cbrt(2.0) / temperature, temperature},
            2 * tau >= last_tau_};
  }

 private:
  /// By `pow`, which takes half the time of `cbrt`.
  double temperature_at(double tau) const {
    return initial_temperature_ * std::pow(tau0_ / tau, 1.0 / 3);
  }

  double initial_temperature_;
  double tau0_;
  double last_tau_;
};

}  // namespace lbt
