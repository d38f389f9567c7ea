#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <type_traits>
#include <vector>

#include <lbt/core/detail/simd.hpp>
#include <lbt/medium/detail/matter_table.hpp>
#include <lbt/medium/grid_shape.hpp>

namespace lbt {

/// Boost-invariant ideal hydrodynamics, of a fluid that is its own mirror image in x and in y:
///
///     ∂τ(τ T^ττ) + ∂i(τ T^iτ) = −P,        ∂τ(τ T^τj) + ∂i(τ T^ij) = 0
///
/// It follows the quadrant x, y ≥ 0, by Kurganov and Tadmor's central scheme with Heun's steps,
/// which is of second order. Matter that reaches the outer edges flows out.
class IdealFlow {
 public:
  /// Starts at `tau` from `start(x, y)`, on `count` × `count` nodes that are `spacing` fm apart,
  /// with the first at the origin. It leaves `ueta` aside.
  template <detail::ExpectEquationOfState Matter, std::invocable<double, double> Start>
  requires std::same_as<std::invoke_result_t<Start, double, double>, GridNode> IdealFlow(
      const Matter& matter, double tau, double spacing, std::size_t count, Start start)
      : IdealFlow{matter, tau, spacing, count, sample(spacing, count, start)} {}

  double tau() const { return tau_; }  ///< The proper time that it has reached, in fm.

  /// The node at (x, y) = (i, j) × spacing, for i and j below `count`.
  GridNode node(std::size_t i, std::size_t j) const {
    if (std::max(i, j) >= count_) detail::fail("the flow has no node (", i, ", ", j, ")");
    const State& state = states_[index(i, j)];
    return {static_cast<float>(matter_(state[e]).temperature), static_cast<float>(state[ux]),
            static_cast<float>(state[uy])};
  }

  /// Goes on to a later proper time, in fm. Throws InvalidValue for an earlier one.
  void advance_to(double tau) {
    if (!(detail::require_finite("tau", tau) >= tau_ && tau < tau_ + 1e5 * spacing_)) {
      detail::fail("the flow is at tau = ", tau_, " fm, and cannot go to ", tau);
    }
    while (tau_ < tau) {
      // Nothing may cross half a cell in a step, and early on the fluid changes on the scale of τ.
      const double steps = std::ceil((tau - tau_) / std::min(0.35 * spacing_, 0.13 * tau_));
      step_to(steps > 1 ? tau_ + (tau - tau_) / steps : tau);
    }
  }

 private:
  /// The fluid in its rest frame, and its flow. Carrying P saves the table at the faces of cells.
  using State = detail::Simd<double, 4>;
  enum : std::size_t { e, ux, uy, p };
  /// τ T^ττ, τ T^τx, τ T^τy and 0, or a flux of them.
  using Charges = State;

  static constexpr std::size_t ghosts = 2;  // nodes beyond each edge

  template <std::invocable<double, double> Start>
  static std::vector<GridNode> sample(double spacing, std::size_t count, Start& start) {
    detail::require_positive("the spacing", spacing);
    if (count <= ghosts || count > 4096) {
      detail::fail("a flow needs 3 to 4096 nodes along an axis, but has ", count);
    }
    const GridAxis axis{0, spacing, count};
    std::vector<GridNode> nodes;
    for (std::size_t n = 0; n < count * count; ++n) {
      const GridNode& node = nodes.emplace_back(start(axis.at(n / count), axis.at(n % count)));
      detail::require_non_negative("temperature", node.temperature);
      detail::require_finite("the flow", std::hypot(node.ux, node.uy));
    }
    return nodes;
  }

  static double hottest(const std::vector<GridNode>& nodes) {
    float result = 0;
    for (const GridNode& node : nodes) result = std::max(result, node.temperature);
    return detail::require_positive("the highest temperature", result);
  }

  template <EquationOfState Matter>
  IdealFlow(const Matter& matter, double tau, double spacing, std::size_t count,
            const std::vector<GridNode>& nodes)
      : matter_{matter, 1.1 * hottest(nodes)},
        tau_{detail::require_positive("tau", tau)},
        spacing_{spacing},
        count_{count},
        row_{count + 2 * ghosts},
        vacuum_{1e-16 * detail::energy_density(matter, hottest(nodes))},
        states_(row_ * row_, State{0}),
        charges_(states_.size(), Charges{0}),
        rates_(charges_) {
    for (std::size_t n = 0; n < nodes.size(); ++n) {
      const double energy =
          nodes[n].temperature > 0
              ? std::max(detail::energy_density(matter, nodes[n].temperature), vacuum_)
              : vacuum_;
      const std::size_t here = index(n / count, n % count);
      states_[here] = {energy, nodes[n].ux, nodes[n].uy, energy * matter_(energy).pressure_ratio};
      charges_[here] = tau * side<ux>(states_[here]).density;
    }
  }

  std::size_t index(std::size_t i, std::size_t j) const { return (i + ghosts) * row_ + j + ghosts; }

