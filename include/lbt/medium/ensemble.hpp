#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <lbt/medium/grid.hpp>
#include <lbt/medium/production_points.hpp>

namespace lbt {

/// Media with their vertices and weights, of which each event draws one: those of a centrality
/// class, or event-by-event hydrodynamics. Threads may share it.
class MediumEnsemble {
 public:
  /// One of the media.
  struct Member {
    Grid grid;                                 ///< its plasma
    ProductionPoints vertices;                 ///< where its hard processes take place
    double weight = 1;                         ///< in proportion to its hard processes
    std::optional<double> impact_parameter{};  ///< in fm, if it is known
  };

  /// What one event gets.
  struct Draw {
    std::size_t index;  ///< in `members()`
    FourVector vertex;  ///< of the hard process, in fm
  };

  /// Throws InvalidValue if a weight is negative, or if none is positive.
  explicit MediumEnsemble(std::vector<Member> members) : members_{std::move(members)} {
    if (members_.empty()) detail::fail("an ensemble needs at least one medium");
    double sum = 0;
    for (const Member& member : members_) {
      cumulative_.push_back(sum +=
                            detail::require_non_negative("a medium's weight", member.weight));
    }
    detail::require_positive("the sum of the media's weights", sum);
  }

  /// Each grid has its own ProductionPoints, and their total weight, ∫ T⁶ dx dy.
  explicit MediumEnsemble(const std::vector<Grid>& grids) : MediumEnsemble{members_of(grids)} {}

  std::span<const Member> members() const { return members_; }  ///< In the order given.
  double total_weight() const { return cumulative_.back(); }  ///< The sum of the members' weights.

  /// True if any member that can be drawn has plasma. An event passes unchanged through one
  /// without.
  bool has_plasma() const {
    return std::any_of(members_.begin(), members_.end(), [](const Member& member) {
      return member.weight > 0 && member.grid.last_tau() > 0;
    });
  }

  /// Draws a member by its weight, and a vertex in it. With one member, this draws exactly what its
  /// ProductionPoints do.
  template <RandomEngine Engine>
  Draw operator()(Engine& rng) const {
    std::size_t index = 0;
    if (members_.size() > 1) {
      const double below = uniform(rng) * total_weight();
      index = static_cast<std::size_t>(
          std::lower_bound(cumulative_.begin(), cumulative_.end(), below) - cumulative_.begin());
    }
    return {index, members_[index].vertices(rng)};
  }

 private:
  static std::vector<Member> members_of(const std::vector<Grid>& grids) {
    std::vector<Member> members;
    for (const Grid& grid : grids) {
      ProductionPoints vertices{grid};
      const double weight = vertices.total_weight();
      members.push_back({grid, std::move(vertices), weight});
    }
    return members;
  }

  std::vector<Member> members_;
  std::vector<double> cumulative_;
};

}  // namespace lbt
