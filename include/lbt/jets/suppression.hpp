#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <lbt/analysis/edges.hpp>
#include <lbt/analysis/mean.hpp>
#include <lbt/analysis/paired_histogram.hpp>
#include <lbt/jets/jet.hpp>

// R_AA. This header does not need FastJet.

namespace lbt {

/// The pT spectra of the same events before and after the medium, and their ratio R_AA.
class Suppression {
 public:
  /// A single particle, with its signed weight.
  struct Particle {
    double pt = 0;      ///< in GeV
    double weight = 1;  ///< −1 for a negative particle
  };

  /// Bins of pT in GeV. Each holds its lower edge, and not its upper one. Throws InvalidValue
  /// unless the edges rise.
  explicit Suppression(Edges pt) : spectra_{std::move(pt)} {}

  /// Adds one event. Call it also for an event without jets. The weights are as in
  /// `PairedHistogram::end_event`.
  void add(const std::vector<Jet>& before, const std::vector<Jet>& after, double event_weight = 1,
           std::optional<double> weight_after = {}) {
    add_event(before, after, event_weight, weight_after.value_or(event_weight), [](const Jet& jet) {
      return Particle{jet.pt(), static_cast<double>(jet.sign)};
    });
  }

  /// The same from bare pT values, such as those of heavy quarks.
  void add_pt(std::span<const double> before, std::span<const double> after,
              double event_weight = 1, std::optional<double> weight_after = {}) {
    add_event(before, after, event_weight, weight_after.value_or(event_weight),
              [](double pt) { return Particle{pt}; });
  }

  /// The same from single particles, of which the negative ones are subtracted.
  void add_particles(std::span<const Particle> before, std::span<const Particle> after,
                     double event_weight = 1, std::optional<double> weight_after = {}) {
    for (const auto particles : {before, after}) {
      for (const Particle& particle : particles) detail::require_finite("weight", particle.weight);
    }
    add_event(before, after, event_weight, weight_after.value_or(event_weight),
              [](const Particle& particle) { return particle; });
  }

  /// Adds the other's events. Throws InvalidValue if the bins differ.
  Suppression& operator+=(const Suppression& other) {
    spectra_ += other.spectra_;
    return *this;
  }

  /// As `Mean::scale_weights`.
  void scale_weights(double factor) { spectra_.scale_weights(factor); }
  /// As `Mean::weigh_as_slice`.
  void weigh_as_slice(double factor) { spectra_.weigh_as_slice(factor); }

  const Edges& edges() const { return spectra_.edges(); }  ///< Those of the bins, in GeV.
  std::size_t size() const { return spectra_.size(); }  ///< The number of bins, which count from 0.

  /// dN/dpT per event before the medium, in 1/GeV, as a weighted mean over events.
  Estimate vacuum(std::size_t bin) const { return spectra_.value(Stage::before, bin); }
  /// The same after the medium.
  Estimate medium(std::size_t bin) const { return spectra_.value(Stage::after, bin); }

  /// R = Σwa/Σwb, for a jets after and b before. Both come from the same events, so the error is
  /// √(Σw²(a − Rb)²)/Σwb. A bin that was empty before the medium has none.
  std::optional<Estimate> raa(std::size_t bin) const { return spectra_.ratio(bin); }

  /// Visits the whole state, to store it or to send it. The order is part of the summary format.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    spectra_.for_each_number(visit);
  }

 private:
  template <class Items, std::invocable<const typename Items::value_type&> ToParticle>
  void add_event(const Items& before, const Items& after, double event_weight, double weight_after,
                 ToParticle to_particle) {
    for (const double weight : {event_weight, weight_after}) {
      detail::require_finite("an event weight", weight);  // a refused event leaves no entries
    }
    for (const Stage stage : {Stage::before, Stage::after}) {
      for (const auto& item : stage == Stage::before ? before : after) {
        const auto [pt, weight] = to_particle(item);
        spectra_.fill(stage, pt, weight);
      }
    }
    spectra_.end_event(event_weight, weight_after);
  }

  PairedHistogram spectra_;
};

}  // namespace lbt
