#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>
#include <vector>

#include <lbt/core/detail/octave_bins.hpp>
#include <lbt/qcd/heavy_quarks.hpp>
#include <lbt/rates/detail/polynomial.hpp>
#include <lbt/rates/detail/transfer_nodes.hpp>

namespace lbt::detail {

/// The reduced rates of a heavy quark at any mass, momentum, temperature and coupling:
///
///     (κ₊² G(κ₊) − κ₋² G(κ₋))/(κ₊² − κ₋²),    G(κ) = 1/(πκ²) ∫ ds̃/s̃ L(s̃/κ) ∫ dt weight,
///
/// where G also depends on M²/μ², and is that of the light kernel at M = 0. The table has octaves
/// in the mass, and in y = κ/s̃₀, with s̃₀ the scale of the threshold. L is then the same for all
/// masses, and the threshold's factor e^(−1/y) is kept out.
class HeavyRateTable {
 public:
  enum Curve : std::size_t { with_quarks, with_gluons, total, qhat, curve_count };

  /// A slower quark would lose more digits in the difference than this speed costs.
  static constexpr double least_speed = 0.002;
  /// Below this κ₊/s̃₀ the rate has fallen by e⁻³², and is taken as 0.
  static constexpr int closed_octave = -5;

  /// A template, so that only its users compile the matrices.
  template <std::same_as<Eigen::MatrixXd> Matrix = Eigen::MatrixXd>
  explicit HeavyRateTable(const HeavyIntegrand& integrand)
      : has_threshold_{integrand.light.cutoff.minimum_transfer > 0},
        pole_scale_{pole_scale(integrand.light)},
        y_bins_{has_threshold_ ? closed_octave : -12, 30} {
    const std::vector<Node> nodes = nodes_in_s();
    const std::array thermal{thermal_matrix<Matrix>(integrand, nodes, Species::quark),
                             thermal_matrix<Matrix>(integrand, nodes, Species::gluon)};
    for (std::size_t i = 0; i < mass_bins_.size() * mass_nodes.size(); ++i) {
      const double mass2 = pole_scale_ * mass_bins_.edge(i / mass_nodes.size()) *
                           (1.5 + mass_nodes[i % mass_nodes.size()]);
      add_mass(integrand, nodes, thermal, mass2);
    }
  }

  [[gnu::noinline]] double operator()(Curve curve, const MassiveConditions& at) const {
    const double relative = std::clamp(at.mass2 / pole_scale_, mass_bins_.edge(0),
                                       0.999999 * mass_bins_.edge(mass_bins_.size()));
    const std::array<double, 4> shares = lagrange(mass_bins_.place(relative));
    const Polynomial* const rows =
        &curves_[curve][mass_bins_.index(relative) * mass_nodes.size() * y_bins_.size()];
    const auto g = [&](double y) {
      if (!(y >= y_bins_.edge(0))) return 0.0;
      y = std::min(y, 0.999999 * y_bins_.edge(y_bins_.size()));
      double sum = 0;
      for (std::size_t i = 0; i < shares.size(); ++i) {
        sum += shares[i] * rows[i * y_bins_.size() + y_bins_.index(y)](y_bins_.place(y));
      }
      return sum * threshold_factor(y);
    };
    const double unit = 1 / HeavyIntegrand::least_s(pole_scale_, at.mass2);
    const double ratio2 = std::pow(at.kappa_minus / at.kappa_plus, 2);
    return std::max((g(at.kappa_plus * unit) - ratio2 * g(at.kappa_minus * unit)) / (1 - ratio2),
                    0.0);
  }

  /// The most of `f` at rest with κ± = κ, of any mass, with room for the masses in between. A
  /// moving quark averages over such values, up to κ₊ < 4ET/μ².
  double highest(double kappa, const std::function<double(const MassiveConditions&)>& f) const {
    double found = 0;
    for (std::size_t bin = 0; bin <= mass_bins_.size(); ++bin) {
      const double mass2 = pole_scale_ * mass_bins_.edge(bin);
      found = std::max(found, f({1.01 * kappa, 0.99 * kappa, mass2}));
    }
    return 1.03 * found;
  }

 private:
  /// Of a quadrature in the excess of s̃/s̃₀ over the threshold.
  struct Node {
    double s;
    double weight;
  };

