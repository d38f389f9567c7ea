#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include <lbt/core/detail/octave_bins.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/random/detail/alias_tables.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/scattering/detail/cell_bounds.hpp>

namespace lbt::detail {

/// An envelope over channel, s and t, for one pair of incident and partner species.
///
/// In units of μ², let d be the excess of s over its threshold, δ that of min(|t|, |u|) over its
/// minimum, and a the scale of the poles. The variable r in δ = ad(1 − r)/(2a + rd) flattens them:
///
///     ds dt weight/s ∝ d(d²) dr H,     H = weight (a + δ)² / ((2a + d) s),
///
/// with H nearly constant. The envelope is constant on cells in (channel, hemisphere, d, r).
class InvariantEnvelope {
 public:
  static constexpr int highest_octave = 42;  // of d

  struct Cell {
    double r_from;
    double r_width;
    CellBounds bounds;
    Channel channel;
    std::uint8_t backward;  ///< 1 where |u| < |t|
  };

  InvariantEnvelope(const ElasticModel& model, Species incident, Species partner)
      : minimum_transfer_{model.cutoff.minimum_transfer},
        scale_{pole_scale(model)},
        channels_{channels_of(incident, partner)},
        cells_per_slice_{channels_.size() * 2 * angle_bins},
        excess_bins_{lowest_kappa_octave(model), highest_octave},
        aliases_{cells_per_slice_} {
    double area = 0;
    for (std::size_t slice = 0; slice <= excess_bins_.size(); ++slice) {
      const double from = slice == 0 ? 0 : excess_bins_.edge(slice - 1);
      const double to = excess_bins_.edge(slice);
      const double height = add_cells(model, from, to);
      slices_.push_back({area, from * from, height, height > 0 ? 1 / height : 0});
      area += height * (to * to - from * from);
    }
    slices_.push_back({HUGE_VAL, 0, 0, 0});  // ends every search

    guide_.push_back(0);
    for (std::size_t bin = 0; bin < area_bins_.size(); ++bin) {
      guide_.push_back(static_cast<std::uint16_t>(search(guide_.back(), area_bins_.edge(bin))));
    }
  }

  /// ∫ d(d²) dr of the envelope, summed over channels, for d up to `excess`.
  double area_below(double excess) const {
    const std::size_t bin = excess_bins_.index(excess);
    const Slice& slice = slices_[bin < excess_bins_.size() ? bin + 1 : 0];
    return slice.area_below + slice.height * (excess * excess - slice.from2);
  }

  /// The slice in d where the envelope's area reaches `area`.
  std::size_t slice_at(double area) const {
    const std::size_t bin = area_bins_.index(area);
    return search(guide_[bin < area_bins_.size() ? bin + 1 : 0], area);
  }

  /// Chooses a cell of that slice by `bits`.
  const Cell& draw_cell(std::size_t slice, std::uint64_t bits) const {
    return cells_[slice * cells_per_slice_ + aliases_.draw(slice, bits)];
  }

  /// d at `area`, which lies in `slice`.
  double excess_at(std::size_t slice, double area) const {
    const Slice& at = slices_[slice];
    return std::sqrt(at.from2 + (area - at.area_below) * at.inverse_height);
  }

  /// The invariants at `place`, from 0 to 1, across the cell's range in r.
  Mandelstam invariants(const Cell& cell, double excess, double place) const {
    const double r = cell.r_from + place * cell.r_width;
    const double transfer = scale_ * excess * (1 - r) / (2 * scale_ + r * excess);
    // Arithmetic in place of a branch on `backward`, which would be mispredicted.
    const double backward = cell.backward;
    const double signed_transfer = (1 - 2 * backward) * transfer;
    return {2 * minimum_transfer_ + excess,
            -(minimum_transfer_ + (backward * excess + signed_transfer)),
            -(minimum_transfer_ + ((1 - backward) * excess - signed_transfer))};
  }

  /// H
  static double density(const ElasticModel& model, Channel channel, Mandelstam invariants) {
    const double minimum = model.cutoff.minimum_transfer;
    const double pole = pole_scale(model) - std::max(invariants.t, invariants.u) - minimum;
    return channel_weight(model, channel, invariants) * pole * pole /
           ((2 * pole_scale(model) + invariants.s - 2 * minimum) * invariants.s);
  }

 private:
  static constexpr std::size_t angle_bins = 8;

  /// All cells of one bin in d.
  struct Slice {
    double area_below;
    double from2;
    double height;
    double inverse_height;
  };

  static std::vector<Channel> channels_of(Species incident, Species partner) {
    std::vector<Channel> found;
    for (const Channel channel : channels) {
      if (incident_species(channel) == incident && partner_species(channel) == partner) {
        found.push_back(channel);
      }
    }
    return found;
  }

  /// Adds the cells of one slice, and returns their summed height.
  double add_cells(const ElasticModel& model, double from, double to) {
    // Cells are equal steps in ln(a + δ), from 90° to the pole. Their bounds are found in pieces,
    // over each of which a + δ changes by at most 1.8.
    const double range = std::log1p(to / (2 * scale_));
    const auto pieces = static_cast<std::size_t>(std::ceil(range / angle_bins / std::log(1.8)));
    std::vector<double> edges(angle_bins * pieces + 1, 1.0);
    for (std::size_t i = 0; i < angle_bins * pieces; ++i) {
      edges[i] =
          2 * scale_ *
          std::expm1(range * static_cast<double>(i) / static_cast<double>(angle_bins * pieces)) /
          to;
    }

    std::vector<double> weights;
    for (const Channel channel : channels_) {
      for (std::size_t i = 0; i < 2 * angle_bins; ++i) {
        const auto between = [&](std::size_t first, std::size_t last) {
          return Cell{edges[first],
                      edges[last] - edges[first],
                      {},
                      channel,
                      static_cast<std::uint8_t>(i % 2)};
        };
        const std::size_t first = i / 2 * pieces;
        Cell& cell = cells_.emplace_back(between(first, first + pieces));
        for (std::size_t k = first; k < first + pieces; ++k) {
          const CellBounds bounds = bound_cell([&, piece = between(k, k + 1)](double x, double y) {
            return density(model, channel, invariants(piece, from + x * (to - from), y));
          });
          cell.bounds = k == first ? bounds : joined(cell.bounds, bounds);
        }
        weights.push_back(cell.bounds.upper * cell.r_width);
      }
    }
    aliases_.append(weights);
    return std::accumulate(weights.begin(), weights.end(), 0.0);
  }

  /// The guide leaves at most one step as a rule, taken without a branch.
  std::size_t search(std::size_t slice, double area) const {
    slice += static_cast<std::size_t>(area >= slices_[slice + 1].area_below);
    while (area >= slices_[slice + 1].area_below) ++slice;
    return slice;
  }

  double minimum_transfer_;
  double scale_;
  std::vector<Channel> channels_;
  std::size_t cells_per_slice_;
  OctaveBins<2> excess_bins_;
  OctaveBins<2> area_bins_{-128, 128};
  std::vector<Slice> slices_;
  std::vector<std::uint16_t> guide_;  // from the bin of an area to the first slice it can lie in
  std::vector<Cell> cells_;
  AliasTables aliases_;
};

}  // namespace lbt::detail
