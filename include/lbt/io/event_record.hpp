#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include <lbt/core/parton.hpp>

namespace lbt {

/// In pb. Zero means unknown.
struct CrossSection {
  double value = 0;
  double error = 0;
};

/// One of the two particles that collided.
struct Beam {
  Flavour flavour{2212};
  FourVector momentum{};
};

/// An event as a file holds it.
struct EventRecord {
  std::int64_t number = 0;
  double weight = 1;
  CrossSection cross_section{};  ///< of the whole sample, as far as it is known at this event
  Event partons{};
  std::optional<std::array<Beam, 2>> beams{};  ///< if the file names them
};

}  // namespace lbt