  /// Chebyshev's, in (−½, ½).
  static constexpr std::array mass_nodes{-0.46193976625564337, -0.19134171618254492,
                                         0.19134171618254492, 0.46193976625564337};

  static std::array<double, 4> lagrange(double x) {
    std::array<double, 4> shares{1, 1, 1, 1};
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = 0; j < 4; ++j) {
        if (j != i) shares[i] *= (x - mass_nodes[j]) * (1 / (mass_nodes[i] - mass_nodes[j]));
      }
    }
    return shares;
  }

  double threshold_factor(double y) const { return has_threshold_ && y < 1 ? std::exp(-1 / y) : 1; }

  double y_at(Eigen::Index row) const {
    const auto i = static_cast<std::size_t>(row);
    return y_bins_.edge(i / Polynomial::size) * (1.5 + Polynomial::node(i % Polynomial::size));
  }

  std::vector<Node> nodes_in_s() const {
    std::vector<Node> nodes;
    for (double from = 0; from < 64 * y_bins_.edge(y_bins_.size());) {
      const double to = std::max(2 * from, y_bins_.edge(0) / 4);
      for_each_gauss_node<7>(from, to, [&](double excess, double weight) {
        nodes.push_back({(has_threshold_ ? 1 : 0) + excess, weight});
      });
      from = to;
    }
    return nodes;
  }

  /// Takes the t integrals at the nodes in s̃ to s̃₀² G at the nodes in y.
  template <std::same_as<Eigen::MatrixXd> Matrix>
  Matrix thermal_matrix(const HeavyIntegrand& integrand, const std::vector<Node>& nodes,
                        Species partner) const {
    Matrix matrix(y_bins_.size() * Polynomial::size, nodes.size());
    for (Eigen::Index row = 0; row < matrix.rows(); ++row) {
      const double y = y_at(row);
      for (Eigen::Index column = 0; const Node& node : nodes) {
        const double x = node.s / y;
        const double partners =
            x < 128 ? integrand.light.statistics.occupation_above(partner, x) : 0;
        matrix(row, column++) =
            node.weight / node.s * partners / (std::numbers::pi * y * y * threshold_factor(y));
      }
    }
    return matrix;
  }

  template <std::same_as<Eigen::MatrixXd> Matrix>
  void add_mass(const HeavyIntegrand& integrand, const std::vector<Node>& nodes,
                const std::array<Matrix, 2>& thermal, double mass2) {
    const double scale = HeavyIntegrand::least_s(pole_scale_, mass2);
    Matrix values = Matrix::Zero(thermal[0].rows(), curve_count);
    for (Eigen::Index column = 0; const Node& node : nodes) {
      using Pair = Eigen::Array<typename Matrix::Scalar, 2, 1>;
      Pair rates{0, 0};
      Pair kicks{0, 0};
      for_each_transfer<20>(integrand.light, scale * node.s, mass2,
                            [&](Mandelstam reduced, double weight) {
                              const Pair both{integrand.weight(Channel::Qq_Qq, reduced, mass2),
                                              integrand.weight(Channel::Qg_Qg, reduced, mass2)};
                              rates += weight * both;
                              kicks += weight * kick_squared(reduced, mass2) * both;
                            });
      for (const Eigen::Index partner : {with_quarks, with_gluons}) {
        values.col(partner) += rates[partner] * thermal[partner].col(column);
        values.col(qhat) += kicks[partner] * thermal[partner].col(column);
      }
      ++column;
    }
    values.col(total) = values.col(with_quarks) + values.col(with_gluons);

    Polynomial::Values octave{};
    for (std::size_t curve = 0; curve < curve_count; ++curve) {
      for (Eigen::Index row = 0; row < values.rows(); ++row) {
        const std::size_t node = static_cast<std::size_t>(row) % Polynomial::size;
        octave[node] = values(row, static_cast<Eigen::Index>(curve)) / (scale * scale);
        if (node + 1 == Polynomial::size) curves_[curve].emplace_back(octave);
      }
    }
  }

  bool has_threshold_;
  double pole_scale_;
  OctaveBins<0> y_bins_;
  OctaveBins<0> mass_bins_{-14, 24};  // beyond both ends G has reached its limit
  std::array<std::vector<Polynomial>, curve_count> curves_;
};

}  // namespace lbt::detail
