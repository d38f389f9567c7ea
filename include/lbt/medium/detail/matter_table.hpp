#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include <lbt/medium/equation_of_state.hpp>

namespace lbt::detail {

template <EquationOfState Matter>
double energy_density(const Matter& matter, double temperature) {
  return temperature * matter.entropy_density(temperature) - matter.pressure(temperature);
}

/// The temperature up to `hottest` at which a rising quantity has this value, to 10⁻⁹ of `hottest`.
/// Bisection, since the quantity may jump.
template <std::invocable<double> Quantity>
double temperature_where(Quantity quantity, double value, double hottest) {
  double temperature = hottest / 2;
  double step = hottest / 4;
  for (int halving = 0; halving < 30; ++halving, step /= 2) {
    temperature += quantity(temperature) < value ? step : -step;
  }
  return temperature;
}

/// An equation of state by energy density, in even steps of e^¼. Against that, T is nearly linear
/// and P/e nearly constant.
class MatterTable {
 public:
  struct Row {
    double temperature;
    double pressure_ratio;  ///< P/e
  };

  template <EquationOfState Matter>
  MatterTable(const Matter& matter, double hottest) {
    const auto energy = [&](double temperature) { return energy_density(matter, temperature); };
    const double densest = require_positive("the energy density", energy(hottest));
    scale_ = steps / std::sqrt(std::sqrt(densest));
    rows_.resize(steps + 1);
    for (std::size_t i = 1; i <= steps; ++i) {
      const double e = densest * std::pow(static_cast<double>(i) / steps, 4);
      const double temperature = temperature_where(energy, e, hottest);
      rows_[i] = {temperature, matter.pressure(temperature) / e};
      if (!(rows_[i].pressure_ratio > 0 && rows_[i].pressure_ratio < 0.334)) {
        fail("an equation of state needs 0 < P <= e/3, but at a temperature of ", temperature,
             " GeV, P/e is ", rows_[i].pressure_ratio);
      }
    }
    rows_[0] = {0, rows_[1].pressure_ratio};
  }

  /// Beyond the table, the matter is taken to be conformal.
  Row operator()(double energy_density) const {
    const double place = std::sqrt(std::sqrt(energy_density)) * scale_;
    if (!(place < steps)) {
      return {rows_[steps].temperature * place / steps, rows_[steps].pressure_ratio};
    }
    const int below = static_cast<int>(place);
    const double fraction = place - below;
    const Row& low = rows_[below];
    const Row& high = rows_[below + 1];
    return {low.temperature + fraction * (high.temperature - low.temperature),
            low.pressure_ratio + fraction * (high.pressure_ratio - low.pressure_ratio)};
  }

 private:
  static constexpr std::size_t steps = 1024;

  double scale_;
  std::vector<Row> rows_;
};

}  // namespace lbt::detail
