#pragma once

#include <functional>
#include <map>
#include <ostream>
#include <string>
#include <vector>

#include <lbt/parallel/event_loop.hpp>
#include <lbt/quench/quench.hpp>

#include "samples.hpp"

namespace comparison {

struct Coupling {
  std::string model;  ///< "running", "scan" or "fixed"
  double value;       ///< Λ in GeV, or the fixed α_s
};

using TransportIn = std::function<lbt::AnyTransport(const lbt::Grid&)>;
TransportIn transports_with(const Coupling& coupling);

struct Model {
  Coupling coupling;
  TransportIn transport_in = transports_with(coupling);
};

/// Every event meets the first model, and one other: they take turns.
struct Models {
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
