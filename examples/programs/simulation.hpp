#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <lbt/io/event_record.hpp>
#include <lbt/medium/production_points.hpp>

#include "any_transport.hpp"
#include "settings.hpp"
#include "totals.hpp"

namespace programs {

/// All that happens to one event. Threads share it.
class Simulation {
 public:
  /// Keeps a reference to the settings.
  explicit Simulation(const Settings& settings);

  /// Places the initial partons, evolves them, and measures the result. With --jet-output, it adds
  /// the jets' lines to `jet_rows`.
  EventResult operator()(lbt::EventRecord& record, lbt::RandomStream& rng,
                         std::string& jet_rows) const;

  /// Of the medium.
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// FastJet's, if it is used.
  const std::string& banner() const { return banner_; }
  const std::string& jet_header() const { return jet_header_; }

 private:
  AnyMedium make_medium();
  void prepare_jets();
  std::optional<std::size_t> find_leading(const lbt::Event& event) const;

  const Settings& settings_;
  std::vector<std::string> warnings_;
  std::string banner_;
  std::string jet_header_;
  std::optional<lbt::ProductionPoints> vertices_;
  std::unique_ptr<const AnyTransport> transport_;
  std::function<void(const lbt::Event&, const lbt::EventRecord&, EventResult&, std::string&)>
      measure_jets_;
};

}  // namespace programs
