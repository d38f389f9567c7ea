#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <lbt/medium/detail/collision_media.hpp>

namespace lbt {
namespace detail {

/// The nodes of a Glauber medium: T³ ∝ √(T_A T_B)/τ.
class GlauberHistory {
 public:
  explicit GlauberHistory(const GlauberCollision& collision) {
    require_valid(collision);
    constexpr std::size_t cells = 64;
    const double reach = collision.nucleus.radius + 6 * collision.nucleus.skin;
    const GridAxis across{-reach, 2 * reach / cells, cells + 1};
    first_ = first_temperatures(collision, across);

    const double critical = collision.critical_temperature;
    const double hottest = *std::max_element(first_.begin(), first_.end());
    if (!(hottest > critical)) return;
    const double lifetime = std::pow(hottest / critical, 3);  // in units of τ₀
    if (lifetime > 400) {
      fail<LimitExceeded>("cooling from a temperature of ", collision.temperature, " to ", critical,
                          " GeV takes over 400 tau0, the limit of a Glauber medium");
    }
    // Steps of τ₀/4 interpolate the cooling to 0.3%.
    shape_ = {
        {collision.tau0, collision.tau0 / 4, static_cast<std::size_t>(4 * (lifetime - 1)) + 2},
        across,
        across};
    for (std::size_t frame = 0; frame < shape_.tau.count; ++frame) {
      cooling_.push_back(std::cbrt(collision.tau0 / shape_.tau.at(frame)));
    }
  }

  bool has_plasma() const { return !cooling_.empty(); }
  const GridShape& shape() const { return shape_; }

  GridNode operator()(std::size_t frame, std::size_t i, std::size_t j) const {
    return {.temperature = static_cast<float>(first_[shape_.index(0, i, j)] * cooling_[frame])};
  }

 private:
  static std::vector<double> first_temperatures(const GlauberCollision& collision,
                                                const GridAxis& axis) {
    const Thickness thickness{collision.nucleus};
    const double head_on = Thickness{Nucleus{}}(0, 0);
    const double shift = collision.impact_parameter / 2;
    std::vector<double> temperatures;
    for (std::size_t i = 0; i < axis.count; ++i) {
      for (std::size_t j = 0; j < axis.count; ++j) {
        const double overlap =
            thickness(axis.at(i) - shift, axis.at(j)) * thickness(axis.at(i) + shift, axis.at(j));
        temperatures.push_back(collision.temperature * std::cbrt(std::sqrt(overlap) / head_on));
      }
    }
    return temperatures;
  }

  GridShape shape_;
  std::vector<double> first_;    // T at τ₀, by node
  std::vector<double> cooling_;  // by frame
};

}  // namespace detail

/// The optical overlap, with the entropy T³ ∝ √(T_A T_B), cooling as T ∝ τ^(−⅓) without transverse
/// flow. Its ProductionPoints, with the weight T⁶ ∝ T_A T_B, are the binary collisions. A collision
/// without plasma throws InvalidValue.
inline Grid glauber_medium(const GlauberCollision& collision) {
  const detail::GlauberHistory history{collision};
  if (!history.has_plasma()) detail::fail_for_lack_of_plasma(collision);
  return detail::grid_of(history.shape(), history, collision.critical_temperature);
}

/// The `glauber_medium` with its vertices.
inline MediumEnsemble glauber_media(const GlauberCollision& collision) {
  const Grid grid = glauber_medium(collision);
  const ProductionPoints vertices{grid};
  return MediumEnsemble{std::vector<MediumEnsemble::Member>{
      {grid, vertices, vertices.total_weight(), collision.impact_parameter}}};
}

/// One such for each of a class's `impact_parameters()`. Some or all of them may have no plasma.
inline MediumEnsemble glauber_media(const Centrality& centrality) {
  return detail::media_of(centrality, [](const GlauberCollision& collision) {
    const detail::GlauberHistory history{collision};
    return history.has_plasma()
               ? detail::trimmed_grid(history.shape(), history, collision.critical_temperature)
               : detail::grid_without_plasma(collision);
  });
}

}  // namespace lbt
