#pragma once

#include <functional>
#include <optional>

#include <lbt/medium/production_points.hpp>
#include <lbt/random/stream.hpp>

#include "settings.hpp"
#include "totals.hpp"

namespace programs {

/// All that happens to one event. Threads share it.
class Simulation {
 public:
  explicit Simulation(const Settings& settings);

  /// Places the initial partons, evolves them, and measures the result.
  EventResult operator()(lbt::Event& event, lbt::RandomStream& rng) const;

 private:
  /// The leading jet, and its energy when negative partons are ignored.
  struct JetMeasure {
    lbt::FourVector momentum;
    double energy_without_negatives = 0;
  };

  void prepare_jets(double radius);

  lbt::FourVector position_;
  double jet_radius_ = 0;
  std::optional<lbt::ProductionPoints> vertices_;
  std::function<std::size_t(lbt::Event&, lbt::RandomStream&)> evolve_;
  std::function<JetMeasure(const lbt::Event&)> measure_jet_;
};

}  // namespace programs
