#pragma once

#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

#include <lbt/analysis/event_histogram.hpp>
#include <lbt/analysis/leading_parton.hpp>
#include <lbt/jets/jet_finder.hpp>

// Observables of the leading jet. Each takes the result of JetFinder::leading_jet once per event,
// also when it is empty, and counts constituents with their weights.

namespace lbt {

/// The initial energy minus the jet's, in GeV (Fig. 15). With no jet, all is lost.
class JetEnergyLoss : public Mean {
 public:
  /// `initial` is the parton as it set out.
  explicit JetEnergyLoss(const Parton& initial) : initial_energy_{initial.momentum.e()} {}

  /// Adds one event by its `JetFinder::leading_jet`, also if there is none.
  void add(const std::optional<Jet>& jet, double event_weight = 1) {
    Mean::add(initial_energy_ - (jet ? jet->momentum.e() : 0), event_weight);
  }

 private:
  double initial_energy_;
};

/// dN/dpT of the jet, against the initial direction (Fig. 16).
class JetBroadening : public EventHistogram<1> {
 public:
  /// `initial` is the parton as it set out, and the bins are in GeV.
  JetBroadening(const Parton& initial, const Edges& pt)
      : EventHistogram{pt}, axis_{initial.momentum} {}

  /// Adds one event by its `JetFinder::leading_jet`, also if there is none.
  void add(const std::optional<Jet>& jet, double event_weight = 1) {
    if (jet) fill(1, std::sqrt(pt2_against(jet->momentum, axis_)));
    end_event(event_weight);
  }

 private:
  FourVector axis_;
};

/// dN/dz of the constituents, with z their momentum along the jet over an energy. A jet of one
/// parton counts as just below z = 1. Subtraction can give z above 1.
class JetFragmentation : public EventHistogram<1> {
 public:
  /// z_J, over the jet's energy (Fig. 17).
  explicit JetFragmentation(const Edges& z) : EventHistogram{z} {}
  /// z₀, over the initial energy (Fig. 18).
  JetFragmentation(const Parton& initial, const Edges& z)
      : EventHistogram{z}, initial_energy_{initial.momentum.e()} {}

  /// Adds one event by its `JetFinder::leading_jet`, also if there is none.
  void add(const std::optional<Jet>& jet, double event_weight = 1) {
    if (jet) {
      const ThreeVector axis = jet->momentum.spatial().normalized();
      const double energy = initial_energy_.value_or(jet->momentum.e());
      for (const Parton& parton : jet->constituents) {
        const double z = parton.momentum.spatial().dot(axis) / energy;
        fill(parton.weight, std::abs(z - 1) < 1e-12 ? 1 - 1e-12 : z);
      }
    }
    end_event(event_weight);
  }

 private:
  std::optional<double> initial_energy_;
};

/// ρ(r) of Eq. (20), from the constituents within `radius` of the jet's axis in pseudorapidity and
/// azimuth (Fig. 19). It is a mean over jets, and its integral is 1.
class JetProfile : public EventHistogram<1> {
 public:
  /// Equal bins of r, from 0 to `radius`. Read the result with `density`.
  JetProfile(double radius, int bins) : EventHistogram{linear_edges(bins, 0, radius)} {}

  /// Adds one event's leading jet. It counts only if its net energy within the radius is positive.
  void add(const std::optional<Jet>& jet, double event_weight = 1) {
    if (!jet) return;
    double inside = 0;
    for (const Parton& parton : jet->constituents) {
      if (detail::distance(parton.momentum, jet->momentum) < edges().back()) {
        inside += parton.weight * parton.momentum.e();
      }
    }
    if (!(inside > 0)) return;
    for (const Parton& parton : jet->constituents) {
      fill(parton.weight * parton.momentum.e() / inside,
           detail::distance(parton.momentum, jet->momentum));
    }
    end_event(event_weight);
  }
};

}  // namespace lbt
