#pragma once

#include <optional>
#include <utility>

#include <lbt/analysis/leading_parton.hpp>

#include "settings.hpp"

namespace programs {

/// Follows one parton of an event through the medium. Of those that scatter, with a positive weight
/// and within the rapidity cut, it is the one of highest pT, and among equals the most energetic.
class LeadingParton {
 public:
  LeadingParton(const lbt::Event& before, const Settings& settings) : settings_{settings} {
    const auto hardness = [](const lbt::FourVector& p) {
      return std::pair{p.px() * p.px() + p.py() * p.py(), p.e()};
    };
    for (std::size_t i = 0, kept = 0; i < before.size(); ++i) {
      const lbt::Parton& parton = before[i];
      if (!is_always_kept(parton)) continue;
      ++kept;
      if (place_ && hardness(parton.momentum) <= hardness(was_)) continue;
      if (settings.physics.scatters(parton.flavour) && parton.weight > 0 &&
          std::abs(lbt::rapidity(parton.momentum)) < settings.max_rapidity) {
        place_ = i;
        rank_ = kept;
        was_ = followed_ = parton.momentum;
      }
    }
  }

  /// Only a user's own physics can absorb a parton, and needs one.
  lbt::AnyTransport::Observer observer() {
    if (!has_own_physics()) return {};
    return [this](const lbt::Observation& seen) {
      const lbt::Parton& goes_on = seen.outcome.leading;
      if (seen.index == place_)
        followed_ = goes_on.weight == 0 ? lbt::FourVector{} : goes_on.momentum;
      const bool is_gone = goes_on.weight == 0 || goes_on.origin != seen.incident.origin;
      const bool may_precede = seen.index <= place_ || seen.incident.origin == lbt::Origin::jet;
      is_order_lost_ = is_order_lost_ || (is_gone && may_precede);
    };
  }

  void measure(const lbt::Event& after, double weight, Totals& result) const {
    const std::optional<lbt::FourVector> now = place_ ? momentum_in(after) : std::nullopt;
    if (!now) return;
    const lbt::FourVector axis =
        was_.spatial().isZero(0) ? lbt::FourVector{1, settings_.direction} : was_;
    result.means[leading_energy_loss].add(was_.e() - now->e(), weight);
    result.means[leading_pt2].add(lbt::pt2_against(*now, axis), weight);
  }

 private:
  bool has_own_physics() const {
    return settings_.physics.kernel || !settings_.physics.processes.empty();
  }

  /// `net` may cancel the medium's partons.
  bool is_always_kept(const lbt::Parton& parton) const {
    return settings_.physics.options.response != lbt::Response::net ||
           (parton.origin != lbt::Origin::recoil && parton.origin != lbt::Origin::negative);
  }

  /// An observer hears of no branching, so there the parton is known by its order alone.
  std::optional<lbt::FourVector> momentum_in(const lbt::Event& after) const {
    if (has_own_physics() && !settings_.physics.resolution) return followed_;
    if (is_order_lost_) return std::nullopt;
    std::size_t kept = 0;
    for (const lbt::Parton& parton : after) {
      if (is_always_kept(parton) && ++kept == rank_) return parton.momentum;
    }
    return std::nullopt;
  }

  const Settings& settings_;
  std::optional<std::size_t> place_;
  std::size_t rank_ = 0;  // from 1, among those that are always kept
  lbt::FourVector was_;
  lbt::FourVector followed_;
  bool is_order_lost_ = false;
};

}  // namespace programs
