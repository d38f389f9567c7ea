#pragma once

#include <array>
#include <cmath>
#include <string_view>
#include <utility>

#include <lbt/core/errors.hpp>
#include <lbt/medium/medium.hpp>

namespace lbt {

/// A round nucleus of density ∝ (1 + w r²/R²)/(1 + exp((r − R)/a)). The default is lead.
struct Nucleus {
  int nucleons = 208;    ///< A
  double radius = 6.62;  ///< R, in fm
  double skin = 0.546;   ///< a, in fm
  double w = 0;          ///< 0 for a plain Woods–Saxon density
  int protons = 0;       ///< Z, which Pb, Au, Xe and O need not give
};

namespace detail {
inline constexpr std::array<std::pair<std::string_view, Nucleus>, 4> known_nuclei{
    {{"Pb", {.protons = 82}},
     {"Au", {197, 6.38, 0.535, 0, 79}},
     {"Xe", {129, 5.36, 0.59, 0, 54}},
     {"O", {16, 2.608, 0.513, -0.051, 8}}}};
}  // namespace detail

/// The nucleus of this symbol: Pb, Au, Xe or O. Throws InvalidValue for any other.
inline Nucleus parse_nucleus(std::string_view symbol) {
  for (const auto& [name, nucleus] : detail::known_nuclei) {
    if (symbol == name) return nucleus;
  }
  detail::fail("unknown nucleus '", symbol, "': use Pb, Au, Xe or O");
}

/// The nucleus's Z. Throws InvalidValue if it is neither given nor known.
inline int protons_in(const Nucleus& nucleus) {
  int protons = nucleus.protons;
  for (const auto& [name, known] : detail::known_nuclei) {
    if (protons == 0 && known.nucleons == nucleus.nucleons) protons = known.protons;
  }
  if (protons > 0 && protons <= nucleus.nucleons && nucleus.nucleons < 1000) return protons;
  detail::fail("no nucleus has ", protons, " protons among ", nucleus.nucleons, " nucleons");
}

/// Two like nuclei that meet at t = 0, with their centres at x = ±b/2.
struct GlauberCollision {
  /// √s per pair of nucleons, in GeV, that the default temperature and cross section belong to.
  static constexpr double default_beam_energy = 5020;

  Nucleus nucleus{};            ///< each of the two
  double impact_parameter = 0;  ///< b, in fm
  /// In GeV, at `tau0` in the centre of a head-on Pb+Pb collision, whatever the nucleus and b.
  double temperature = 0.49;
  double tau0 = 0.6;  ///< the proper time at which the plasma starts, in fm
  double critical_temperature = default_critical_temperature;  ///< where it ends, in GeV
  double cross_section = 67.40458889847451;  ///< the nucleons' inelastic one, in mb

  /// A copy with the temperature and the cross section of this √s per pair of nucleons, in GeV.
  /// Throws InvalidValue outside 20 to 40000 GeV.
  [[nodiscard]] GlauberCollision at_beam_energy(double sqrt_s) const {
    if (!(sqrt_s >= 20 && sqrt_s <= 40000) || detail::escapes_comparison(sqrt_s)) {
      detail::fail("the beam energy must be from 20 to 40000 GeV, but is ", sqrt_s);
    }
    GlauberCollision result = *this;
    // The multiplicity per participant, ∝ T³, grows as s^0.155.
    result.temperature =
        GlauberCollision{}.temperature * std::pow(sqrt_s / default_beam_energy, 0.31 / 3);
    result.cross_section = 25 + 0.146 * std::pow(2 * std::log(sqrt_s), 2);
    return result;
  }
};

namespace detail {

inline void require_valid(const GlauberCollision& collision) {
  require_non_negative("the impact parameter", collision.impact_parameter);
  require_positive("temperature", collision.temperature);
  require_positive("tau0", collision.tau0);
  require_positive("critical temperature", collision.critical_temperature);
}

}  // namespace detail
}  // namespace lbt
