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

/// The settings of a Transport. Name what you change: `{.response = Response::net}`.
struct TransportOptions {
  Response response = Response::recoils;  ///< which partons are kept, and scatter again
  /// In units of μ. A light parton with less energy in the fluid's frame streams without
  /// scattering.
  double freeze_below = 1;
  /// An event with more partons, or more collisions, throws LimitExceeded.
  std::size_t max_partons = 5'000'000;
};

/// Which partons of one collision are kept.
struct Survivors {
  bool leading = true;   ///< the product that takes the incident parton's place
  bool recoil = true;    ///< the other product
  bool negative = true;  ///< the thermal partner
  bool radiated = true;  ///< the gluon of an emission
};

}  // namespace lbt
