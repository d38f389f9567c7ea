#pragma once

#include <cmath>

#include <lbt/core/four_vector.hpp>

namespace lbt::detail {

/// From 0 to π.
inline double azimuth_between(const FourVector& a, const FourVector& b) {
  return std::abs(std::atan2(a.px() * b.py() - a.py() * b.px(), a.px() * b.px() + a.py() * b.py()));
}

/// In pseudorapidity and azimuth.
inline double distance(const FourVector& a, const FourVector& b) {
  return std::hypot(a.eta() - b.eta(), azimuth_between(a, b));
}

}  // namespace lbt::detail
