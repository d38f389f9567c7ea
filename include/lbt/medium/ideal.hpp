#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include <lbt/medium/detail/collision_media.hpp>
#include <lbt/medium/ideal_flow.hpp>

namespace lbt {
namespace detail {

/// The nodes along an axis of the quadrant. For lead they are 0.28 fm apart.
inline constexpr std::size_t ideal_nodes = 50;

/// A collision's fluid at τ₀: at rest, with s = s(T₀) √(P_A P_B)/T_Pb(0). Empty if none of it is
/// above the critical temperature.
template <EquationOfState Matter>
std::optional<IdealFlow> start_flow(const GlauberCollision& collision, const Matter& matter,
                                    double spacing) {
  const NuclearOverlap overlap{collision.nucleus, collision.cross_section};
  const auto entropy = [&](double temperature) { return matter.entropy_density(temperature); };
  const double scale = entropy(collision.temperature) / Thickness{Nucleus{}}(0, 0);
  const auto start = [&](double x, double y) {
    const double b = collision.impact_parameter;
    const double s = scale * std::sqrt(overlap.participant_density(b, x, y) *
                                       overlap.participant_density(b, -x, y));
    const double above = collision.temperature * std::max(1.0, s / entropy(collision.temperature));
    return GridNode{static_cast<float>(temperature_where(entropy, s, above))};
  };
  // A hollow nucleus is hottest off the centre, so all nodes count.
  for (std::size_t n = 0; n < ideal_nodes * ideal_nodes; ++n) {
    const GridAxis axis{0, spacing, ideal_nodes};
    if (start(axis.at(n / ideal_nodes), axis.at(n % ideal_nodes)).temperature >
        collision.critical_temperature) {
      return IdealFlow{matter, collision.tau0, spacing, ideal_nodes, start};
    }
  }
  return std::nullopt;
}

/// The frames of the quadrant, `step` apart, until no node is above the critical temperature. Empty
/// if the plasma reaches the edge.
inline std::vector<GridNode> follow(IdealFlow& flow, const GlauberCollision& collision,
                                    double step) {
  constexpr int max_frames = 1600;
  std::vector<GridNode> nodes;
  for (int frame = 0; frame < max_frames; ++frame) {
    flow.advance_to(collision.tau0 + frame * step);
    bool is_hot = frame == 0;
    for (std::size_t i = 0; i < ideal_nodes; ++i) {
      for (std::size_t j = 0; j < ideal_nodes; ++j) {
        if (nodes.emplace_back(flow.node(i, j)).temperature < collision.critical_temperature)
          continue;
        if (std::max(i, j) + 2 >= ideal_nodes) return {};
        is_hot = true;
      }
    }
    if (!is_hot) return nodes;
  }
  fail<LimitExceeded>("cooling from a temperature of ", collision.temperature, " to ",
                      collision.critical_temperature, " GeV takes over ", max_frames, " steps of ",
                      step, " fm, the limit of an ideal medium");
}

/// The whole plane from the frames of its quadrant.
inline Grid unfold(const std::vector<GridNode>& quadrant, const GridAxis& tau, double spacing,
                   double critical_temperature) {
  constexpr std::size_t middle = ideal_nodes - 1;
  const GridAxis across{-spacing * middle, spacing, 2 * middle + 1};
  const auto mirrored = [&](std::size_t frame, std::size_t i, std::size_t j) {
    const auto fold = [](std::size_t k) { return k < middle ? middle - k : k - middle; };
    GridNode node = quadrant[(frame * ideal_nodes + fold(i)) * ideal_nodes + fold(j)];
    if (i < middle) node.ux = -node.ux;
    if (j < middle) node.uy = -node.uy;
    return node;
  };
  return trimmed_grid({tau, across, across}, mirrored, critical_temperature);
}

/// An ideal medium, or a grid without plasma.
template <EquationOfState Matter>
Grid ideal_grid(const GlauberCollision& collision, const Matter& matter) {
  require_valid(collision);
  if (collision.temperature > 10 || collision.tau0 < 1e-3 || collision.tau0 > 100) {
    fail("an ideal medium starts at up to 10 GeV, from 0.001 to 100 fm, but has a temperature of ",
         collision.temperature, " GeV at a tau0 of ", collision.tau0, " fm");
  }
  // An edge 7 fm beyond the nucleus is far enough, unless the plasma is very hot or T_c very low.
  double spacing = (collision.nucleus.radius + 7) / (ideal_nodes - 1);
  for (int attempt = 0; attempt < 3; ++attempt, spacing *= 1.5) {
    std::optional<IdealFlow> flow = start_flow(collision, matter, spacing);
    if (!flow) return grid_without_plasma(collision);
    // Steps of τ₀/4 interpolate the early cooling to 0.3%.
    const double step = std::min(collision.tau0 / 4, spacing);
    const std::vector<GridNode> quadrant = follow(*flow, collision, step);
    if (quadrant.empty()) continue;
    const GridAxis tau{collision.tau0, step, quadrant.size() / (ideal_nodes * ideal_nodes)};
    return unfold(quadrant, tau, spacing, collision.critical_temperature);
  }
  fail<LimitExceeded>("between a temperature of ", collision.temperature, " and ",
                      collision.critical_temperature, " GeV, the plasma spreads beyond ",
                      std::floor(spacing / 1.5 * (ideal_nodes - 3)),
                      " fm, the limit of an ideal medium");
}

}  // namespace detail

/// Boost-invariant ideal hydrodynamics, from rest at τ₀ with the entropy s ∝ √(P_A P_B) of the
/// participants. A collision without plasma throws InvalidValue. Its T⁶ does not follow the binary
/// collisions, so take the vertices from `ideal_media`.
template <detail::ExpectEquationOfState Matter = LatticeQcd>
Grid ideal_medium(const GlauberCollision& collision, const Matter& matter = Matter{}) {
  Grid grid = detail::ideal_grid(collision, matter);
  if (grid.last_tau() == 0) detail::fail_for_lack_of_plasma(collision);
  return grid;
}

/// The `ideal_medium` with its vertices, which come from T_A T_B.
template <detail::ExpectEquationOfState Matter = LatticeQcd>
MediumEnsemble ideal_media(const GlauberCollision& collision, const Matter& matter = Matter{}) {
  return MediumEnsemble{std::vector<MediumEnsemble::Member>{
      {ideal_medium(collision, matter), detail::binary_collision_points(collision), 1,
       collision.impact_parameter}}};
}

/// One such for each of a class's `impact_parameters()`. Some or all of them may have no plasma.
template <detail::ExpectEquationOfState Matter = LatticeQcd>
MediumEnsemble ideal_media(const Centrality& centrality, const Matter& matter = Matter{}) {
  return detail::media_of(centrality, [&](const GlauberCollision& collision) {
    return detail::ideal_grid(collision, matter);
  });
}

}  // namespace lbt
