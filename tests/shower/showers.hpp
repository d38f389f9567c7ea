#pragma once

#include <array>
#include <cmath>

#include <lbt/core/parton.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

namespace lbt::test {

inline Parton parton_at(Flavour flavour, double pt, double y, double phi) {
  const double mt = std::hypot(pt, QuarkMasses{}.of(flavour));
  return {
      .flavour = flavour,
      .momentum = {mt * std::cosh(y), pt * std::cos(phi), pt * std::sin(phi), mt * std::sinh(y)}};
}

/// Three jets from one vertex, with heavy quarks, diquarks, photons and partons along the beam.
inline Event random_shower(int size, RandomStream& rng) {
  constexpr std::array codes{21, 21, 21, 21, 21, 21, 21, 21,   1, -1,
                             2,  -2, 3,  4,  -4, 5,  -5, 2101, 22};
  Event event;
  for (int i = 0; i < size; ++i) {
    const Flavour flavour{codes.at(rng() % codes.size())};
    const double pt = 0.3 * std::pow(200, uniform(rng) * uniform(rng));
    const double width = std::pow(0.01, uniform(rng));
    const double y = i % 3 * 2 - 1 + width * (uniform(rng) - 0.5);
    const double phi = i % 3 * 3.1 + width * (uniform(rng) - 0.5);
    event.push_back(parton_at(flavour, pt, y, phi));
    if (i % 17 == 5) event.back().momentum = {std::hypot(pt, QuarkMasses{}.of(flavour)), 0, 0, pt};
    event.back().position = {0.1, 0.5, -1, 0};
    event.back().formation_time = 0.1 + uniform(rng);
  }
  return event;
}

}  // namespace lbt::test
