#pragma once

#include <cmath>
#include <numbers>

#include <lbt/analysis/event_histogram.hpp>
#include <lbt/analysis/leading_parton.hpp>
#include <lbt/core/parton.hpp>

// Distributions of an event's partons, each counted with its weight. "Medium partons" are those
// whose origin is not the jet.

namespace lbt {

/// dN/dE of all partons (Fig. 12).
class EnergySpectrum : public EventHistogram<1> {
 public:
  /// Bins of the energy in the lab, in GeV. Read the result with `density`.
  explicit EnergySpectrum(const Edges& energies) : EventHistogram{energies} {}

  /// Enters one event's partons, each with its weight, and closes the event.
  void add(const Event& event, double event_weight = 1) {
    for (const Parton& parton : event) fill(parton.weight, parton.momentum.e());
    end_event(event_weight);
  }
};

/// The energy of the medium partons, by distance along (z) and from (r) the line on which the
/// initial parton set out (Fig. 13).
class EnergyDensity : public EventHistogram<2> {
 public:
  /// `initial` is the parton as it set out, and the bins are in fm. Throws InvalidValue for r < 0.
  EnergyDensity(const Parton& initial, const Edges& z, const Edges& r)
      : EventHistogram{z, r},
        origin_{initial.position.spatial()},
        axis_{detail::direction_of(initial.momentum)} {
    detail::require_non_negative("the smallest radius", r.front());
  }

  /// Enters one event's partons whose origin is not the jet, and closes the event.
  void add(const Event& event, double event_weight = 1) {
    for (const Parton& parton : event) {
      if (parton.origin == Origin::jet) continue;
      const ThreeVector x = parton.position.spatial() - origin_;
      const double z = x.dot(axis_);
      fill(parton.weight * parton.momentum.e(), z, (x - z * axis_).norm());
    }
    end_event(event_weight);
  }

  /// The content over the ring's volume, in GeV/fm³.
  Estimate density(std::size_t z_bin, std::size_t r_bin) const {
    const Edges& z = edges(0);
    const Edges& r = edges(1);
    const double area = std::numbers::pi * (std::pow(r.at(r_bin + 1), 2) - std::pow(r[r_bin], 2));
    return 1 / (area * (z.at(z_bin + 1) - z[z_bin])) * content(z_bin, r_bin);
  }

 private:
  ThreeVector origin_;
  ThreeVector axis_;
};

/// dN/dφ of Eq. (18), for medium partons in a range of energy (Fig. 14). φ, from −π to π, is the
/// angle to the initial direction after projection on a plane that holds it. The plane also holds
/// the x axis, or the y axis for a parton that starts within 30° of ±x.
class ProjectedAngle : public EventHistogram<1> {
 public:
  /// `initial` is the parton as it set out. Energies are in GeV, and the bins in radians. Throws
  /// InvalidValue unless 0 ≤ `from_energy` < `to_energy`.
  ProjectedAngle(const Parton& initial, double from_energy, double to_energy, const Edges& angles)
      : EventHistogram{angles},
        from_energy_{detail::require_non_negative("the lower energy", from_energy)},
        to_energy_{to_energy},
        axis_{detail::direction_of(initial.momentum)} {
    if (!(to_energy > from_energy)) {
      detail::fail("the upper energy ", to_energy, " must exceed ", from_energy);
    }
    const ThreeVector other =
        axis_.x() * axis_.x() < 0.75 ? ThreeVector{1.0, 0.0, 0.0} : ThreeVector{0.0, 1.0, 0.0};
    side_ = (other - other.dot(axis_) * axis_).normalized();
  }

  /// Enters one event's partons whose origin is not the jet, and closes the event.
  void add(const Event& event, double event_weight = 1) {
    for (const Parton& parton : event) {
      const double energy = parton.momentum.e();
      if (parton.origin == Origin::jet || energy < from_energy_ || energy >= to_energy_) continue;
      const ThreeVector p = parton.momentum.spatial();
      fill(parton.weight, std::atan2(p.dot(side_), p.dot(axis_)));
    }
    end_event(event_weight);
  }

 private:
  double from_energy_;
  double to_energy_;
  ThreeVector axis_;
  ThreeVector side_;
};

}  // namespace lbt
