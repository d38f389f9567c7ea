#pragma once

#include <algorithm>
#include <concepts>
#include <optional>

#include <lbt/medium/detail/legs.hpp>
#include <lbt/transport/detail/thinning.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt::detail {

/// The next leg of a flight, and a bound on the rate there.
struct LegBound {
  Leg leg;
  RateBound bound;
  bool is_loose = false;  ///< it is that of a whole passage, and worth renewing on the way
};

/// Finds those from what the medium and the rates tell, which may be little.
template <RateSource R, Medium M>
class Lookout {
 public:
  /// `blind` is the least rate of candidates where they do not tell enough.
  Lookout(const R& rates, const M& medium, double blind)
      : rates_{rates}, medium_{medium}, blind_{blind} {}

  [[gnu::flatten]] LegBound operator()(const Parton& parton, const ThreeVector& velocity,
                                       double until) const {
    if constexpr (!BoundedMedium<M>) {
      const Leg all{parton.position.t(), until, {0, 0, 0}};
      if constexpr (Promising<R, Promise::steady>) return {all, {blind_}};
      return mended(parton, probed(parton, all));
    } else if constexpr (PromisesLegs<M>) {
      const Leg leg = next_leg(medium_, parton, velocity);
      return is_empty(leg, until) ? LegBound{leg, {}}
                                  : mended(parton, audited(stated(parton, leg), until));
    } else {
      return in_passage(parton, velocity, until);
    }
  }

 private:
  /// In 1/fm. A bound above it would give more candidates than a flight may take.
  static constexpr double useless = 1e5;

  /// A `max_rate` may be inherited, or written never to be too low. And a kernel for a uniform
  /// medium may have a number for a bound that was never meant to be used.
  static constexpr bool is_in_doubt =
      !UsesRateBound<R> || (UniformMedium<M> && !Promising<R, Promise::steady> && !Grows<R>);

  /// The passage's own bound is kept wherever it will do, as it alone is certain. An offered leg
  /// stands in only for one that grows, or is useless.
  LegBound in_passage(const Parton& parton, const ThreeVector& velocity, double until) const {
    const FourVector& x = parton.position;
    Passage passage = Grows<R> ? medium_.passage(x, velocity) : bare_passage(medium_, x, velocity);
    const Leg whole = leg_of(passage, medium_, parton);
    if (is_empty(whole, until)) return {whole, {}};
    LegBound found = stated(parton, whole);
    found.is_loose = true;
    const bool is_usable = found.bound.at(1) < useless;
    if (is_usable && found.bound.slope == 0) return mended(parton, audited(found, until));

    if constexpr (!Grows<R>) passage = medium_.passage(x, velocity);
    if (const std::optional<Leg> offered = offered_leg(passage, medium_, parton)) {
      // A few candidates come whatever the offer, to keep the mean where it is wrong.
      const double least = 0.2 / (offered->end - offered->begin);
      found = stated(parton, *offered);
      found.bound.constant = std::max(found.bound.constant, least);
    } else if (!is_usable) {
      found = probed(parton, whole);
    }
    return mended(parton, audited(found, until));
  }

  static bool is_empty(const Leg& leg, double until) {
    if (!(leg.begin < std::min(leg.end, until)) || leg.exposure.hottest == 0) return true;
    require_positive("`hottest` of the medium's passage or leg", leg.exposure.hottest);
    return false;
  }

  LegBound stated(const Parton& parton, const Leg& leg) const {
    if (leg.exposure.hottest == 0) return {leg, {}};
    return {leg, RateBound{bound_of(rates_, parton, leg.exposure)}};
  }

  static LegBound audited(LegBound found, double until) {
    if (UsesRateBound<R> && found.bound.constant >= 0) {
      found.bound.constant += audits_per_leg / (std::min(found.leg.end, until) - found.leg.begin);
    }
    return found;
  }

  /// Cuts the leg to one step, looks at both its ends, and allows for more plasma in between.
  LegBound probed(const Parton& parton, const Leg& whole) const {
    const double end = std::min(whole.begin + 1 / blind_, whole.end);
    Leg leg{whole.begin, end, {0, 0, 0}, whole.is_last && end == whole.end};
    for (const double time : {leg.begin, leg.end}) {
      const Exposure seen =
          exposure_in(cell_at(medium_, position_at(parton, time)), parton.momentum);
      leg.exposure = {std::max(leg.exposure.hottest, 1.3 * seen.hottest),
                      std::max(leg.exposure.hardest, 1.3 * seen.hardest),
                      std::max(leg.exposure.temperature, 1.3 * seen.temperature)};
    }
    LegBound found = stated(parton, leg);
    if (found.bound.constant >= 0) found.bound.constant = std::max(found.bound.constant, blind_);
    return found;
  }

  /// Checks the bound. If that is in doubt, the rate at the leg's begin has a say: where it is the
  /// rate throughout, the flight is then exact whatever the bound.
  LegBound mended(const Parton& parton, LegBound found) const {
    if constexpr (is_in_doubt) {
      Parton there = parton;
      there.position = position_at(parton, found.leg.begin);
      const double rate = rate_in(rates_, there, cell_at(medium_, there.position));
      double& bound = found.bound.constant;
      if (bound >= useless) {
        found.leg = probed(parton, found.leg).leg;
        bound = std::max(blind_, 2 * rate);
      } else if (bound >= 0) {
        bound = std::max(bound, rate);
      }
    }
    require_bound(found.bound, parton);
    return found;
  }

  const R& rates_;
  const M& medium_;
  double blind_;
};

}  // namespace lbt::detail
