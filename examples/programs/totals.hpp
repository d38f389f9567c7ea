#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <lbt/core/event_record.hpp>
#include <lbt/measure/histograms.hpp>

namespace programs {

inline constexpr int summary_format = 4;

/// What is averaged over events.
enum Quantity : std::size_t {
  partons,
  scatterings,
  emissions,
  leading_energy_loss,
  leading_pt2,
  leading_jet_pt,
  jet_energy_loss,
  jet_energy_loss_without_negatives,
  quantity_count,
};

struct QuantityLabel {
  std::string_view key;
  std::string_view unit;
};

inline constexpr std::array<QuantityLabel, quantity_count> quantity_labels{
    {{"partons", ""},
     {"scatterings", ""},
     {"emissions", ""},
     {"leading_energy_loss", "GeV"},
     {"leading_pt2", "GeV^2"},
     {"leading_jet_pt", "GeV"},
     {"jet_energy_loss", "GeV"},
     {"jet_energy_loss_without_negatives", "GeV"}}};

/// In the order of lbt::Normalised.
inline constexpr std::array<std::string_view, 4> normalisations{"per_event", "per_trigger",
                                                                "to_unit_area", "per_entry"};

/// A mean of entries, such as v₂, may be 0 before the medium, and a subtracted yield crosses 0.
/// Their ratio then says nothing.
inline bool wants_difference(const lbt::PairedHistogram& histogram) {
  for (std::size_t bin = 0; bin < histogram.size(); ++bin) {
    const auto [mean, error] = histogram.value(lbt::Stage::before, bin);
    if (mean < -3 * error) return true;
  }
  return histogram.normalised() == lbt::Normalised::per_entry;
}

/// The sums over one event, or over many.
struct Totals {
  std::array<lbt::Mean, quantity_count> means{};
  double max_imbalance = 0;   ///< GeV, in the worst component
  double energy_removed = 0;  ///< GeV, in putting the input on shell
  double passed_through = 0;  ///< particles that cannot scatter
  double stopped_early = 0;   ///< events with plasma ahead
  double vertices_moved = 0;  ///< events to whose own vertex a drawn one was added
  double failed_fragmentations = 0;
  double scattered_showers = 0;  ///< events that branch, but whose partons share no one vertex
  double unjoined_showers = 0;   ///< those in which no two partons are joined
  double heavy_showers = 0;      ///< those that have charm or bottom, which do not scatter
  /// With nuclear densities or --focus, of every event: the weight after the medium over that
  /// before. It goes by the latter. The other means go by the former, and lack the dropped events.
  lbt::Mean nuclear_factor{};
  std::optional<lbt::PairedHistogram> jet_spectrum{};
  std::optional<lbt::PairedHistogram> particle_spectrum{};
  std::map<std::string, lbt::Histograms> analyses{};

  const lbt::Mean& of_all_events() const {
    return nuclear_factor.events() > 0 ? nuclear_factor : means[partons];
  }
  double events() const { return of_all_events().events(); }
  double quenched_events() const { return means[partons].events(); }
  /// Before the medium.
  double sum_of_weights() const { return of_all_events().sum_of_weights(); }

  /// That of the events after the medium, for each pair of nucleons, from that of p+p.
  lbt::CrossSection after_the_medium(const lbt::CrossSection& before) const {
    const auto [factor, error] = nuclear_factor.estimate();
    if (!(factor > 0)) return before;  // also while negative weights outweigh the first few events
    return {factor * before.value,
            before.error > 0 ? std::hypot(factor * before.error, error * before.value) : 0};
  }

  Totals& operator+=(const Totals& other) {
    for (std::size_t i = 0; i < quantity_count; ++i) means[i] += other.means[i];
    max_imbalance = std::max(max_imbalance, other.max_imbalance);
    energy_removed += other.energy_removed;
    passed_through += other.passed_through;
    stopped_early += other.stopped_early;
    vertices_moved += other.vertices_moved;
    failed_fragmentations += other.failed_fragmentations;
    scattered_showers += other.scattered_showers;
    heavy_showers += other.heavy_showers;
    unjoined_showers += other.unjoined_showers;
    nuclear_factor += other.nuclear_factor;
    if (jet_spectrum) *jet_spectrum += other.jet_spectrum.value();
    if (particle_spectrum) *particle_spectrum += other.particle_spectrum.value();
    for (auto& [name, histograms] : analyses) histograms += other.analyses.at(name);
    return *this;
  }

  /// Calls `visit` on each of the sums that go by the events' weights.
  template <std::invocable<lbt::Mean&> Visitor>
  void for_each_weighted(Visitor visit) {
    for (lbt::Mean& mean : means) visit(mean);
    visit(nuclear_factor);
    if (jet_spectrum) visit(*jet_spectrum);
    if (particle_spectrum) visit(*particle_spectrum);
    for (auto& [name, histograms] : analyses) visit(histograms);
  }

  /// In the order of the summary's `sums`, to which each format has added at the end.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit, int format = summary_format) {
    for (std::size_t i = 0; i < quantity_count; ++i) {
      if (i != emissions) means[i].for_each_number(visit);
    }
    for (double* number : {&max_imbalance, &energy_removed, &passed_through}) visit(*number);
    if (format == 1) return;
    means[emissions].for_each_number(visit);
    visit(stopped_early);
    if (jet_spectrum) jet_spectrum->for_each_number(visit);
    if (format == 2) return;
    for (double* number : {&vertices_moved, &failed_fragmentations}) visit(*number);
    if (particle_spectrum) particle_spectrum->for_each_number(visit);
    if (format == 3) return;
    for (auto& [name, histograms] : analyses) histograms.for_each_number(visit);
    for (double* number : {&scattered_showers, &unjoined_showers, &heavy_showers}) visit(*number);
    nuclear_factor.for_each_number(visit);
  }
};

}  // namespace programs
