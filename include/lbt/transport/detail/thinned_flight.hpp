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
    until_ = end_time(parton, until, medium);
    velocity_ = velocity(parton);
    stream_to(parton, std::min(parton.formation_time, until_));
    stop = {};
  }

  /// Finds the next leg. `blind` is the least rate of candidates in a medium that cannot look
  /// ahead.
  template <RateSource R, Medium M>
  void look_ahead(const R& rates, const M& medium, double blind) {
    if constexpr (BoundedMedium<M>) {
      leg_ = next_leg(medium, *parton_, velocity_);
      bound_ = {};
      const double length = std::min(leg_.end, until_) - leg_.begin;
      if (!(length > 0 && leg_.exposure.hottest > 0)) return;
      bound_ = checked_bound(rates, *parton_, leg_.exposure);
      if constexpr (BoundedRate<R>) bound_.constant += audits_per_leg / length;
    } else {
      leg_ = {parton_->position.t(), until_, {0, 0, 0}};
      bound_ = {blind};
      if constexpr (Growing<R>) {
        // An old clock makes any rate, so probe both ends of one step, and allow for more between.
        leg_.end = leg_.begin + 1 / blind;
        leg_.is_last = false;
        for (const double time : {leg_.begin, leg_.end}) {
          const Exposure seen =
              exposure_in(medium.at(position_at(*parton_, time)), parton_->momentum);
          leg_.exposure = {std::max(leg_.exposure.hottest, 1.3 * seen.hottest),
                           std::max(leg_.exposure.hardest, 1.3 * seen.hardest),
                           std::max(leg_.exposure.temperature, 1.3 * seen.temperature)};
        }
        bound_ = checked_bound(rates, *parton_, leg_.exposure);
        bound_.constant = std::max(bound_.constant, blind);
      }
    }
  }

  /// Moves on by an optical depth of the bound, or to the leg's end. No branch depends on chance.
  template <RateSource R>
  Reached move(double depth) {
    const double before = bound_.at(leg_.begin - parton_->formation_time);
    const double after =
        Growing<R> ? std::sqrt(before * before + 2 * bound_.slope * depth) : before;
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

  template <RateSource R, Medium M>
  void look_at(const M& medium) {
    if constexpr (UniformMedium<M> && BoundedRate<R>) {
      stop_->cell = medium.cell();
    } else {
      stop_->cell = medium.at(parton_->position);
    }
  }

  /// A kernel need not know vacuum.
  template <RateSource R>
  void ask(const R& rates) {
    rate_ = stop_->cell.temperature == 0 ? 0 : rates.rate(*parton_, stop_->cell);
  }

  /// Is the candidate real? Where the plasma is hotter than foreseen, or `max_rate` too low, one
  /// stands for several scatterings, which keeps their mean number right.
  template <RateSource R>
  bool is_real(double level) {
    const FluidCell& cell = stop_->cell;
    const double bound = bound_.at(parton_->position.t() - parton_->formation_time);
    stop_->scatterings = level * bound < rate_ ? 1 : 0;
    if (!(rate_ <= bound)) [[unlikely]] {
      if (BoundedRate<R> && is_foreseen(exposure_in(cell, parton_->momentum))) {
        require_bounded(rate_, bound, *parton_, cell);
      }
      stop_->scatterings = static_cast<int>(require_countable(rate_ / bound + level));
    }
    return stop_->scatterings > 0;
  }

 private:
  bool is_foreseen(const Exposure& met) const {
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
