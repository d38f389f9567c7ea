#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <lbt/io/event_record.hpp>

#include "any_transport.hpp"
#include "media.hpp"
#include "settings.hpp"
#include "totals.hpp"

namespace programs {

/// All that happens to one event. Threads share it.
class Simulation {
 public:
  /// Keeps a reference to the settings.
  explicit Simulation(const Settings& settings);

  /// Places the initial partons, evolves them, hadronises them if asked to, and measures the
  /// result. With --jet-output, it adds the jets' lines to `jet_rows`.
  EventResult operator()(lbt::EventRecord& record, lbt::RandomStream& rng,
                         std::string& jet_rows) const;

  const Media& media() const { return media_; }
  /// FastJet's, if it is used.
  const std::string& banner() const { return banner_; }
  const std::string& jet_header() const { return jet_header_; }

 private:
  void prepare_jets();
  const AnyTransport& place(lbt::EventRecord& record, lbt::RandomStream& rng,
                            EventResult& result) const;
  std::optional<std::size_t> find_leading(const lbt::Event& event) const;
  void measure_partons(const lbt::Event& before, const lbt::Event& after,
                       EventResult& result) const;

  const Settings& settings_;
  std::string banner_;
  std::string jet_header_;
  Hadronise hadronise_;
  Media media_;
  std::vector<std::unique_ptr<const AnyTransport>> transports_;
  std::function<void(const lbt::Event&, const lbt::EventRecord&, EventResult&, std::string&)>
      measure_jets_;
};

}  // namespace programs
