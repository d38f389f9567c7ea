#pragma once

#include <algorithm>
#include <array>

#include <lbt/medium/detail/legs.hpp>
#include <lbt/random/draws.hpp>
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
      bound_ = bound_of(rates, parton_->flavour, leg_.exposure);
    } else {
      leg_ = {parton_->position.t(), until_};
      bound_ = {blind};
      if constexpr (Growing<R>) {
        // An old clock makes any rate, so probe both ends of one step, and allow for more between.
        leg_.end = leg_.begin + 1 / blind;
        leg_.is_last = false;
        for (const double time : {leg_.begin, leg_.end}) {
          const Exposure seen =
              exposure_in(medium.at(position_at(*parton_, time)), parton_->momentum);
          leg_.exposure = {std::max(leg_.exposure.hottest, 1.3 * seen.hottest),
                           std::max(leg_.exposure.hardest, 1.3 * seen.hardest)};
        }
        bound_ = bound_of(rates, parton_->flavour, leg_.exposure);
        bound_.constant = std::max(bound_.constant, blind);
      }
    }
  }

  /// Moves on by an optical depth of the bound, or to the leg's end. No branch depends on chance.
  template <RateSource R>
  Reached move(double depth) {
    const double time =
        leg_.begin + (Growing<R> ? bound_.time_for(depth, leg_.begin - parton_->formation_time)
                                 : depth / (bound_.constant + tiny_rate));
    const double end = std::min(leg_.end, until_);
    const int is_candidate = time < end ? 1 : 0;
    const int goes_on =
        (leg_.is_last ? 0 : 1) & (leg_.end < until_ ? 1 : 0) & (leg_.begin < end ? 1 : 0);
    const FourVector& x = parton_->position;
    const std::array times{x.t(), std::min(time, end)};
    const double now = times[is_candidate | goes_on];
    const double step = now - x.t();
    parton_->position = {now, x.x() + step * velocity_.x(), x.y() + step * velocity_.y(),
                         x.z() + step * velocity_.z()};
    return static_cast<Reached>((1 - is_candidate) * (2 - goes_on));
  }

  template <Medium M>
  void look_at(const M& medium) {
    stop_->cell = medium.at(parton_->position);
  }

  /// Is the candidate real? One that stands for several scatterings keeps their mean number right.
  template <RateSource R>
  bool is_real(const R& rates, double level) {
    if (stop_->cell.temperature == 0) return false;  // a kernel need not know vacuum
    const double expected = rates.rate(*parton_, stop_->cell) /
                            bound_.at(parton_->position.t() - parton_->formation_time);
    stop_->scatterings = static_cast<int>(require_countable(expected + level));
    return stop_->scatterings > 0;
  }

 private:
  Parton* parton_;
  Stop* stop_;
  double until_;
  ThreeVector velocity_;
  Leg leg_;
  RateBound bound_;
};

}  // namespace lbt::detail
