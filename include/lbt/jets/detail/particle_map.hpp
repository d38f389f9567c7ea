#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <numeric>
#include <span>
#include <vector>

#include <lbt/core/parton.hpp>

namespace lbt::detail {

/// A particle or a jet in rapidity and azimuth, to a precision that is enough to find neighbours.
struct MapPoint {
  static constexpr float pi = std::numbers::pi_v<float>;

  float pt = 0;  ///< with the sign of the weight
  float y = 0;
  float phi = 0;
  std::size_t index = 0;

  static MapPoint of(const FourVector& p, double weight = 1, std::size_t index = 0) {
    // As in FastJet, a spacelike momentum has the rapidity of a massless one.
    const double pt2 = p.px() * p.px() + p.py() * p.py();
    const double plus = p.e() + std::abs(p.pz());
    const double ratio = std::max(pt2, plus * (p.e() - std::abs(p.pz()))) / (plus * plus + 1e-300);
    const float y = std::log(static_cast<float>(std::clamp(ratio, 1e-30, 1e30))) / 2;
    return {static_cast<float>(std::clamp(weight * std::sqrt(pt2), -1e20, 1e20)),
            p.pz() > 0 ? -y : y, azimuth(p.px(), p.py()), index};
  }

  /// atan2 to 0.004, with a slope within 6%, at a fifth of its cost.
  static float azimuth(double px, double py) {
    const double x = std::abs(px);
    const double y = std::abs(py);
    const auto slope = static_cast<float>((y - x) / (y + x + 1e-300));
    const double from_y = pi / 4 - slope * (pi / 4 + 0.273F * (1 - std::abs(slope)));
    return static_cast<float>(std::copysign(pi / 2 - std::copysign(from_y, px), py));
  }

  bool is_within(float distance, const MapPoint& other) const {
    const float dphi = pi - std::abs(pi - std::abs(phi - other.phi));
    return (y - other.y) * (y - other.y) + dphi * dphi < distance * distance;
  }
};

/// The particles of an event, sorted into cells in rapidity (rows) and azimuth (columns).
class ParticleMap {
 public:
  /// `particles` are places in `event`. Cells have at least this side, which is at most 2.
  ParticleMap(const Event& event, std::span<const std::size_t> particles, float side)
      : rows_{static_cast<int>(2 * widest / side)},
        columns_{static_cast<int>(2 * MapPoint::pi / side)},
        rows_per_y_{static_cast<float>(rows_) / (2 * widest)},
        columns_per_phi_{static_cast<float>(columns_) / (2 * MapPoint::pi)},
        starts_(static_cast<std::size_t>(rows_ * columns_ + 1)),
        points_(particles.size()) {
    std::vector<MapPoint> unsorted;
    unsorted.reserve(particles.size());
    for (const std::size_t i : particles) {
      unsorted.push_back(MapPoint::of(event[i].momentum, event[i].weight, i));
    }
    for (const MapPoint& point : unsorted) ++starts_[cell_of(point)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const MapPoint& point : unsorted) points_[--starts_[cell_of(point)]] = point;
  }

  std::span<const MapPoint> points() const { return points_; }

  /// The point at these fractions of a cell's sides.
  MapPoint place(std::size_t cell, float along_y, float along_phi) const {
    const std::size_t row = cell / columns_;
    const std::size_t column = cell % columns_;
    return {0, (static_cast<float>(row) + along_y) / rows_per_y_ - widest,
            (static_cast<float>(column) + along_phi) / columns_per_phi_ - MapPoint::pi};
  }

  /// For each cell, the sum of `value` over it and its eight neighbours, less those that sum below
  /// 0.
  template <std::invocable<const MapPoint&> Value>
  std::vector<float> sums_around_cells(Value value) const {
    std::vector<float> sums(starts_.size() - 1);
    for (int row = 0; row < rows_; ++row) {
      for (int column = 0; column < columns_; ++column) {
        float sum = 0;
        for (const MapPoint& point : cell(row, column)) sum += value(point);
        if (sum <= 0) continue;
        for (int near = std::max(row - 1, 0); near <= std::min(row + 1, rows_ - 1); ++near) {
          for (const int step : {-1, 0, 1}) sums[cell_at(near, column + step)] += sum;
        }
      }
    }
    return sums;
  }

  /// The distance is below π.
  template <std::invocable<const MapPoint&> Visitor>
  void for_each_within(float distance, const MapPoint& centre, Visitor visit) const {
    const int first_column = unwrapped_column(centre.phi - distance);
    const int last_column =
        std::min(unwrapped_column(centre.phi + distance), first_column + columns_ - 1);
    const int last_row = row_of(centre.y + distance);
    for (int row = row_of(centre.y - distance); row <= last_row; ++row) {
      for (int column = first_column; column <= last_column; ++column) {
        for (const MapPoint& point : cell(row, column)) {
          if (point.is_within(distance, centre)) visit(point);
        }
      }
    }
  }

 private:
  static constexpr float widest = 6;  // rapidities beyond share the outermost rows

  /// A column may be up to one turn out of range.
  int cell_at(int row, int column) const {
    return row * columns_ + column + (column < 0 ? columns_ : 0) -
           (column >= columns_ ? columns_ : 0);
  }

  std::span<const MapPoint> cell(int row, int column) const {
    const int at = cell_at(row, column);
    return points().subspan(starts_[at], starts_[at + 1] - starts_[at]);
  }

  int row_of(float y) const {
    return std::clamp(static_cast<int>((y + widest) * rows_per_y_), 0, rows_ - 1);
  }

  int unwrapped_column(float phi) const {
    return static_cast<int>((phi + 3 * MapPoint::pi) * columns_per_phi_) - columns_;
  }

  int cell_of(const MapPoint& point) const {
    return row_of(point.y) * columns_ + std::clamp(unwrapped_column(point.phi), 0, columns_ - 1);
  }

  int rows_;
  int columns_;
  float rows_per_y_;
  float columns_per_phi_;
  std::vector<std::size_t> starts_;  // of each cell's points
  std::vector<MapPoint> points_;
};

}  // namespace lbt::detail
