#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include <lbt/core/detail/octave_bins.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/detail/alias_tables.hpp>
#include <lbt/scattering/detail/cell_bounds.hpp>
#include <lbt/scattering/detail/invariant_envelope.hpp>

namespace lbt::detail {

/// An envelope over the partner's species and energy, for one incident species.
///
/// Let ρ be the excess of E₂/T over the least that the cutoff allows. Then s can pass its threshold
/// by up to κρ, so the density of ρ is f(E₂) × the area of the InvariantEnvelope below κρ. The
/// envelope is constant on cells in (species, ρ), and has one table for each bin in κ.
class PartnerEnvelope {
 public:
  static constexpr int highest_octave = InvariantEnvelope::highest_octave - 6;  // of κ, as ρ < 2⁶
  static constexpr std::size_t energy_bins = 64;
  static constexpr std::size_t cell_count = 2 * energy_bins;

  PartnerEnvelope(const ElasticModel& model, Species incident)
      : kappa_bins_{lowest_kappa_octave(model), highest_octave},
        invariants_{{{model, incident, Species::gluon}, {model, incident, Species::quark}}} {
    for (std::size_t table = 0; table < kappa_bins_.size(); ++table) add_table(model, table);
  }

  std::size_t table_at(double kappa) const { return kappa_bins_.index(kappa); }

  bool has_phase_space(double kappa) const {
    if (table_at(kappa) < kappa_bins_.size()) [[likely]] {
      return is_open_[table_at(kappa)] != 0;
    }
    if (kappa >= 0 && kappa < kappa_bins_.edge(0)) return false;
    fail("4ET/mu^2 must be from 0 to 2^", highest_octave, " to scatter, but is ", kappa);
  }

  std::size_t draw_cell(std::size_t table, std::uint64_t bits) const {
    return aliases_.draw(table, bits);
  }

  const CellBounds& bounds(std::size_t table, std::size_t cell) const {
    return bounds_[table * cell_count + cell];
  }

  /// The envelope of the next step, for this cell's partner.
  const InvariantEnvelope& invariants(std::size_t cell) const {
    return invariants_[cell / energy_bins];
  }

  /// ρ at `place`, from 0 to 1, across the cell.
  static double rho(std::size_t cell, double place) {
    const std::size_t bin = cell % energy_bins;
    return edges_[bin] + place * (edges_[bin + 1] - edges_[bin]);
  }

  /// The density of ρ, times a function of κ alone that keeps it steady across a bin in κ.
  double density(const ElasticModel& model, std::size_t cell, double kappa, double rho) const {
    const double least = threshold(model) / kappa;
    return model.statistics.occupation(static_cast<Species>(cell / energy_bins), least + rho) *
           std::exp(least) * invariants(cell).area_below(kappa * rho) / (kappa * kappa);
  }

 private:
  /// Narrow bins where E₂² f(E₂) is large, and wide ones in its tail.
  static constexpr std::array<double, energy_bins + 1> edges_ = [] {
    std::array<double, energy_bins + 1> edges{};
    for (std::size_t i = 0; i <= energy_bins; ++i) {
      edges[i] = 4.0 * static_cast<double>(i) / static_cast<double>(energy_bins + 4 - i);
    }
    return edges;
  }();

  void add_table(const ElasticModel& model, std::size_t table) {
    std::array<double, cell_count> weights{};
    for (std::size_t cell = 0; cell < cell_count; ++cell) {
      bounds_.push_back(bound_cell([&](double x, double y) {
        const double kappa = std::lerp(kappa_bins_.edge(table), kappa_bins_.edge(table + 1), x);
        return density(model, cell, kappa, rho(cell, y));
      }));
      weights[cell] = bounds_.back().upper * (rho(cell, 1) - rho(cell, 0));
    }
    aliases_.append(weights);
    is_open_.push_back(*std::max_element(weights.begin(), weights.end()) > 0 ? 1 : 0);
  }

  OctaveBins<1> kappa_bins_;
  std::array<InvariantEnvelope, 2> invariants_;
  AliasTables aliases_{cell_count};
  std::vector<CellBounds> bounds_;
  std::vector<char> is_open_;
};

}  // namespace lbt::detail
