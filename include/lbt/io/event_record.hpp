#pragma once

#include <cmath>
#include <cstdint>

#include <lbt/core/parton.hpp>

namespace lbt {

/// In pb. Zero means unknown.
struct CrossSection {
  double value = 0;
  double error = 0;
};

/// An event as a file holds it.
struct EventRecord {
  std::int64_t number = 0;
  double weight = 1;
  CrossSection cross_section{};  ///< of the whole sample, as far as it is known at this event
  Event partons{};
};

/// Gives the light partons the energy |p|, as the kernel needs, and returns Σ weight × the energy
/// that this removed. Everything else stays as it is.
inline double put_on_shell(Event& event, int flavours = 3) {
  double removed = 0;
  for (Parton& parton : event) {
    if (!is_light_parton(parton.flavour, flavours)) continue;
    const FourVector on_shell =
        massless(parton.momentum.px(), parton.momentum.py(), parton.momentum.pz());
    const double excess = parton.momentum.e() - on_shell.e();
    if (std::abs(excess) < 1e-14 * on_shell.e()) continue;  // it is on shell, and keeps its bits
    removed += parton.weight * excess;
    parton.momentum = on_shell;
  }
  return removed;
}

}  // namespace lbt
