#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/grids.hpp"
#include "support/kernels.hpp"

namespace lbt::test {

struct Tally {
  std::map<std::string, Sample> of;

  void check_same(const Tally& other) const {
    for (const auto& entry : of) {
      CAPTURE(entry.first);
      check_same_mean(entry.second, other.of.at(entry.first));
    }
  }
};

template <class T>
Tally tally(const T& transport, const Parton& start, const std::vector<double>& times, int events,
            std::uint64_t seed = 1) {
  Tally result;
  Event event;
  for (int n = 0; n < events; ++n) {
    auto rng = event_stream(seed, n);
    event.assign(1, start);
    double collisions = 0;
    double emissions = 0;
    for (const double time : times) {
      collisions += static_cast<double>(transport.evolve(
          event, time, rng, [&](const Observation& seen) { emissions += seen.radiated ? 1 : 0; }));
    }
    result.of["partons"].add(static_cast<double>(event.size()));
    result.of["scatterings"].add(collisions);
    result.of["emissions"].add(emissions);
    result.of["leading_loss"].add(start.momentum.e() - event[0].momentum.e());
    result.of["leading_pt2"].add(pt2_from_x(event[0].momentum));
  }
  return result;
}

/// ∫ rate dt along the parton's straight path, by the midpoint rule.
template <class K, class M>
double depth_along(const K& kernel, const M& medium, Parton parton, double until,
                   int steps = 40000) {
  const double step = (until - parton.position.t()) / steps;
  double sum = 0;
  for (int i = 0; i < steps; ++i) {
    parton.position = position_at(parton, parton.position.t() + (i == 0 ? step / 2 : step));
    if (parton.position.t() > parton.formation_time)
      sum += kernel.rate(parton, medium.at(parton.position));
  }
  return sum * step;
}

/// The stops of partons that never change, flown in batches. `most` gets the largest stop.
template <class K, class M>
Sample stops_in_batches(const K& kernel, const M& medium, const Parton& start, double until,
                        int partons, int* most = nullptr) {
  auto rng = event_stream(1, 0);
  Event event(partons, start);
  std::vector<double> counts(partons);
  std::vector<Parton*> open;
  for (Parton& parton : event) open.push_back(&parton);
  while (!open.empty()) {
    std::vector<Stop> stops(open.size());
    ContinuousTime{}.advance(open, until, kernel, medium, stops, rng);
    for (std::size_t i = 0; i < open.size(); ++i) {
      counts[open[i] - event.data()] += stops[i].scatterings;
      if (most) *most = std::max(*most, stops[i].scatterings);
      if (!stops[i]) open[i] = nullptr;
    }
    std::erase(open, nullptr);
  }
  Sample sample;
  for (const double count : counts) sample.add(count);
  return sample;
}

inline Grid flat_grid() {
  return make_grid(
      {{0.6, 0.2, 40}, {-8, 0.4, 41}, {-8, 0.4, 41}}, [](double tau, double x, double y, double) {
        return Eigen::Array4d{0.45 * std::cbrt(0.6 / tau) * std::exp(-(x * x + 0.5 * y * y) / 60),
                              0.04 * x * tau, 0.03 * y * tau, 0};
      });
}

}  // namespace lbt::test
