#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <lbt/medium/detail/grid_interpolation.hpp>
#include <lbt/medium/detail/grid_outlook.hpp>
#include <lbt/medium/detail/grid_paths.hpp>
#include <lbt/medium/detail/proper_time.hpp>
#include <lbt/medium/grid_shape.hpp>
#include <lbt/medium/medium.hpp>

namespace lbt {

/// A hydrodynamic history in (τ, x, y) or (τ, x, y, η), interpolated multilinearly. There is no
/// plasma outside the grid or below the critical temperature. Copies share the nodes.
class Grid {
 public:
  using Promises = lbt::Promises<Grid, Promise::grid>;

  /// `nodes` holds `shape.size()` values, in the order of `shape.index`. Move it in to save memory.
  /// Throws InvalidValue for any other number, a negative temperature, or what is not finite.
  Grid(const GridShape& shape, std::vector<GridNode> nodes,
       double critical_temperature = default_critical_temperature)
      : shape_{shape},
        critical_temperature_{
            detail::require_non_negative("critical temperature", critical_temperature)} {
    if (nodes.size() != shape.size()) {
      detail::fail("the grid's shape has ", shape.size(), " nodes, but ", nodes.size(),
                   " were given");
    }
    for (std::size_t i = 0; i < nodes.size(); ++i) check(nodes[i], i);
    detail::GridOutlook outlook{shape, nodes, critical_temperature};
    data_ = std::make_shared<const Data>(Data{std::move(nodes), std::move(outlook)});
  }

  const Grid& grid() const { return *this; }                        ///< Itself, for Promise::grid.
  const GridShape& shape() const { return shape_; }                 ///< Its axes.
  std::span<const GridNode> nodes() const { return data_->nodes; }  ///< By `shape().index`.
  double critical_temperature() const { return critical_temperature_; }  ///< In GeV.
  /// The proper time in fm after which there is no plasma.
  double last_tau() const { return data_->outlook.last_tau(); }

  /// The plasma at (t, x, y, z) in the lab, in fm, with its flow in the lab too.
  [[gnu::flatten]] FluidCell at(const FourVector& position) const {
    const double tau = detail::proper_time(position);
    const Place in_tau = locate(shape_.tau, tau);
    const Place in_x = locate(shape_.x, position.x());
    const Place in_y = locate(shape_.y, position.y());
    if (!(in_tau.inside && in_x.inside && in_y.inside)) return {};

    Place in_eta{true, 0, 0};
    if (shape_.eta.count > 1) {
      in_eta = locate(shape_.eta,
                      std::log((position.t() + position.z()) / (position.t() - position.z())) / 2);
      if (!in_eta.inside) return {};
    }
    const auto values = detail::interpolate<double>(
        shape_, &data_->nodes[shape_.index(in_tau.node, in_x.node, in_y.node, in_eta.node)],
        {in_tau.fraction, in_x.fraction, in_y.fraction, in_eta.fraction});
    if (!(values[0] >= critical_temperature_ && values[0] > 0)) return {};

    // Boost along z by η, with cosh η = t/τ and sinh η = z/τ.
    const double u_tau =
        std::sqrt(1 + values[1] * values[1] + values[2] * values[2] + values[3] * values[3]);
    const double scale = 1 / (u_tau * position.t() + values[3] * position.z());
    return detail::unless_lightlike(values[0], values[1] * tau * scale, values[2] * tau * scale,
                                    (u_tau * position.z() + values[3] * position.t()) * scale);
  }

  /// When a straight path from here may be in the plasma, and how hot that gets.
  Passage passage(const FourVector& position, const ThreeVector& velocity) const {
    const double tau = std::max(detail::proper_time(position), shape_.tau.first);
    if (!(tau < data_->outlook.last_tau())) return {};
    const detail::ProperTimePath path{position, velocity.z()};
    return {path.time_at(shape_.tau.first), path.time_at(data_->outlook.last_tau()),
            data_->outlook.hottest(tau) * path.pace_at(tau), leg(position, velocity, 1)};
  }

  /// Tight bounds on the next few fm, for a parton of this energy.
  Leg leg(const FourVector& position, const ThreeVector& velocity, double energy) const {
    const detail::ProperTimePath path{position, velocity.z()};
    const auto [begin, tau, pace] = path.entry(shape_.tau.first);
    if (!(tau < data_->outlook.last_tau() && begin < detail::unbounded)) return {};
    const FourVector x = position + (begin - position.t()) * FourVector{1, velocity};
    const auto [slab, tile] = data_->outlook.locate(tau, x.x(), x.y());
    const auto [bounds, last_tau, is_last] = data_->outlook.view(
        static_cast<int>(slab), static_cast<int>(tile), detail::GridOutlook::sector_of(velocity));
    const double across = std::sqrt(velocity.x() * velocity.x() + velocity.y() * velocity.y());
    const double along = std::max(pace - across, 0.0);
    return {begin,
            path.time_at(last_tau),
            {along * bounds[0] + across * bounds[1],
             energy * (along * bounds[2] + across * bounds[3]), data_->outlook.peak()},
            is_last};
  }

  /// The same for many partons at once. It is for ContinuousTime, and may change.
  template <std::same_as<detail::Floats> Pack = detail::Floats>
  detail::GridPaths<Pack> paths(std::size_t count) const {
    return {shape_, data_->nodes.data(), data_->outlook, critical_temperature_, count};
  }

 private:
  struct Data {
    std::vector<GridNode> nodes;
    detail::GridOutlook outlook;
  };

  /// A coordinate as the node below it, and the fraction of the way to the next.
  struct Place {
    bool inside;
    std::size_t node;
    double fraction;
  };

  static Place locate(const GridAxis& axis, double coordinate) {
    const double steps = (coordinate - axis.first) / axis.step;
    const auto last = static_cast<std::ptrdiff_t>(axis.count - 1);
    if (!(steps >= 0 && steps <= static_cast<double>(last))) return {false, 0, 0};
    const std::ptrdiff_t node = std::min(static_cast<std::ptrdiff_t>(steps), last - 1);
    return {true, static_cast<std::size_t>(node), steps - static_cast<double>(node)};
  }

  static void check(const GridNode& node, std::size_t index) {
    if (!(node.temperature >= 0 &&
          node.temperature + std::abs(node.ux) + std::abs(node.uy) + std::abs(node.ueta) < 1e15F)) {
      detail::fail(
          "grid node ", index,
          " needs a finite flow and a finite temperature that is not negative, but has T = ",
          node.temperature, " and u = ", detail::components({node.ux, node.uy, node.ueta}));
    }
  }

  GridShape shape_;
  double critical_temperature_;
  std::shared_ptr<const Data> data_;
};

}  // namespace lbt
