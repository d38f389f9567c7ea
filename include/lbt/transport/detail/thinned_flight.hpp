#pragma once

#include <algorithm>
#include <array>

#include <lbt/medium/detail/legs.hpp>
#include <lbt/radiation/interaction.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/transport/detail/thinning.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt::detail {

/// One flight by null collisions: candidates come at a rate that bounds the true one, and each is
/// real with the ratio of the two. The steps are apart so that a batch can take each for all.
class ThinnedFlight {
 public:
  /// Where a step has left the parton.
  enum class Reached : unsigned char { candidate, leg_end, end };

  template <Medium M>
  void start(Parton& parton, Stop& stop, double until, const M& medium) {
    parton_ = &parton;
    stop_ = &stop;
    // Legs end by themselves, so `until_end` is resolved only where that matters.
    const bool is_formed = parton.formation_time <= parton.position.t();
    until_ = BoundedMedium<M> && is_formed ? until : end_time(parton, until, medium);
    leg_ = {};
    velocity_ = velocity(parton);
    stream_to(parton, std::min(parton.formation_time, until_));
    stop = {};
  }

  /// Finds the next leg, and its bound. `blind` is the least rate of candidates where the medium
  /// does not tell enough.
  template <RateSource R, Medium M>
  void look_ahead(const R& rates, const M& medium, double blind) {
    if constexpr (BoundedMedium<M>) {
      // After a candidate that was not real, only the loose bounds of a passage are worth renewing.
      if (leg_.begin < leg_.end && leg_.exposure.temperature < unbounded) return;
      leg_ = next_leg(medium, *parton_, velocity_);
      bound_ = {};
      if (!is_finite(leg_.end)) until_ = end_time(*parton_, until_, medium);
      const double length = std::min(leg_.end, until_) - leg_.begin;
      if (!(length > 0) || leg_.exposure.hottest == 0) return;
      require_positive("`hottest` of the medium's passage or leg", leg_.exposure.hottest);
      if (needs_probe(rates)) {
        probe(rates, medium, blind);
      } else {
        bound_ = checked_bound(rates, *parton_, leg_.exposure);
        if constexpr (BoundedRate<R>) bound_.constant += audits_per_leg / length;
      }
    } else {
      leg_ = {parton_->position.t(), until_, {0, 0, 0}};
      bound_ = {blind};
      if constexpr (Promising<R, Promise::steady>) return;
      probe(rates, medium, blind);
    }
    if constexpr (!StrictlyBounded<R>) mend_bound(rates, medium, blind);
  }

  /// Moves on by an optical depth of the bound, or to the leg's end. No branch depends on chance.
  template <RateSource R>
  Reached move(double depth) {
    if constexpr (Promising<R, Promise::steady>) bound_.slope = 0;
    const double before = bound_.at(leg_.begin - parton_->formation_time);
    const double after = Promising<R, Promise::steady>
                             ? before
                             : std::sqrt(before * before + 2 * bound_.slope * depth);
    const double time = leg_.begin + 2 * depth / (before + after + tiny_rate);
    const double end = std::min(leg_.end, until_);
    const int is_candidate = time < end ? 1 : 0;
    const int goes_on =
        (leg_.is_last ? 0 : 1) & (leg_.end < until_ ? 1 : 0) & (leg_.begin < end ? 1 : 0);
    const FourVector& x = parton_->position;
    const std::array times{x.t(), std::min(time, end)};
    const double now = times[is_candidate | goes_on];
    const double step = now - x.t();
    leg_.begin = now;
    parton_->position = {now, x.x() + step * velocity_.x(), x.y() + step * velocity_.y(),
                         x.z() + step * velocity_.z()};
    return static_cast<Reached>((1 - is_candidate) * (2 - goes_on));
  }

  template <Medium M>
  void look_at(const M& medium) {
    stop_->cell = cell_at(medium, parton_->position);
  }

  template <RateSource R>
  void ask(const R& rates) {
    rate_ = checked_rate(rates, *parton_, stop_->cell);
  }

