#pragma once

#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include <lbt/analysis/detail/angles.hpp>
#include <lbt/analysis/paired_histogram.hpp>
#include <lbt/jets/jet.hpp>

// The particles around a jet, as experiments measure them. Call `add` for each jet that passes your
// cuts, with the particles that count, such as the charged ones; then `end_event`. Particles count
// with their weights, and need not be the jet's constituents. This header does not need FastJet.

namespace lbt {

/// D = (1/N_jet) dN/dpT or dN/dz, of the particles within `radius` of the jet in (η, φ).
class FragmentationFunction : public PairedHistogram {
 public:
  /// What the particles are binned in.
  enum class Variable : std::uint8_t {
    pt,  ///< in GeV
    z    ///< z = pT cos ΔR/pT_jet
  };

  /// Bins of that variable. Throws InvalidValue unless the radius is positive.
  FragmentationFunction(Variable variable, Edges edges, double radius)
      : PairedHistogram{std::move(edges), Normalised::per_trigger},
        variable_{variable},
        radius_{detail::require_positive("the radius", radius)} {}

  /// Enters one jet, with the particles that count. They need not be its constituents.
  void add(Stage stage, const Jet& jet, const Event& particles) {
    add_trigger(stage, jet.sign);
    for (const Parton& particle : particles) {
      const FourVector& p = particle.momentum;
      const double r = detail::distance(p, jet.momentum);
      if (!(r < radius_)) continue;
      const double pt = p.pt();
      fill(stage, variable_ == Variable::pt ? pt : pt * std::cos(r) / jet.pt(),
           jet.sign * particle.weight);
    }
  }

 private:
  Variable variable_;
  double radius_;
};

/// ρ(ΔR): the particles' pT against their distance from the jet in (η, φ), of unit area.
///
/// The background is what lies beyond |Δη| = `sideband`: it is moved inwards by that much, and
/// subtracted. So whatever is flat in η cancels.
class JetShape : public PairedHistogram {
 public:
  /// Bins of ΔR. Throws InvalidValue if they reach into the sideband.
  explicit JetShape(Edges distance, double sideband = 1.5)
      : PairedHistogram{std::move(distance), Normalised::to_unit_area}, sideband_{sideband} {
    if (!(sideband >= edges().back())) {
      detail::fail("the sideband must start beyond the last bin, at ", edges().back(),
                   " or more, but starts at ", sideband);
    }
  }

  /// Enters one jet, with the particles that count. Include those of the sidebands.
  void add(Stage stage, const Jet& jet, const Event& particles) {
    const double eta = jet.momentum.eta();
    for (const Parton& particle : particles) {
      const FourVector& p = particle.momentum;
      const double d_eta = std::abs(p.eta() - eta);
      const double d_phi = detail::azimuth_between(p, jet.momentum);
      const double weight = jet.sign * particle.weight;
      const bool is_background = d_eta >= sideband_;
      fill(stage, std::hypot(is_background ? d_eta - sideband_ : d_eta, d_phi),
           is_background ? -weight : weight, p.pt());
    }
  }

 private:
  double sideband_;
};

/// The energy-energy correlator: the pairs of particles within `radius` of the jet, against their
/// distance in (η, φ). A pair counts with the product of its pT and its weights. It has unit area.
class EnergyCorrelator : public PairedHistogram {
 public:
  /// Bins of ΔR within a pair. Throws InvalidValue unless the radius is positive.
  EnergyCorrelator(Edges distance, double radius)
      : PairedHistogram{std::move(distance), Normalised::to_unit_area},
        radius_{detail::require_positive("the radius", radius)} {}

  /// Enters one jet, with the particles that count. They need not be its constituents.
  void add(Stage stage, const Jet& jet, const Event& particles) {
    std::vector<const Parton*> earlier;
    for (const Parton& a : particles) {
      if (!(detail::distance(a.momentum, jet.momentum) < radius_)) continue;
      for (const Parton* b : earlier) {
        fill(stage, detail::distance(a.momentum, b->momentum), jet.sign * a.weight * b->weight,
             a.momentum.pt() * b->momentum.pt());
      }
      earlier.push_back(&a);
    }
  }

 private:
  double radius_;
};

}  // namespace lbt
