#pragma once

#include <Eigen/Core>
#include <concepts>
#include <cstddef>

namespace lbt::detail {

/// The same quantity of several partons, for Eigen to keep in vector registers.
inline constexpr std::size_t lane_count = 8;
using Lanes = Eigen::Array<double, lane_count, 1>;

/// Formulas written for this serve one parton and a batch alike.
template <class Real>
concept RealOrLanes = std::same_as<Real, double> || std::derived_from<Real, Eigen::ArrayBase<Real>>;

template <class Real>
requires RealOrLanes<std::remove_const_t<Real>>
[[gnu::always_inline]] inline auto& lane_of(Real& values, std::size_t lane) {
  if constexpr (std::floating_point<Real>) {
    return values;
  } else {
    return values.data()[lane];
  }
}

}  // namespace lbt::detail
