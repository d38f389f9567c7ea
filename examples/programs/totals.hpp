#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <optional>
#include <string_view>
#include <vector>

#include <lbt/analysis/mean.hpp>
#include <lbt/jets/suppression.hpp>

namespace programs {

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

struct EventResult {
  double weight = 1;
  std::array<std::optional<double>, quantity_count> values{};
  double imbalance = 0;        ///< GeV, in the worst component
  double energy_removed = 0;   ///< GeV, in putting the input on shell
  double passed_through = 0;   ///< particles that cannot scatter
  bool stopped_early = false;  ///< with plasma ahead
  /// The pT of the jets for the spectrum.
  std::vector<double> vacuum_jets{};
  std::vector<double> medium_jets{};
};

struct Totals {
  std::array<lbt::Mean, quantity_count> means{};
  double max_imbalance = 0;
  double energy_removed = 0;
  double passed_through = 0;
  double stopped_early = 0;
  std::optional<lbt::Suppression> spectrum{};

  /// Without bins, it has no spectrum.
  static Totals with_bins(const lbt::Edges& jet_bins) {
    Totals totals;
    if (!jet_bins.empty()) totals.spectrum.emplace(jet_bins);
    return totals;
  }

  void add(const EventResult& event) {
    for (std::size_t i = 0; i < quantity_count; ++i) {
      if (event.values[i]) means[i].add(*event.values[i], event.weight);
    }
    max_imbalance = std::max(max_imbalance, event.imbalance);
    energy_removed += event.energy_removed;
    passed_through += event.passed_through;
    stopped_early += event.stopped_early ? 1 : 0;
    if (spectrum) spectrum->add_pt(event.vacuum_jets, event.medium_jets, event.weight);
  }

  Totals& operator+=(const Totals& other) {
    for (std::size_t i = 0; i < quantity_count; ++i) means[i] += other.means[i];
    max_imbalance = std::max(max_imbalance, other.max_imbalance);
    energy_removed += other.energy_removed;
    passed_through += other.passed_through;
    stopped_early += other.stopped_early;
    if (spectrum) *spectrum += other.spectrum.value();
    return *this;
  }

  /// The numbers that a summary of format 1 holds, in its order.
  template <std::invocable<double&> Visitor>
  void for_each_number_of_format_1(Visitor&& visit) {
    for (std::size_t i = 0; i < quantity_count; ++i) {
      if (i != emissions) means[i].for_each_number(visit);
    }
    for (double* number : {&max_imbalance, &energy_removed, &passed_through}) visit(*number);
  }

  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    for_each_number_of_format_1(visit);
    means[emissions].for_each_number(visit);
    visit(stopped_early);
    if (spectrum) spectrum->for_each_number(visit);
  }
};

}  // namespace programs