  /// Is the candidate real? Where the plasma is hotter than foreseen, or `max_rate` too low, one
  /// stands for several scatterings, which keeps their mean number right.
  template <Medium M, RateSource R>
  bool is_real(const R& rates, double level) {
    const FluidCell& cell = stop_->cell;
    const double bound = bound_.at(parton_->position.t() - parton_->formation_time);
    stop_->scatterings = level * bound < rate_ ? 1 : 0;
    if (rate_ > bound && exceeds(rate_, bound, *parton_, cell)) [[unlikely]] {
      if (is_foreseen(cell)) {
        if (!is_bound(max_rate(rates))) reject_bound(rate_, bound, *parton_, cell, "`rate_bound`");
      } else if (Promising<M, Promise::legs>) {
        reject_bound(rate_, bound, *parton_, cell, "the exposure of the medium's `leg`");
      }
      stop_->scatterings = static_cast<int>(require_countable(rate_ / bound + level));
    }
    return stop_->scatterings > 0;
  }

 private:
  /// A bound that would give more candidates than a flight may take.
  static constexpr double useless = 1e5;

  template <Medium M>
  static FluidCell cell_at(const M& medium, const FourVector& position) {
    if constexpr (Promising<M, Promise::uniform>) return medium.cell();
    return medium.at(position);
  }

  /// Over the leg. It is `unbounded` if `rate_bound` has the last word.
  template <RateSource R>
  double max_rate(const R& rates) const {
    if constexpr (StrictlyBounded<R>) {
      return unbounded;
    } else {
      return rates.max_rate(parton_->flavour, leg_.exposure.hottest);
    }
  }

  /// True if the bound is of no use for this leg: it needs a temperature that the medium does not
  /// tell, or it is a `max_rate` that was written never to be too low.
  template <RateSource R>
  bool needs_probe(const R& rates) const {
    if (StrictlyBounded<R> && leg_.exposure.temperature < unbounded) return false;
    const double bound = RateBound{bound_of(rates, *parton_, leg_.exposure)}.at(1);
    return !(bound < useless) || escapes_comparison(bound);
  }

  /// Cuts the leg to one step, looks at both its ends, and allows for more plasma in between.
  template <RateSource R, Medium M>
  void probe(const R& rates, const M& medium, double blind) {
    const double end = std::min(leg_.begin + 1 / blind, leg_.end);
    leg_ = {leg_.begin, end, {0, 0, 0}, leg_.is_last && end == leg_.end};
    for (const double time : {leg_.begin, leg_.end}) {
      const Exposure seen =
          exposure_in(cell_at(medium, position_at(*parton_, time)), parton_->momentum);
      leg_.exposure = {std::max(leg_.exposure.hottest, 1.3 * seen.hottest),
                       std::max(leg_.exposure.hardest, 1.3 * seen.hardest),
                       std::max(leg_.exposure.temperature, 1.3 * seen.temperature)};
    }
    bound_ = checked_bound(rates, *parton_, leg_.exposure);
    bound_.constant = std::max(bound_.constant, blind);
  }

  /// An inherited bound may not fit its class, so the rate at the leg's begin has a say. Where that
  /// is the rate throughout, the flight is then exact whatever the bound.
  template <RateSource R, Medium M>
  void mend_bound(const R& rates, const M& medium, double blind) {
    Parton there = *parton_;
    there.position = position_at(there, leg_.begin);
    const FluidCell cell = cell_at(medium, there.position);
    const double rate = checked_rate(rates, there, cell);
    const double bound = bound_.at(leg_.begin - there.formation_time);
    if (bound_.constant >= useless) {
      bound_.constant = std::max(blind, 2 * rate);
    } else if (rate > bound && is_foreseen(cell) && exceeds(rate, bound, there, cell)) {
      const double most = max_rate(rates);
      bound_.constant = std::max(rate, most < useless ? most : 0);
    }
  }

  bool is_foreseen(const FluidCell& cell) const {
    const Exposure met = exposure_in(cell, parton_->momentum);
    return met.hottest <= (1 + 1e-9) * leg_.exposure.hottest &&
           met.hardest <= (1 + 1e-9) * leg_.exposure.hardest &&
           met.temperature <= (1 + 1e-9) * leg_.exposure.temperature;
  }

  Parton* parton_;
  Stop* stop_;
  double until_;
  ThreeVector velocity_;
  Leg leg_;
  RateBound bound_;
  double rate_;
};

}  // namespace lbt::detail
