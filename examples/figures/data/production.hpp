#pragma once

#include <functional>
#include <map>
#include <ostream>
#include <string>
#include <vector>

#include <lbt/parallel/event_loop.hpp>
#include <lbt/quench/quench.hpp>
#include <lbt/shower/resolution.hpp>

#include "samples.hpp"

namespace comparison {

using TransportIn = std::function<lbt::AnyTransport(const lbt::Grid&)>;

struct Model {
  std::string name;  ///< that of --model; or "scan" or "fixed", for a variation of the first model
  double coupling;   ///< Λ in GeV, or the fixed α_s
  double ceiling = 0.3;                                        ///< of a running α_s
  std::function<double(const lbt::PartonPair&)> resolution{};  ///< with one, showers branch
  lbt::HadronOptions hadrons{};
  bool has_eps09 = false;  ///< but for oxygen, which has no grid
};

inline const std::vector<Model> named_models{
    {"branching", 0.28, 0.3, lbt::Formation{}, {.p0 = 6}, true},
    {"coherent", 0.34, 0.4, lbt::Coherence{5}, {.p0 = 6}, true},
    {"independent", 0.2}};

/// In model.cpp.
TransportIn transports_with(const Model& model);

/// Every event meets all models but those of the scan, which come last and take turns.
struct Models {
  std::vector<Model> all;
  std::vector<TransportIn> transports{};
  std::size_t scanned = 0;
};

/// By the name of the class.
using Media = std::map<std::string, lbt::MediumEnsemble>;

/// Runs tasks that have one source. They share its events, and the hadrons before the medium.
/// Writes their rows of data.csv, and returns a line about the events.
std::string produce(const std::vector<Task>& tasks, const Models& models, const Media& media,
                    const lbt::EventLoop& loop, std::ostream& rows);

}  // namespace comparison
