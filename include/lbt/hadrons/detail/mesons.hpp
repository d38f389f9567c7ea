#pragma once

#include <array>
#include <cstddef>

#include <lbt/core/parton.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

// Hadrons that stand for one parton each. The masses are the PDG's, in GeV.

namespace lbt::detail {

inline Parton meson_for(const Parton& parton, int pdg, double mass) {
  const FourVector& p = parton.momentum;
  return {.flavour = {pdg},
          .origin = parton.origin,
          .momentum = on_shell(mass, p.px(), p.py(), p.pz()),
          .weight = parton.weight};
}

/// A pion of any charge, with the parton's three-momentum, weight and origin.
inline Parton pion_for(const Parton& parton, RandomStream& rng) {
  constexpr std::array codes{111, 211, -211};
  constexpr std::array masses{0.13498, 0.13957, 0.13957};
  const auto kind = static_cast<std::size_t>(rng() % codes.size());
  return meson_for(parton, codes[kind], masses[kind]);
}

/// The same, but a D⁰ for charm and a B⁻ for bottom.
inline Parton lightest_meson_for(const Parton& parton, RandomStream& rng) {
  if (!is_heavy_quark(parton.flavour)) return pion_for(parton, rng);
  const int sign = parton.flavour.pdg > 0 ? 1 : -1;
  return sign * parton.flavour.pdg == charm.pdg ? meson_for(parton, sign * 421, 1.86484)
                                                : meson_for(parton, sign * -521, 5.27934);
}

}  // namespace lbt::detail
