#pragma once

#include <concepts>
#include <limits>

#include <lbt/core/parton.hpp>
#include <lbt/medium/detail/legs.hpp>
#include <lbt/medium/medium.hpp>
#include <lbt/random/stream.hpp>
#include <lbt/scattering/kernel.hpp>

namespace lbt {

/// As an end time: each parton goes on to where its passage through the medium ends. A medium whose
/// plasma never ends, or that has no `passage`, is refused.
inline constexpr double until_end = std::numeric_limits<double>::max();

/// Where a propagator has left a parton: due for some scatterings in `cell`, or for none, which
/// means that it has reached the end time.
struct Stop {
  int scatterings = 0;  ///< how many are due
  FluidCell cell{};     ///< the plasma at the stop, if any is due

  explicit operator bool() const { return scatterings > 0; }  ///< True if any is due.
};

/// `advance` moves a parton in a straight line to its next stop, but not past lab time `until`, and
/// changes nothing but its position. It finds no scattering before the formation time, and leaves a
/// parton that is already past `until` alone. It works with any RandomEngine.
template <class P, class R, class M>
concept Propagator = RateSource<R> && Medium<M> &&
    requires(const P& propagator, Parton& parton, double until, const R& rates, const M& medium,
             RandomStream& rng) {
  { propagator.advance(parton, until, rates, medium, rng) } -> std::same_as<Stop>;
};

namespace detail {

/// Nothing may hang, so one flight looks at the medium at most this often.
inline constexpr int max_steps = 10'000'000;

[[noreturn]] inline void reject_flight(double until) {
  fail<LimitExceeded>(
      "a flight to t = ", until, " fm takes more than ", max_steps,
      " steps: choose an earlier end time, a longer step or a tighter bound on the rate");
}

/// The number of scatterings at one stop must also stay countable.
inline double require_countable(double scatterings) {
  if (!(scatterings < max_steps)) {
    fail<LimitExceeded>("one step expects ", scatterings, " scatterings: choose a shorter step");
  }
  return scatterings;
}

/// `until`, with `until_end` resolved for this flight.
template <Medium M>
double end_time(const Parton& parton, double until, const M& medium) {
  return until < until_end ? until : end_of_passage(parton, medium);
}

/// Free flight to `time`, unless the parton is there already.
inline void stream_to(Parton& parton, double time) {
  if (parton.position.t() < time) parton.position = position_at(parton, time);
}

}  // namespace detail
}  // namespace lbt
