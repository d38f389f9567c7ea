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

struct Coupling {
  std::string model;  ///< "running", "scan" or "fixed"
  double value;       ///< Λ in GeV, or the fixed α_s
};

/// All of a model but its coupling's value.
struct Variant {
  double lambda = 0.2;   ///< the one that central jet R_AA prefers, in GeV
  double ceiling = 0.3;  ///< of α_s
  std::function<double(const lbt::PartonPair&)> resolution{};  ///< with one, showers branch
  lbt::HadronOptions hadrons{};
  bool has_eps09 = false;  ///< but for oxygen, which has no grid
};

/// By the names that --model takes.
inline const std::map<std::string, Variant> variants{
    {"independent", {}},
    {"branching", {0.28, 0.3, lbt::Formation{}, {.p0 = 6}, true}},
    {"coherent", {0.34, 0.4, lbt::Coherence{5}, {.p0 = 6}, true}}};

using TransportIn = std::function<lbt::AnyTransport(const lbt::Grid&)>;
TransportIn transports_with(const Coupling& coupling, double ceiling);

struct Model {
  Coupling coupling;
  TransportIn transport_in;
};

/// Every event meets the first model, and one other: they take turns.
struct Models {
  Variant variant;
  std::vector<Model> all;
  std::vector<std::size_t> turns{};  ///< places in `all`
};

/// By the name of the class.
using Media = std::map<std::string, lbt::MediumEnsemble>;

/// Runs tasks that have one source. They share its events, and the hadrons before the medium.
/// Writes their rows of data.csv, and returns a line about the events.
std::string produce(const std::vector<Task>& tasks, const Models& models, const Media& media,
                    const lbt::EventLoop& loop, std::ostream& rows);

}  // namespace comparison
