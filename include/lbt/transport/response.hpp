#pragma once

#include <cstddef>
#include <cstdint>

#include <lbt/core/detail/standard.hpp>

namespace lbt {

/// Which partons of the medium are kept, and which scatter again.
enum class Response : std::uint8_t {
  leading_only,  ///< only the given partons are kept
  recoils,       ///< recoils and radiated gluons scatter; partons of negative weight stream freely
  full,          ///< all scatter: the exact linearised equation, which grows exponentially
  shower,        ///< radiated gluons scatter too; recoils and negatives are not kept
  net,           ///< `full` on average, with gain and loss cancelled at each scattering
};

struct TransportOptions {
  Response response = Response::recoils;
  /// In units of μ. A light parton with less energy in the fluid's frame streams without
  /// scattering.
  double freeze_below = 1;
  /// An event with more partons, or more collisions, is refused.
  std::size_t max_partons = 5'000'000;
};

/// Which partons of one collision are kept.
struct Survivors {
  bool leading = true;
  bool recoil = true;
  bool negative = true;
  bool radiated = true;
};

}  // namespace lbt
