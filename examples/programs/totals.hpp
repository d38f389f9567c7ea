#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <optional>
#include <string_view>

#include <lbt/analysis/mean.hpp>

namespace programs {

/// What is averaged over events.
enum Quantity : std::size_t {
  partons,
  scatterings,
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
     {"leading_energy_loss", "GeV"},
     {"leading_pt2", "GeV^2"},
     {"leading_jet_pt", "GeV"},
     {"jet_energy_loss", "GeV"},
     {"jet_energy_loss_without_negatives", "GeV"}}};

struct EventResult {
  double weight = 1;
  std::array<std::optional<double>, quantity_count> values{};
  double imbalance = 0;       ///< GeV, in the worst component
  double energy_removed = 0;  ///< GeV, in putting the input on shell
  double passed_through = 0;  ///< particles that are no light partons
  bool jet_changed = false;   ///< another jet leads than before
};

struct Totals {
  std::array<lbt::Mean, quantity_count> means{};
  double max_imbalance = 0;
  double energy_removed = 0;
  double passed_through = 0;

  void add(const EventResult& event) {
    for (std::size_t i = 0; i < quantity_count; ++i) {
      if (event.values[i]) means[i].add(*event.values[i], event.weight);
    }
    max_imbalance = std::max(max_imbalance, event.imbalance);
    energy_removed += event.energy_removed;
    passed_through += event.passed_through;
  }

  Totals& operator+=(const Totals& other) {
    for (std::size_t i = 0; i < quantity_count; ++i) means[i] += other.means[i];
    max_imbalance = std::max(max_imbalance, other.max_imbalance);
    energy_removed += other.energy_removed;
    passed_through += other.passed_through;
    return *this;
  }

  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    for (lbt::Mean& mean : means) mean.for_each_number(visit);
    for (double* number : {&max_imbalance, &energy_removed, &passed_through}) visit(*number);
  }
};

}  // namespace programs
