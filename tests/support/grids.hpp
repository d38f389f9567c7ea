#pragma once

#include <cmath>
#include <vector>

#include <lbt/medium/grid.hpp>

namespace lbt::test {

/// A grid from `node(tau, x, y, eta)`, which returns {T, ux, uy, ueta}.
template <class Function>
Grid make_grid(const GridShape& shape, Function node, double critical_temperature = 0.165) {
  std::vector<GridNode> nodes;
  for (std::size_t t = 0; t < shape.tau.count; ++t) {
    for (std::size_t i = 0; i < shape.x.count; ++i) {
      for (std::size_t j = 0; j < shape.y.count; ++j) {
        for (std::size_t k = 0; k < shape.eta.count; ++k) {
          const Eigen::Array4f value =
              Eigen::Array4d{node(shape.tau.at(t), shape.x.at(i), shape.y.at(j), shape.eta.at(k))}
                  .cast<float>();
          nodes.push_back({value[0], value[1], value[2], value[3]});
        }
      }
    }
  }
  return {shape, std::move(nodes), critical_temperature};
}

/// A lumpy, flowing 3+1D fireball.
inline Grid lumpy_grid() {
  return make_grid({{0.5, 0.5, 16}, {-8, 1, 17}, {-6, 1, 13}, {-3, 1, 7}},
                   [](double tau, double x, double y, double eta) {
                     const double profile = std::exp(-(x * x + y * y) / 50) *
                                            (1 + 0.3 * std::sin(2 * x) * std::cos(y + eta));
                     return Eigen::Array4d{0.45 * std::cbrt(0.5 / tau) * profile, 0.05 * x * tau,
                                           0.07 * y * tau, 0.1 * eta};
                   });
}

inline FourVector milne(double tau, double x, double y, double eta) {
  return {tau * std::cosh(eta), x, y, tau * std::sinh(eta)};
}

}  // namespace lbt::test
