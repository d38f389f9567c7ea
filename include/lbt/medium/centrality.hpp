#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include <lbt/medium/overlap.hpp>

namespace lbt {

/// A class of collisions: a range of the inelastic cross section, in percent from b = 0 up.
///
/// At the impact parameter b, two nuclei have N = σ T_AB binary collisions, and collide
/// inelastically with the chance 1 − exp(−N).
class Centrality {
 public:
  /// The class takes the place of the collision's impact parameter, which must be left at 0. Throws
  /// InvalidValue if it is not, and unless 0 ≤ `from_percent` < `to_percent` ≤ 100.
  Centrality(const GlauberCollision& collision, double from_percent, double to_percent)
      : collision_{collision}, width_{to_percent - from_percent} {
    if (!(from_percent >= 0 && from_percent < to_percent && to_percent <= 100) ||
        detail::escapes_comparison(from_percent + to_percent)) {
      detail::fail("a centrality class must rise within 0 to 100%, but is ", from_percent, "-",
                   to_percent);
    }
    if (collision.impact_parameter != 0) {
      detail::fail("a centrality class chooses its own impact parameters, but ",
                   collision.impact_parameter, " fm was given too");
    }
    const NuclearOverlap overlap{collision.nucleus, collision.cross_section};
    step_ = 2 * overlap.reach() / rings;
    for (std::size_t ring = 0; ring < rings; ++ring) {
      const double b = step_ * (static_cast<double>(ring) + 0.5);
      const double collisions = overlap.binary_collisions(b);
      inelastic_.push_back(inelastic_.back() - b * std::expm1(-collisions));
      binary_.push_back(binary_.back() + b * collisions);
    }
    const double total = detail::require_positive("the nuclei's cross section", inelastic_.back());
    from_ = place_of(inelastic_, from_percent / 100 * total);
    to_ = place_of(inelastic_, to_percent / 100 * total);

    // A class within one ring has that ring's mean, however narrow it is.
    const double first = std::min(std::floor(from_), rings - 1.0);
    const auto [low, high] = to_ > first + 1 ? std::pair{from_, to_} : std::pair{first, first + 1};
    mean_ = (value_at(binary_, high) - value_at(binary_, low)) /
            (value_at(inelastic_, high) - value_at(inelastic_, low));
    detail::require_positive("the class's mean number of binary collisions", mean_);
  }

  const GlauberCollision& collision() const { return collision_; }  ///< As given, with b = 0.

  /// The class's least b, in fm.
  double min_impact_parameter() const { return impact_parameter_at(from_); }
  /// Its largest b, in fm. At 100% it is twice the NuclearOverlap's reach.
  double max_impact_parameter() const { return impact_parameter_at(to_); }

  /// ⟨N_coll⟩ of the class's inelastic collisions.
  double mean_binary_collisions() const { return mean_; }

  /// The share of all inelastic collisions that are more central than this b, in percent.
  double percentile(double b) const {
    const double radius =
        std::min<double>(detail::require_non_negative("the impact parameter", b) / step_, rings);
    const double ring = std::floor(radius);
    return 100 * value_at(inelastic_, ring + (radius * radius - ring * ring) / (2 * ring + 1)) /
           inelastic_.back();
  }

  /// The medians of `count` ranges of b that are equally likely for a hard process, which goes
  /// with b T_AB.
  std::vector<double> impact_parameters(std::size_t count) const {
    if (count == 0 || count > 1'000'000) {
      detail::fail("a class gives 1 to 1000000 impact parameters, but ", count, " were asked for");
    }
    std::vector<double> result;
    for (std::size_t i = 0; i < count; ++i) {
      const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
      const double below = std::lerp(value_at(binary_, from_), value_at(binary_, to_), share);
      result.push_back(impact_parameter_at(std::clamp(place_of(binary_, below), from_, to_)));
    }
    return result;
  }

  /// Enough to stand for the class: four, and one more for each 20% of width beyond the first.
  std::vector<double> impact_parameters() const {
    return impact_parameters(4 + static_cast<std::size_t>(std::max(width_ - 1e-9, 0.0) / 20));
  }

 private:
  // The sums over b are kept at the edges of rings. A place is a ring's number plus a fraction of
  // its area, in which the sums are linear.
  static constexpr std::size_t rings = 256;

  static double place_of(const std::vector<double>& sums, double value) {
    const auto above = std::lower_bound(sums.begin() + 1, sums.end() - 1, value);
    return static_cast<double>(above - sums.begin()) - (*above - value) / (*above - above[-1]);
  }

  static double value_at(const std::vector<double>& sums, double place) {
    const std::size_t ring = std::min(static_cast<std::size_t>(place), rings - 1);
    return std::lerp(sums[ring], sums[ring + 1], place - static_cast<double>(ring));
  }

  double impact_parameter_at(double place) const {
    const double ring = std::floor(place);
    return step_ * std::sqrt(ring * ring + (place - ring) * (2 * ring + 1));
  }

  GlauberCollision collision_;
  double width_;                      // in percent
  double step_;                       // of b, between rings
  std::vector<double> inelastic_{0};  // Σ b (1 − exp(−N))
  std::vector<double> binary_{0};     // Σ b N
  double from_;
  double to_;
  double mean_;
};

}  // namespace lbt
