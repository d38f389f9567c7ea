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
  /// `particles` are places in `event`. The radius is from 0.2 to 1.
  HardRegions(const Event& event, std::span<const std::size_t> particles, double radius,
              double min_pt)
      : radius_{static_cast<float>(radius)},
        min_pt_{static_cast<float>(std::min(min_pt, 1e20))},
        map_{event, particles, std::max(radius_, least_side)},
        chosen_(event.size()),
        claimed_(event.size()) {
    choose_around_cores();
    choose_between_cores();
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
    if (axis.pt > nearly_a_jet_) choose_surroundings(axis, 0);
  }

 private:
  static constexpr float least_side = 0.3F;  // of a cell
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
    choose_within(own_reach + std::max(0.7F * min_pt_ / pt, 0.4F) + margin, jet);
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

  /// The net pT that is not yet claimed within some radii, and where its centre is.
  MapPoint cone_around(const MapPoint& centre, float radii = 1) const {
    constexpr float turn = 2 * MapPoint::pi;
    const auto wrapped = [](float phi) {
      return phi + (phi < -MapPoint::pi ? turn : 0) - (phi > MapPoint::pi ? turn : 0);
    };
    MapPoint moments;
    float scale = 0;
    map_.for_each_within(radii * radius_, centre, [&](const MapPoint& point) {
      const float pt = unclaimed(point);
      scale += std::abs(pt);
      moments.pt += pt;
      moments.y += pt * (point.y - centre.y);
      moments.phi += pt * wrapped(point.phi - centre.phi);
    });
    if (!(moments.pt > scale / 2)) return {moments.pt, centre.y, centre.phi};
    return {moments.pt, centre.y + moments.y / moments.pt,
            wrapped(centre.phi + moments.phi / moments.pt)};
  }

  float unclaimed(const MapPoint& point) const { return claimed_[point.index] != 0 ? 0 : point.pt; }

  /// Takes a cone for a jet, whose middle then counts towards no other.
  void claim(const MapPoint& cone, float margin) {
    choose_surroundings(cone, margin);
    map_.for_each_within(0.7F * radius_, cone,
                         [&](const MapPoint& point) { claimed_[point.index] = 1; });
  }

  /// A first guess at the jets: as in anti-kT, the hardest particle left takes those within R.
  void choose_around_cores() {
    std::vector<MapPoint> hard;
    std::copy_if(map_.points().begin(), map_.points().end(), std::back_inserter(hard),
                 [&](const MapPoint& point) { return point.pt > 0.15F * min_pt_; });
    std::sort(hard.begin(), hard.end(),
              [](const MapPoint& a, const MapPoint& b) { return a.pt > b.pt; });
    for (const MapPoint& core : hard) {
      if (unclaimed(core) == 0) continue;
      const MapPoint cone = cone_around(core);
      if (cone.pt > nearly_a_jet_) claim(cone_around(cone), slack);
    }
  }

  /// A jet of two prongs, or of soft particles alone, has its axis at no hard particle. So this
  /// tries wider cones, about R/2 apart, in each cell that has enough pT in and around it.
  void choose_between_cores() {
    const int steps = radius_ < least_side ? 3 : 2;
    const auto part = [&](int step) { return static_cast<float>((step + 0.5) / steps); };
    const std::vector<float> sums =
        map_.sums_around_cells([&](const MapPoint& point) { return unclaimed(point); });
    for (std::size_t cell = 0; cell < sums.size(); ++cell) {
      for (int n = 0; n < steps * steps && sums[cell] > nearly_a_jet_; ++n) {
        const MapPoint cone =
            cone_around(map_.place(cell, part(n / steps), part(n % steps)), 1.25F);
        if (cone.pt > nearly_a_jet_) claim(cone, 0.3F);
      }
    }
  }

  /// Where a negative particle merges early and nearly cancels, what is left may point anywhere.
  void choose_cancelling_groups() {
    for (const MapPoint& negative : map_.points()) {
      if (negative.pt >= 0) continue;
      const float range = radius_ * std::min(1.3F * -negative.pt / min_pt_, 1.3F);
      // A jet with a soft core is complete later, which gives an even pair more time.
      const float even_range = std::min(4 * range, 1.3F * radius_);
      map_.for_each_within(even_range, negative, [&](const MapPoint& other) {
        const bool is_even = std::abs(other.pt + negative.pt) < 0.15F * other.pt;
        if (other.index == negative.index || !(is_even || other.is_within(range, negative))) return;
        choose(other);
        choose(negative);
      });
    }
  }

  float radius_;
  float min_pt_;
  float nearly_a_jet_ = 0.9F * min_pt_;
  ParticleMap map_;
  std::vector<std::uint8_t> chosen_;   // by place in the event
  std::vector<std::uint8_t> claimed_;  // likewise
  std::size_t size_ = 0;
};

}  // namespace lbt::detail
