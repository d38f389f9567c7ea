#pragma once

#include "support/checks.hpp"
#include "support/flights.hpp"

namespace lbt::test {

template <class Base>
struct Empty : Base {};

/// A rate that the bound on p·u/T switches off.
struct Threshold {
  static double rate(const Parton& parton, const FluidCell& cell) {
    return cell.temperature > 0 && fluid_frame_energy(parton.momentum, cell) > 9 * cell.temperature
               ? 1
               : 0;
  }
  static double rate_bound(const Parton& /*parton*/, const Exposure& most) {
    return most.hardest > 9 ? 1 : 0;
  }
};

/// Its temperature is scaled and its place moved, and it changes in the passage only what it must.
template <class M>
struct Altered : M {
  double factor = 1;
  double shift = 0;

  FluidCell at(const FourVector& x) const {
    const FluidCell cell = M::at(x - FourVector{0, shift, 0, 0});
    return {factor * cell.temperature, cell.flow};
  }
  Passage passage(const FourVector& x, const ThreeVector& v) const {
    Passage ahead = M::passage(x, v);
    ahead.hottest *= std::max(factor, 1.0);
    return ahead;
  }
};

inline const Grid& fluid() {
  static const Grid shared = flat_grid();
  return shared;
}

/// The stops of a hard and of a soft parton against ∫Γ dt. Where the medium gives a bound, each
/// stop must also be a single collision, which makes their times exact and not only their mean.
template <class K, class M>
void check_stops(const K& kernel, const M& medium, const FourVector& start = {}) {
  INFO(doctest::String{__PRETTY_FUNCTION__});
  for (Parton parton : {along_x(100), parton_of(gluon, {-1.2, 0.7, 0.5})}) {
    parton.position = start;
    int most = 0;
    check_mean(stops_in_batches(kernel, medium, parton, 4, 1000, &most),
               depth_along(kernel, medium, parton, 4, 4000));
    CHECK((most <= 1 || !BoundedMedium<M>));
  }
}

using Paper = ElasticKernel<FixedCoupling>;

template <class K, class M>
Sample collisions_in_8_fm(const K& kernel, const M& medium,
                          const std::function<double(double)>& f = std::identity{}) {
  const Transport transport{kernel, medium, {Response::leading_only}};
  Sample sample;
  for (int n = 0; n < 4000; ++n) {
    auto rng = event_stream(1, n);
    Event event{along_x(1e6)};
    sample.add(f(static_cast<double>(transport.evolve(event, 8, rng))));
  }
  return sample;
}

}  // namespace lbt::test
