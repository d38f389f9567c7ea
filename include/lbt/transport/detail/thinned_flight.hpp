#pragma once

#include <algorithm>
#include <array>

#include <lbt/random/draws.hpp>
#include <lbt/transport/detail/leg_bound.hpp>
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
    is_loose_ = true;
    velocity_ = velocity(parton);
    stream_to(parton, std::min(parton.formation_time, until_));
    stop = {};
  }

  /// Finds the next leg and its bound, unless the present ones still serve.
  template <RateSource R, Medium M>
  void look_ahead(const Lookout<R, M>& lookout, const M& medium) {
    if (!is_loose_ && leg_.begin < leg_.end) return;
    const LegBound found = lookout(*parton_, velocity_, until_);
    leg_ = found.leg;
    bound_ = found.bound;
    is_loose_ = found.is_loose;
    if (!(leg_.end < 1e4)) until_ = end_time(*parton_, until_, medium);  // it may have no end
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
    rate_ = rate_in(rates, *parton_, stop_->cell);
  }

  /// Is the candidate real? Where the plasma is hotter than foreseen, or `max_rate` too low, one
  /// stands for several scatterings, which keeps their mean number right.
  template <RateSource R, Medium M>
  bool is_real(double level) {
    const FluidCell& cell = stop_->cell;
    const double bound = bound_.at(parton_->position.t() - parton_->formation_time);
    stop_->scatterings = level * bound < rate_ ? 1 : 0;
    if (rate_ > bound && exceeds(rate_, bound, *parton_, cell)) [[unlikely]] {
      if (covers(leg_.exposure, exposure_in(cell, parton_->momentum))) {
        if (UsesRateBound<R>) reject_bound(rate_, bound, *parton_, cell);
      } else if (Promising<M, Promise::legs>) {
        reject_bound(rate_, bound, *parton_, cell, "the exposure of the medium's `leg`");
      }
      stop_->scatterings = static_cast<int>(require_countable(rate_ / bound + level));
    }
    return stop_->scatterings > 0;
  }

 private:
  Parton* parton_;
  Stop* stop_;
  double until_;
  ThreeVector velocity_;
  Leg leg_;
  RateBound bound_;
  bool is_loose_;
  double rate_;
};

}  // namespace lbt::detail
