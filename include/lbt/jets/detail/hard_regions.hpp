#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

#include <lbt/jets/detail/particle_map.hpp>
#include <lbt/jets/jet.hpp>

namespace lbt::detail {

/// Chooses the particles that can matter to anti-kT jets from a pT of P up.
///
/// Such a jet is complete when the clustering reaches a distance of about 1/P². Until then an
/// object takes in only what lies within R pT/P of it, so soft objects act at short range.
class HardRegions {
 public:
  /// `particles` are places in `event`. The radius is at most 1.
  HardRegions(const Event& event, std::span<const std::size_t> particles, double radius,
              double min_pt)
      : radius_{static_cast<float>(radius)},
        min_pt_{static_cast<float>(std::min(min_pt, 1e20))},
        map_{event, particles, std::max(radius_, 0.3F)},
        chosen_(event.size()) {
    choose_around_cores();
    choose_around_diffuse_spots();
    choose_cancelling_groups();
  }

  /// The number of particles to cluster.
  std::size_t size() const { return size_; }

  /// Their places, in the event's order.
  std::vector<std::size_t> particles() const {
    std::vector<std::size_t> places;
    places.reserve(size_);
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      if (chosen_[i] != 0) places.push_back(i);
    }
    return places;
  }

  /// Makes room around a jet that was found. If that adds particles, it is not yet to be trusted.
  void choose_around(const Jet& jet) {
    const MapPoint axis = MapPoint::of(jet.momentum);
    const auto is_core = [&](const Parton& parton) {
      const FourVector p = parton.weight * parton.momentum;
      return p.e() > 0 && p.px() * p.px() + p.py() * p.py() > 0.04 * min_pt_ * min_pt_;
    };
    // A jet of soft particles grows by chance, and a far neighbour can turn its course.
    const bool diffuse = axis.pt > 0.8F * min_pt_ &&
                         std::none_of(jet.constituents.begin(), jet.constituents.end(), is_core);
    choose_within(diffuse ? 3 : own_reach, axis);
    if (axis.pt > 0.99F * min_pt_) choose_surroundings(axis, 0);
  }

 private:
  // In units of R:
  static constexpr float own_reach = 1.1F;  // what a jet takes in itself, as its axis moves
  static constexpr float slack = 0.12F;     // for a first guess that misses the axis

  void choose(const MapPoint& point) {
    size_ += 1U - chosen_[point.index];
    chosen_[point.index] = 1;
  }

  void choose_within(float radii, const MapPoint& centre) {
    map_.for_each_within(radii * radius_, centre, [&](const MapPoint& point) { choose(point); });
  }

  /// For a jet that must be exact: all that a neighbour or a second prong could bring or steal.
  void choose_surroundings(const MapPoint& jet, float margin) {
    const float pt = std::max(jet.pt, min_pt_);
    choose_within(own_reach + 0.7F * min_pt_ / pt + margin, jet);
    // Until its prongs have joined, a jet is hardly stronger than its hardest particle.
    float strength = pt / 10;
    map_.for_each_within(radius_, jet, [&](const MapPoint& point) {
      strength = std::clamp(2 * point.pt, strength, pt);
    });
    map_.for_each_within((1.8F + margin) * radius_, jet, [&](const MapPoint& point) {
      const float share = (1 + margin) * point.pt / strength;
      if (share > 0.05F) choose_within(std::min(5 * share, own_reach), point);
    });
  }

  /// The net pT within R, and where its centre is.
  MapPoint cone_around(const MapPoint& centre) const {
    constexpr float turn = 2 * MapPoint::pi;
    const auto wrapped = [](float phi) {
      return phi + (phi < -MapPoint::pi ? turn : 0) - (phi > MapPoint::pi ? turn : 0);
    };
    MapPoint moments;
    float scale = 0;
    map_.for_each_within(radius_, centre, [&](const MapPoint& point) {
      scale += std::abs(point.pt);
      moments.pt += point.pt;
      moments.y += point.pt * (point.y - centre.y);
      moments.phi += point.pt * wrapped(point.phi - centre.phi);
    });
    if (!(moments.pt > scale / 2)) return {moments.pt, centre.y, centre.phi};
    return {moments.pt, centre.y + moments.y / moments.pt,
            wrapped(centre.phi + moments.phi / moments.pt)};
  }

  /// A first guess at the jets: as in anti-kT, the hardest particle left takes those within R.
  void choose_around_cores() {
    std::vector<MapPoint> hard;
    std::copy_if(map_.points().begin(), map_.points().end(), std::back_inserter(hard),
                 [&](const MapPoint& point) { return point.pt > 0.1F * min_pt_; });
    std::sort(hard.begin(), hard.end(),
              [](const MapPoint& a, const MapPoint& b) { return a.pt < b.pt; });
    while (!hard.empty()) {
      MapPoint cone = cone_around(hard.back());
      hard.pop_back();
      if (cone.pt < 0.4F * min_pt_) continue;
      cone = cone_around(cone);
      std::erase_if(hard, [&](const MapPoint& point) { return point.is_within(radius_, cone); });
      if (cone.pt < 0.55F * min_pt_) continue;
      choose_within(own_reach + slack, cone);
      if (cone.pt > 0.9F * min_pt_) choose_surroundings(cone, slack);
    }
  }

  /// The net pT in a cell that is not yet chosen, or 0 if that is negative.
  float left_in(int row, int column) const {
    if (row < 0 || row >= map_.rows()) return 0;
    float sum = 0;
    for (const MapPoint& point : map_.cell(row, column)) {
      sum += chosen_[point.index] != 0 ? 0 : point.pt;
    }
    return std::max(sum, 0.0F);
  }

  bool may_hide_a_jet(int row, int column) const {
    const float limit = 0.7F * min_pt_;
    if (left_in(row, column) < limit / 9) return false;
    float sum = 0;
    for (int n = 0; n < 9; ++n) sum += left_in(row + n / 3 - 1, column + n % 3 - 1);
    return sum >= limit;
  }

  /// Soft particles alone can make a jet. It lies within 3 × 3 cells, of which one is well filled.
  void choose_around_diffuse_spots() {
    const auto by_pt_left = [&](const MapPoint& a, const MapPoint& b) {
      return (chosen_[a.index] != 0 ? 0 : a.pt) < (chosen_[b.index] != 0 ? 0 : b.pt);
    };
    for (int row = 0; row < map_.rows(); ++row) {
      for (int column = 0; column < map_.columns(); ++column) {
        const std::span<const MapPoint> cell = map_.cell(row, column);
        while (!cell.empty() && may_hide_a_jet(row, column)) {
          const MapPoint& hardest = *std::max_element(cell.begin(), cell.end(), by_pt_left);
          choose(hardest);
          choose_within(own_reach + slack, hardest);
        }
      }
    }
  }

  /// Where a negative particle merges early and nearly cancels, what is left may point anywhere.
  void choose_cancelling_groups() {
    for (const MapPoint& negative : map_.points()) {
      if (negative.pt >= 0) continue;
      const float range = radius_ * std::min(1.3F * -negative.pt / min_pt_, 1.3F);
      map_.for_each_within(range, negative, [&](const MapPoint& other) {
        if (other.index == negative.index) return;
        choose(other);
        choose(negative);
      });
    }
  }

  float radius_;
  float min_pt_;
  ParticleMap map_;
  std::vector<std::uint8_t> chosen_;  // by place in the event
  std::size_t size_ = 0;
};

}  // namespace lbt::detail
