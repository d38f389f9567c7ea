#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <optional>
#include <vector>

#include <lbt/core/parton.hpp>

// A jet, and the matching of jets. This header does not need FastJet.

namespace lbt {

/// y along the beam, z, as in FastJet: m² counts as 0 where it is negative, which subtraction can
/// make it. With neither pT nor mass, y is ±100000.
inline double rapidity(const FourVector& p) {
  const double plus = p.e() + std::abs(p.pz());
  const double mt2 = std::max(p.px() * p.px() + p.py() * p.py(), plus * (p.e() - std::abs(p.pz())));
  if (mt2 == 0 || plus == 0) return p.pz() == 0 ? 0 : std::copysign(1e5, p.pz());
  const double y = std::log(plus * plus / mt2) / 2;
  return p.pz() > 0 ? y : 0 - y;
}

/// ΔR = √(Δy² + Δφ²), the distance in rapidity and azimuth.
inline double delta_r(const FourVector& a, const FourVector& b) {
  const double phi =
      std::atan2(a.px() * b.py() - a.py() * b.px(), a.px() * b.px() + a.py() * b.py());
  return std::hypot(rapidity(a) - rapidity(b), phi);
}

/// The signed sum of the particles that a jet algorithm has joined.
struct Jet {
  FourVector momentum;  ///< in GeV, with energy that is not negative
  int sign = 1;         ///< ±1, with sign × momentum = total_momentum(constituents)
  Event constituents;   ///< its particles, with their signed weights

  /// The transverse momentum in GeV, against the beam, z. It is not negative, whatever the `sign`.
  double pt() const { return std::hypot(momentum.px(), momentum.py()); }
};

/// For each jet before the medium, the place in `after` of what became of it, if anything.
///
/// A jet after the medium stems from the nearest jet before that had at least half its pT, or from
/// the hardest if none had. Of the jets that stem from one, the hardest is its match. So the match
/// of an event's only jet is the leading jet, however far that was deflected.
inline std::vector<std::optional<std::size_t>> match_jets(const std::vector<Jet>& before,
                                                          const std::vector<Jet>& after) {
  std::vector<std::optional<std::size_t>> matches(before.size());
  if (before.empty()) return matches;
  struct Axis {
    double pt;
    double y;
    double phi;
  };
  const auto axis_of = [](const Jet& jet) {
    return Axis{jet.pt(), rapidity(jet.momentum), std::atan2(jet.momentum.py(), jet.momentum.px())};
  };
  std::vector<Axis> sources(before.size());
  std::transform(before.begin(), before.end(), sources.begin(), axis_of);
  double hardest = 0;
  for (const Axis& axis : sources) hardest = std::max(hardest, axis.pt);

  for (std::size_t n = 0; n < after.size(); ++n) {
    const auto [pt, y, phi] = axis_of(after[n]);
    std::size_t source = 0;
    std::optional<double> nearest;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (sources[i].pt < std::min(pt / 2, hardest)) continue;
      const double dy = y - sources[i].y;
      const double dphi =
          std::numbers::pi - std::abs(std::numbers::pi - std::abs(phi - sources[i].phi));
      const double distance = dy * dy + dphi * dphi;
      if (nearest && distance >= *nearest) continue;
      nearest = distance;
      source = i;
    }
    if (!matches[source] || pt > after[*matches[source]].pt()) matches[source] = n;
  }
  return matches;
}

namespace detail {

/// False for leptons and neutrinos (11 to 18), and for γ, Z, W and H (22 to 25); but true for the
/// electrons and photons of hadrons' decays.
constexpr bool enters_jets(const Parton& particle) {
  const std::int64_t code = PdgDigits{particle.flavour}.code;
  return code < 11 || code > 25 || particle.flavour == gluon ||
         (is_fragment(particle.origin) && (code == 11 || code == 22));
}

}  // namespace detail
}  // namespace lbt
