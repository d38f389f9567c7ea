#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <vector>

#include <lbt/medium/collision.hpp>

namespace lbt {
namespace detail {

/// T_A(r) = ∫ dz ρ, in nucleons per fm².
class Thickness {
 public:
  explicit Thickness(const Nucleus& nucleus) : nucleus_{nucleus} {
    require_positive("the number of nucleons", nucleus.nucleons);
    require_positive("the nucleus's radius", nucleus.radius);
    require_positive("the nucleus's skin", nucleus.skin);
    require_finite("the nucleus's w", nucleus.w);
    scale_ = nucleus.nucleons /
             (4 * std::numbers::pi * integral([&](double r) { return r * r * profile(r); }));
  }

  double operator()(double x, double y) const {
    return 2 * scale_ *
           integral([&](double z) { return profile(std::sqrt(x * x + y * y + z * z)); });
  }

 private:
  double profile(double r) const {
    const double reduced = r / nucleus_.radius;
    return std::max(1 + nucleus_.w * reduced * reduced, 0.0) /
           (1 + std::exp((r - nucleus_.radius) / nucleus_.skin));
  }

  /// From 0 to far outside. For a smooth, even integrand the midpoint rule converges exponentially.
  template <std::invocable<double> Integrand>
  double integral(Integrand integrand) const {
    constexpr int steps = 64;
    const double step = (nucleus_.radius + 20 * nucleus_.skin) / steps;
    double sum = 0;
    for (int i = 0; i < steps; ++i) sum += integrand((i + 0.5) * step);
    return sum * step;
  }

  Nucleus nucleus_;
  double scale_;
};

}  // namespace detail

/// The optical Glauber model of two like nuclei, with their centres at x = ±b/2.
class NuclearOverlap {
 public:
  /// With the nucleons' inelastic cross section σ, in mb.
  NuclearOverlap(const Nucleus& nucleus, double cross_section)
      : sigma_{detail::require_positive("the nucleons' cross section", cross_section) / 10},
        reach_{nucleus.radius + 10 * nucleus.skin},
        step_{2 * reach_ / steps} {
    const detail::Thickness exact{nucleus};
    for (std::size_t i = 0; i <= steps; ++i) {
      thickness_.push_back(exact(step_ * static_cast<double>(i), 0));
      detail::require_non_negative("the nucleus's thickness", thickness_.back());
    }
  }

  /// In fm. Beyond it, a nucleus has under 10⁻⁴ of its central density.
  double reach() const { return reach_; }

  /// T_A = ∫ dz ρ at this offset from the centre of a nucleus, in nucleons per fm².
  double thickness(double x, double y) const {
    const double place = std::sqrt(x * x + y * y) / step_;
    if (!(place < steps)) return 0;
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(thickness_[below], thickness_[below + 1], place - static_cast<double>(below));
  }

  /// The nucleons per fm² that collide, of the nucleus at +b/2: P_A = T_A (1 − exp(−σ T_B)).
  /// Those of the other are at −x.
  double participant_density(double b, double x, double y) const {
    return -thickness(x - b / 2, y) * std::expm1(-sigma_ * thickness(x + b / 2, y));
  }

  /// The binary collisions per fm²: σ T_A T_B.
  double collision_density(double b, double x, double y) const {
    return sigma_ * thickness(x - b / 2, y) * thickness(x + b / 2, y);
  }

  /// N_coll = σ T_AB, the mean number of binary collisions at this b, in fm.
  double binary_collisions(double b) const {
    return integral([&](double x, double y) { return collision_density(b, x, y); });
  }

  /// N_part, the mean number of nucleons that collide, of both nuclei.
  double participants(double b) const {
    return integral([&](double x, double y) {
      return participant_density(b, x, y) + participant_density(b, -x, y);
    });
  }

 private:
  /// Of what is even in x and y, by the midpoint rule over one quadrant.
  template <std::invocable<double, double> Density>
  double integral(Density density) const {
    constexpr int cells = 32;
    const double width = reach_ / cells;
    double sum = 0;
    for (int i = 0; i < cells; ++i) {
      for (int j = 0; j < cells; ++j) sum += density((i + 0.5) * width, (j + 0.5) * width);
    }
    return 4 * sum * width * width;
  }

  static constexpr std::size_t steps = 1024;

  double sigma_;  // in fm²
  double reach_;
  double step_;
  std::vector<double> thickness_;  // by radius
};

}  // namespace lbt
