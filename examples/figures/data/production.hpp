#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <lbt/parallel/event_loop.hpp>

#include "measurement.hpp"
#include "model.hpp"

namespace comparison {

/// A measurement in one of its classes.
struct Task {
  const Measurement* measurement;
  const Measured* measured;
};

/// Every event meets the first model, and one other: they take turns.
struct Models {
  std::vector<Model> all;
  std::vector<std::size_t> turns{};  ///< places in `all`
};

/// By the name of the class.
using Media = std::map<std::string, lbt::MediumEnsemble>;

struct Result {
  Task task;
  Coupling coupling;
  lbt::PairedHistogram histogram;
  std::uint64_t events;  ///< generated
  double luminosity;     ///< in 1/pb
};

struct Production {
  std::vector<Result> results;
  std::uint64_t hadronised = 0;  ///< events that the thinning kept, once for each sample
  std::uint64_t failures = 0;    ///< in Pythia
};

/// Runs tasks that have one source. They share its events, and the hadrons before the medium.
Production produce(const std::vector<Task>& tasks, const Models& models, const Media& media,
                   const lbt::EventLoop& loop);

}  // namespace comparison
