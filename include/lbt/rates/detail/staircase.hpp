#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>

#include <lbt/qcd/coupling.hpp>
#include <lbt/rates/rate_bound.hpp>

namespace lbt::detail {

/// Bounds (T p·u/E) (α_s/α_max)^power f(κ) over an Exposure, by steps that only rise. There are
/// four to an octave, and they are read from the bits of a number.
class Staircase {
 public:
  /// `f` takes κ as the p·u/T that gives it at α_max, and is smooth in its logarithm. It is looked
  /// at finely up to 2^`fine`. `power` is at least 1. An `unknown` one is also looked at
  /// every 2%, from 2⁻¹² to 2²⁴.
  template <Coupling C>
  Staircase(const C& coupling, double power, int fine, const std::function<double(double)>& f,
            bool unknown = false) {
    climb(unknown ? 15 : fine, f, unknown ? 0x1p24 : 0);
    if constexpr (Promising<C, Promise::runs_with_et>) {
      follow(power, [&](double et) { return coupling.alpha_s(et, 1) / coupling.max_alpha_s(); });
    } else {
      allow_any_coupling();
    }
  }

  double operator()(const Parton& parton, const Exposure& exposure) const {
    if (!runs_) return exposure.hottest * steps_[step_at(exposure.hardest)];
    const auto [weight, stretch] = running_[step_at(parton.momentum.e() * exposure.hottest)];
    return exposure.hottest * weight * steps_[step_at(exposure.hardest * stretch)];
  }

 private:
  static constexpr int first_octave = -3;
  static constexpr int size = 4 * (15 - first_octave);

  /// What the coupling does up to some E T.
  struct Running {
    float weight = 1;   ///< the most of (α_s/α_max)^power, counting a lower E T for less
    float stretch = 1;  ///< the most of α_max/α_s, by which κ grows
  };

  static double edge(int step) { return std::ldexp(1 + step % 4 / 4.0, first_octave + step / 4); }

  static std::int64_t step_at(double x) {
    const std::int64_t step = (std::bit_cast<std::int64_t>(x) >> 50) - 4 * (1023 + first_octave);
    return std::clamp<std::int64_t>(step, 0, size);
  }

  void climb(int fine, const std::function<double(double)>& f, double dense_until) {
    double most = 0;
    double next = 0x1p-12;
    const auto look_at = [&](double x) {
      while (next < std::min(x, dense_until))
        most = std::max(most, f(std::exchange(next, 1.02 * next)));
      return most = std::max(most, f(x));
    };
    for (int octave = -12; octave <= first_octave; octave += 3) look_at(std::ldexp(1.0, octave));
    const int fine_steps = 4 * (fine - first_octave);
    for (int step = 0; step < fine_steps; ++step) {
      steps_[step] = static_cast<float>(1.01 * look_at(edge(step + 1)));
    }
    for (int octave = fine + 1; octave <= 48; octave += octave < 16 ? 1 : 8) {
      look_at(std::ldexp(1.0, octave));
    }
    std::fill(steps_.begin() + fine_steps, steps_.end(), static_cast<float>(1.05 * most));
  }

  /// `share` is α_s/α_max at some E T.
  void follow(double power, const std::function<double(double)>& share) {
    double weight = 1;
    for (int step = 0; step <= size; ++step) {
      if (step > 1) {
        weight =
            std::max(std::pow(share(edge(step - 1)), power), weight * edge(step - 1) / edge(step));
      }
      const double least = share(step < size ? edge(step + 1) : unbounded);
      running_[step] = {static_cast<float>(weight), static_cast<float>(std::min(1 / least, 1e30))};
      runs_ = least < 1;
    }
  }

  /// A coupling that is r times below α_max multiplies κ by r, and divides the rest by at least r.
  /// So a higher step counts too, but for less.
  void allow_any_coupling() {
    double above = steps_.back();
    float next = steps_.back();
    for (int step = size; step >= 0; --step) {
      above = std::max<double>(next, above * edge(step + 1) / edge(step + 2));
      next = std::exchange(steps_[step], static_cast<float>(above));
    }
  }

  std::array<float, size + 1> steps_{};
  std::array<Running, size + 1> running_{};
  bool runs_ = false;  // else `running_` is all ones
};

}  // namespace lbt::detail
