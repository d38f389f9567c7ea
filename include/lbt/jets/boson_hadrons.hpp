#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <utility>

#include <lbt/analysis/detail/angles.hpp>
#include <lbt/analysis/paired_histogram.hpp>
#include <lbt/jets/jet.hpp>

// This header does not need FastJet.

namespace lbt {

/// The particles for each Z, W or photon, against their distance from it, less their mean over the
/// azimuth. So whatever does not know the boson's direction cancels, as with mixed events, and the
/// diffusion wake shows as a dip on the boson's side.
///
/// Both signs of the distance share a bin, which holds their average: it is the density in the
/// signed distance.
class BosonHadrons : public PairedHistogram {
 public:
  /// The distance from the boson that is binned.
  enum class Variable : std::uint8_t {
    azimuth,   ///< |Δφ|, from 0 to π
    rapidity,  ///< |Δy| = |η − y_boson|, on the boson's side, |Δφ| < π/2
  };

  /// Bins of that distance. Throws InvalidValue if they start below 0.
  BosonHadrons(Variable variable, Edges distance)
      : PairedHistogram{std::move(distance), Normalised::per_trigger}, variable_{variable} {
    if (edges().front() < 0)
      detail::fail("the bins must start at 0 or more, not ", edges().front());
  }

  /// Call it for each boson that passes your cuts, with the particles that count.
  void add(Stage stage, const FourVector& boson, const Event& particles) {
    constexpr double pi = std::numbers::pi;
    add_trigger(stage);
    double all = 0;
    for (const Parton& particle : particles) {
      const double phi = detail::azimuth_between(particle.momentum, boson);
      const double weight = particle.weight / 2;
      if (variable_ == Variable::azimuth) {
        fill(stage, std::min(phi, pi - 1e-12), weight);
        all += weight;
      } else {  // half of the mean lies on the boson's side
        fill(stage, std::abs(particle.momentum.eta() - rapidity(boson)),
             phi < pi / 2 ? weight / 2 : -weight / 2);
      }
    }
    for (std::size_t bin = 0; bin < size() && edges()[bin] < pi; ++bin) {
      fill(stage, edges()[bin], -all * (std::min(edges()[bin + 1], pi) - edges()[bin]) / pi);
    }
  }

 private:
  Variable variable_;
};

}  // namespace lbt
