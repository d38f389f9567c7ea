#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include <lbt/jets/jet.hpp>

// This header does not need FastJet, so that an analysis can groom in a program that links none.

namespace lbt {

/// The parameters of `soft_drop`. Two prongs pass if z > z_cut (ΔR/radius)^β.
struct SoftDropCuts {
  double z_cut = 0.1;   ///< on the softer prong's share of the pT
  double beta = 0;      ///< β; with 0, the angle does not matter
  double radius = 0.4;  ///< R₀, usually the jet's
};

/// The two prongs at which Soft Drop stops.
struct GroomedJet {
  FourVector momentum{};  ///< their sum. Dropping a negative prong raises it
  double radius = 0;      ///< r_g, their distance in rapidity and azimuth
  double z = 0;           ///< z_g, the softer one's share of their pT
};

namespace detail {

/// A particle or a sum of two prongs, as a SignedRecombiner holds it.
struct Prong {
  Prong(const FourVector& sum, std::optional<std::array<std::size_t, 2>> from)
      : sign{sum.e() < 0 ? -1.0 : 1.0}, momentum{sign * sum}, parts{from} {}

  double distance2(const Prong& other) const {
    const double around = std::numbers::pi - std::abs(std::numbers::pi - std::abs(phi - other.phi));
    return (y - other.y) * (y - other.y) + around * around;
  }

  double sign;
  FourVector momentum;  ///< with positive energy
  std::optional<std::array<std::size_t, 2>> parts;
  double y = rapidity(momentum);
  double phi = momentum.phi();
};

/// Cambridge/Aachen: joins the nearest two until one is left, which is then the last.
inline std::vector<Prong> join_by_angle(const Event& particles) {
  struct Open {
    std::size_t prong;
    std::size_t nearest = 0;  // among those that came before it
    double distance2 = HUGE_VAL;
  };
  std::vector<Prong> prongs;
  std::vector<Open> open;
  const auto find_nearest = [&](Open& one) {
    one.distance2 = HUGE_VAL;
    for (const Open& other : open) {
      if (&other == &one) break;
      const double distance2 = prongs[one.prong].distance2(prongs[other.prong]);
      if (distance2 < one.distance2) one = {one.prong, other.prong, distance2};
    }
  };
  const auto add = [&](const Prong& prong) {
    prongs.push_back(prong);
    find_nearest(open.emplace_back(Open{prongs.size() - 1}));
  };
  for (const Parton& particle : particles) {
    require_valid(particle);
    if (particle.weight != 0) add({particle.weight * particle.momentum, {}});
  }
  while (open.size() > 1) {
    const Open best =
        *std::min_element(open.begin() + 1, open.end(),
                          [](const Open& a, const Open& b) { return a.distance2 < b.distance2; });
    const auto is_joined = [&](std::size_t i) { return i == best.prong || i == best.nearest; };
    std::erase_if(open, [&](const Open& one) { return is_joined(one.prong); });
    for (Open& one : open) {
      if (is_joined(one.nearest)) find_nearest(one);
    }
    const Prong& a = prongs[best.prong];
    const Prong& b = prongs[best.nearest];
    add({a.sign * a.momentum + b.sign * b.momentum, std::array{best.prong, best.nearest}});
  }
  return prongs;
}

}  // namespace detail

/// Soft Drop, arXiv:1402.2657, for signed constituents. They are reclustered by Cambridge/Aachen,
/// with negative ones subtracted. That is undone step by step along the harder prong, until two
/// prongs pass, which a negative one never does. There is no result if none pass.
inline std::optional<GroomedJet> soft_drop(const Jet& jet, const SoftDropCuts& cuts = {}) {
  detail::require_non_negative("Soft Drop's z_cut", cuts.z_cut);
  detail::require_finite("Soft Drop's beta", cuts.beta);
  detail::require_positive("Soft Drop's radius", cuts.radius);
  const std::vector<detail::Prong> prongs = detail::join_by_angle(jet.constituents);
  if (prongs.empty()) return std::nullopt;
  for (const detail::Prong* now = &prongs.back(); now->sign > 0 && now->parts;) {
    const detail::Prong* hard = &prongs[(*now->parts)[0]];
    const detail::Prong* soft = &prongs[(*now->parts)[1]];
    const auto pt = [](const detail::Prong* prong) { return prong->sign * prong->momentum.pt(); };
    if (pt(hard) < pt(soft)) std::swap(hard, soft);
    if (pt(soft) > 0) {
      const GroomedJet found{now->momentum, std::sqrt(hard->distance2(*soft)),
                             pt(soft) / (pt(hard) + pt(soft))};
      if (found.z > cuts.z_cut * std::pow(found.radius / cuts.radius, cuts.beta)) return found;
    }
    now = hard;
  }
  return std::nullopt;
}

}  // namespace lbt
