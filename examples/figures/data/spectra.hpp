#pragma once

#include <cmath>
#include <concepts>
#include <utility>

#include "measurement.hpp"

// The two analyses that several measurements have in common.

namespace comparison {

/// The pT spectrum of anti-kT jets.
inline Analysis jet_spectrum(const lbt::Edges& pt, double radius, double max_rapidity) {
  const JetCuts cuts{radius, pt.at(0), max_rapidity};
  return {lbt::PairedHistogram{pt},
          [cuts](lbt::PairedHistogram& spectrum, lbt::Stage stage, FinalState& event) {
            for (const lbt::Jet& jet : event.jets(cuts)) spectrum.fill(stage, jet.pt());
          }};
}

/// The pT spectrum of the particles that pass a cut. Negative ones are subtracted.
template <std::predicate<const lbt::Parton&> Cut>
Analysis particle_spectrum(const lbt::Edges& pt, Cut passes) {
  return {lbt::PairedHistogram{pt},
          [passes](lbt::PairedHistogram& spectrum, lbt::Stage stage, FinalState& event) {
            for (const lbt::Parton& particle : event.particles()) {
              if (pt_of(particle) >= spectrum.edges().front() && passes(particle)) {
                spectrum.fill(stage, pt_of(particle), particle.weight);
              }
            }
          }};
}

/// As CMS counts them.
inline bool is_central_track(const lbt::Parton& particle) {
  return lbt::charge(particle.flavour) != 0 && std::abs(eta_of(particle)) < 1;
}

}  // namespace comparison
