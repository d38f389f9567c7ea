#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <string_view>
#include <utility>
#include <vector>

#include <lbt/medium/grid.hpp>

namespace lbt {

/// A round nucleus of density ∝ (1 + w r²/R²)/(1 + exp((r − R)/a)). The default is lead.
struct Nucleus {
  int nucleons = 208;
  double radius = 6.62;  ///< R, in fm
  double skin = 0.546;   ///< a, in fm
  double w = 0;
};

/// The nucleus of this symbol: Pb, Au, Xe or O.
inline Nucleus parse_nucleus(std::string_view symbol) {
  constexpr std::array<std::pair<std::string_view, Nucleus>, 4> known{
      {{"Pb", {}},
       {"Au", {197, 6.38, 0.535}},
       {"Xe", {129, 5.36, 0.59}},
       {"O", {16, 2.608, 0.513, -0.051}}}};
  for (const auto& [name, nucleus] : known) {
    if (symbol == name) return nucleus;
  }
  detail::fail("unknown nucleus '", symbol, "': use Pb, Au, Xe or O");
}

/// Two like nuclei that meet at t = 0, with their centres at x = ±b/2.
struct GlauberCollision {
  Nucleus nucleus{};
  double impact_parameter = 0;  ///< b, in fm
  /// At `tau0` in the centre of a head-on Pb+Pb collision, whatever the nucleus and b. So it stands
  /// for the beam energy; the default suits 5 TeV.
  double temperature = 0.49;
  double tau0 = 0.6;
  double critical_temperature = default_critical_temperature;
};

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

/// T at τ₀ over the nodes of one frame, from T³ ∝ √(T_A T_B).
inline std::vector<double> first_temperatures(const GlauberCollision& collision,
                                              const GridAxis& axis) {
  const Thickness thickness{collision.nucleus};
  const double head_on = Thickness{Nucleus{}}(0, 0);
  const double shift = collision.impact_parameter / 2;
  std::vector<double> temperatures;
  for (std::size_t i = 0; i < axis.count; ++i) {
    for (std::size_t j = 0; j < axis.count; ++j) {
      const double overlap =
          thickness(axis.at(i) - shift, axis.at(j)) * thickness(axis.at(i) + shift, axis.at(j));
      temperatures.push_back(collision.temperature * std::cbrt(std::sqrt(overlap) / head_on));
    }
  }
  return temperatures;
}

}  // namespace detail

/// The optical overlap, with the entropy T³ ∝ √(T_A T_B), cooling as T ∝ τ^(−⅓) without transverse
/// flow. Its ProductionPoints, with the weight T⁶ ∝ T_A T_B, are the binary collisions.
inline Grid glauber_medium(const GlauberCollision& collision) {
  detail::require_non_negative("the impact parameter", collision.impact_parameter);
  detail::require_positive("temperature", collision.temperature);
  detail::require_positive("tau0", collision.tau0);
  const double critical =
      detail::require_positive("critical temperature", collision.critical_temperature);

  constexpr std::size_t cells = 64;
  const double reach = collision.nucleus.radius + 6 * collision.nucleus.skin;
  const GridAxis across{-reach, 2 * reach / cells, cells + 1};
  const std::vector<double> first = detail::first_temperatures(collision, across);
  const double hottest = *std::max_element(first.begin(), first.end());
  if (!(hottest > critical)) {
    detail::fail("at an impact parameter of ", collision.impact_parameter,
                 " fm and a temperature of ", collision.temperature,
                 " GeV, the nuclei have no overlap that is hotter than ", critical, " GeV");
  }
  const double lifetime = std::pow(hottest / critical, 3);  // in units of τ₀
  if (lifetime > 400) {
    detail::fail<LimitExceeded>("cooling from a temperature of ", collision.temperature, " to ",
                                critical,
                                " GeV takes over 400 tau0, the limit of a Glauber medium");
  }

  // Steps of τ₀/4 interpolate the cooling to 0.3%.
  const GridShape shape{
      {collision.tau0, collision.tau0 / 4, static_cast<std::size_t>(4 * (lifetime - 1)) + 2},
      across,
      across};
  std::vector<GridNode> nodes;
  nodes.reserve(shape.size());
  for (std::size_t frame = 0; frame < shape.tau.count; ++frame) {
    const double cooling = std::cbrt(collision.tau0 / shape.tau.at(frame));
    for (const double temperature : first) {
      nodes.push_back({.temperature = static_cast<float>(temperature * cooling)});
    }
  }
  return Grid{shape, std::move(nodes), critical};
}

}  // namespace lbt
