#pragma once

#include <cmath>

#include <lbt/core/event_record.hpp>
#include <lbt/medium/centrality.hpp>

// What an event file says of a collision of nuclei.

namespace lbt {

/// What an event file says of this collision. It is by the optical Glauber model, so its numbers
/// are the means at that impact parameter, which lies along x. It takes some milliseconds.
inline HeavyIon heavy_ion_of(const GlauberCollision& collision) {
  const double b = collision.impact_parameter;
  const NuclearOverlap overlap{collision.nucleus, collision.cross_section};
  const Centrality all{
      {.nucleus = collision.nucleus, .cross_section = collision.cross_section}, 0, 100};
  // An event with a hard process has had one collision at least.
  const auto whole = [](double mean) { return static_cast<int>(std::lround(std::max(mean, 1.0))); };
  return {b,
          all.percentile(b),
          0,
          whole(overlap.participants(b) / 2),
          whole(overlap.binary_collisions(b)),
          collision.cross_section};
}

/// The nucleus whose nucleons each have the momentum of a proton or neutron beam. Any other beam
/// stays as it is.
inline Beam beam_of(const Nucleus& nucleus, const Beam& nucleon) {
  if (nucleon.flavour.pdg != 2212 && nucleon.flavour.pdg != 2112) return nucleon;
  return {{1'000'000'000 + 10'000 * protons_in(nucleus) + 10 * nucleus.nucleons},
          nucleus.nucleons * nucleon.momentum};
}

}  // namespace lbt
