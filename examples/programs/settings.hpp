#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <lbt/core/parton.hpp>
#include <lbt/io/event_source.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/transport/transport.hpp>

#include "command_line.hpp"
#include "summary.hpp"

namespace programs {

/// A run, as the command line describes it.
struct Settings {
  lbt::Parton parton;  ///< unless there is an input
  std::string input;
  lbt::ReadOptions reading;
  lbt::FourVector position;
  bool draw_vertex = false;

  std::string medium;
  double temperature = 0;
  lbt::ThreeVector flow;
  std::optional<lbt::Box> box;
  double tau0 = 0;
  double critical_temperature = 0;

  double time = 0;
  double alpha_s = 0;
  lbt::TransportOptions transport;
  std::optional<double> jet_radius;

  std::optional<std::uint64_t> events;  ///< empty for all of the input
  std::uint64_t first_event = 0;
  std::uint64_t seed = 0;
  unsigned threads = 0;
  std::string output;
  std::string summary;
  std::string config;

  std::map<std::string, Setting> record;  ///< all of the above, for the summary
};

/// The options of lbt-run.
std::vector<Option> run_options();

/// Throws for a bad value, and for an option that would have no effect.
Settings to_settings(const Arguments& arguments);

}  // namespace programs
