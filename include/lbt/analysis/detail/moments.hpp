#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// Σwxᵢ and Σw²xᵢxⱼ over events of weight w, for N numbers x of each event. x₀ is 1.
template <std::size_t N>
class Moments {
 public:
  using Numbers = std::array<double, N>;

  /// Each number comes with its own w.
  void add(const Numbers& x, const Numbers& w) {
    for (std::size_t i = 0; i < N; ++i) {
      sums_[i] += w[i] * x[i];
      for (std::size_t j = 0; j <= i; ++j) product(i, j) += w[i] * w[j] * x[i] * x[j];
    }
  }

  Moments& operator+=(const Moments& other) {
    for (std::size_t i = 0; i < N; ++i) sums_[i] += other.sums_[i];
    for (std::size_t i = 0; i < products_.size(); ++i) products_[i] += other.products_[i];
    return *this;
  }

  double& sum(std::size_t i) { return sums_[i]; }
  double sum(std::size_t i) const { return sums_[i]; }
  double& product(std::size_t i, std::size_t j) { return products_[place(i, j)]; }
  double product(std::size_t i, std::size_t j) const { return products_[place(i, j)]; }

  /// Σw²(g·x)²: the variance of a ratio of the sums, if g is its gradient.
  double squares(const Numbers& g) const {
    double total = 0;
    for (std::size_t i = N; i-- > 0;) {
      total += g[i] * g[i] * product(i, i);
      for (std::size_t j = 0; j < i; ++j) total += 2 * g[i] * g[j] * product(i, j);
    }
    return std::max(total, 0.0);
  }

  /// Takes the products about the means, so that Σw no longer counts as fluctuating.
  void centre() {
    if (sums_[0] == 0) return;
    const Moments raw = *this;
    for (std::size_t i = 0; i < N; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const double mean_i = sums_[i] / sums_[0];
        const double mean_j = sums_[j] / sums_[0];
        product(i, j) = j == 0
                            ? 0
                            : raw.product(i, j) - mean_i * raw.product(j, 0) -
                                  mean_j * raw.product(i, 0) + mean_i * mean_j * raw.product(0, 0);
      }
    }
  }

  void scale(double of_sums, double of_products) {
    for (double& value : sums_) value *= of_sums;
    for (double& value : products_) value *= of_products;
  }

 private:
  static constexpr std::size_t place(std::size_t i, std::size_t j) {
    return std::max(i, j) * (std::max(i, j) + 1) / 2 + std::min(i, j);
  }

  Numbers sums_{};
  std::array<double, (N + 1) * N / 2> products_{};
};

/// A variance with Bessel's correction. One event gives no error. A sum of slices, whose Σw² is
/// held as 0, has had the correction slice by slice.
inline double with_bessel(double squares, double events, double squared_weights) {
  if (events < 2) return 0;
  return squared_weights == 0 ? squares : squares * events / (events - 1);
}

}  // namespace lbt::detail