  template <std::invocable<std::size_t> Visitor>
  void for_each_node(Visitor visit) const {
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t j = 0; j < count_; ++j) visit(index(i, j));
    }
  }

  /// Heun's step: the mean of the start, and of two of Euler's steps from it.
  void step_to(double tau) {
    const double step = tau - tau_;
    before_ = charges_;
    find_rates();
    tau_ = tau;
    for_each_node([&](std::size_t n) { settle(n, charges_[n] + step * rates_[n]); });
    find_rates();
    for_each_node(
        [&](std::size_t n) { settle(n, (before_[n] + charges_[n] + step * rates_[n]) / 2); });
  }

  /// ∂τ of the charges.
  void find_rates() {
    for_each_node([&](std::size_t n) { rates_[n] = {-states_[n][p], 0, 0, 0}; });
    for (std::size_t line = 0; line < count_; ++line) {
      add_fluxes<ux>(index(0, line), row_);
      add_fluxes<uy>(index(line, 0), 1);
    }
  }

  /// Along one line of nodes, which runs from `first` in the direction of the flow's `Component`.
  template <std::size_t Component>
  [[gnu::flatten]] void add_fluxes(std::size_t first, std::size_t stride) {
    const std::size_t last = first + (count_ - 1) * stride;
    State mirror{1};
    mirror.set(Component, -1);
    for (std::size_t ghost = 1; ghost <= ghosts; ++ghost) {
      states_[first - ghost * stride] = mirror * states_[first + ghost * stride];
      states_[last + ghost * stride] = states_[last];
    }
    State behind = states_[first - stride] + half_slope(first - stride, stride);
    for (std::size_t n = first; n <= last + stride; n += stride) {
      const State slope = half_slope(n, stride);
      const Side left = side<Component>(behind);
      const Side right = side<Component>(states_[n] - slope);
      const double speed = std::max(left.speed, right.speed);
      const Charges flux =
          tau_ / (2 * spacing_) * (left.flux + right.flux - speed * (right.density - left.density));
      if (n > first) rates_[n - stride] = rates_[n - stride] - flux;
      if (n <= last) rates_[n] = rates_[n] + flux;
      behind = states_[n] + slope;
    }
  }

  /// The change from a node to its cell's face. The generalised minmod limiter keeps the face's
  /// value between those of the nodes, so e and P stay positive.
  State half_slope(std::size_t n, std::size_t stride) const {
    const State back = 0.75 * (states_[n] - states_[n - stride]);
    const State ahead = 0.75 * (states_[n + stride] - states_[n]);
    const State central = (back + ahead) * (1.0 / 3);
    return back.min(ahead).min(central).max(0.0) + back.max(ahead).max(central).min(0.0);
  }

  /// The fluid on one side of a face.
  struct Side {
    Charges density;  ///< T^τμ
    Charges flux;     ///< T^iμ
    double speed;     ///< a bound on that of any wave across the face
  };

  template <std::size_t Component>
  static Side side(const State& state) {
    const double gamma = std::sqrt(1 + state[ux] * state[ux] + state[uy] * state[uy]);
    const Charges momentum = (state[e] + state[p]) * Charges{gamma, state[ux], state[uy], 0};
    const double u = std::abs(state[Component]);
    constexpr double sound = std::numbers::inv_sqrt3;
    return {gamma * momentum - Charges{state[p], 0, 0, 0},
            state[Component] * momentum +
                Charges{0, Component == ux ? state[p] : 0, Component == uy ? state[p] : 0, 0},
            (u + sound * gamma) / (gamma + sound * u)};
  }

  /// Gives a node these charges, and finds its state. With E = T^ττ, M = |T^τi| and w = P/e, the
  /// energy density solves (E − e)(E + we) = M². As w hardly changes, two rounds find it.
  void settle(std::size_t n, Charges charges) {
    constexpr double fastest = 0.995;  // M/E, which only the dilute tail would pass
    const double total = std::max(charges[e], tau_ * vacuum_);
    const double most = fastest * fastest * total * total;
    const double squared = charges[ux] * charges[ux] + charges[uy] * charges[uy];
    if (squared > most) charges = std::sqrt(most / squared) * charges;
    charges.set(e, total);
    charges_[n] = charges;

    const Charges density = charges * (1 / tau_);
    const double invariant =
        density[e] * density[e] - density[ux] * density[ux] - density[uy] * density[uy];
    double w = states_[n][p] / states_[n][e];
    double energy = 0;
    for (int round = 0; round < 2; ++round) {
      const double half = (1 - w) * density[e] / 2;
      energy = invariant / (half + std::sqrt(half * half + w * invariant));
      w = matter_(energy).pressure_ratio;
    }
    const double pressure = w * energy;
    const double scale = 1 / std::sqrt((density[e] + pressure) * (energy + pressure));
    states_[n] = {energy, density[ux] * scale, density[uy] * scale, pressure};
  }

  detail::MatterTable matter_;
  double tau_;
  double spacing_;
  std::size_t count_;
  std::size_t row_;  // nodes along an axis, with the ghosts
  double vacuum_;    // the least energy density
  std::vector<State> states_;
  std::vector<Charges> charges_;
  std::vector<Charges> rates_;
  std::vector<Charges> before_;  // the charges at the start of a step
};

}  // namespace lbt
