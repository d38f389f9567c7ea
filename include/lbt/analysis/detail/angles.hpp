#pragma once

#include <cmath>

#include <lbt/core/four_vector.hpp>

namespace lbt::detail {

/// Against the beam, z.
inline double pt_of(const FourVector& p) {
  return std::sqrt(p.px() * p.px() + p.py() * p.py());
}

/// The pseudorapidity. It is infinite along the beam.
inline double eta_of(const FourVector& p) {
  return p.pz() == 0 ? 0 : std::asinh(p.pz() / pt_of(p));
}

/// From 0 to π.
inline double azimuth_between(const FourVector& a, const FourVector& b) {
  return std::abs(std::atan2(a.px() * b.py() - a.py() * b.px(), a.px() * b.px() + a.py() * b.py()));
}

/// In pseudorapidity and azimuth.
inline double distance(const FourVector& a, const FourVector& b) {
  return std::hypot(eta_of(a) - eta_of(b), azimuth_between(a, b));
}

}  // namespace lbt::detail
