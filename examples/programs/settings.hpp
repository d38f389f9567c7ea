#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <lbt/io/event_source.hpp>
#include <lbt/medium/glauber.hpp>

#include "any_transport.hpp"
#include "command_line.hpp"
#include "summary.hpp"

namespace programs {

struct JetSettings {
  double radius = 0;
  lbt::Edges bins{};
  std::optional<double> least_written_pt{};  ///< with --jet-output
  bool without_negatives = true;
  bool full_clustering = false;
};

/// A run, as the command line describes it.
struct Settings {
  lbt::Parton parton;  ///< unless there are inputs
  lbt::ThreeVector direction{1, 0, 0};
  std::vector<std::string> inputs;
  lbt::ReadOptions reading;

  std::string medium;
  double temperature = 0;
  lbt::ThreeVector flow;
  std::optional<lbt::Box> box;
  double tau0 = 0;
  lbt::Nucleus nucleus;
  double impact_parameter = 0;
  double critical_temperature = 0;
  lbt::FourVector position;
  bool draw_vertex = false;

  std::optional<double> time;  ///< empty for the end of the plasma
  Physics physics;
  double max_rapidity = std::numeric_limits<double>::max();
  std::optional<JetSettings> jets;

  std::uint64_t events = 0;  ///< 0 for all of the input
  std::uint64_t first_event = 0;
  std::uint64_t seed = 0;
  unsigned threads = 0;
  std::string output;
  std::string output_format;
  std::string jet_output;
  std::string summary;

  std::map<std::string, Setting> record;  ///< all of the above, for the summary

  bool writes_to_standard_output() const {
    return output == "-" || jet_output == "-" || summary == "-";
  }
  Totals empty_totals() const { return Totals::with_bins(jets ? jets->bins : lbt::Edges{}); }
};

/// The options of lbt-run.
std::vector<Option> run_options();

/// Throws for a bad value, and for an option that would have no effect.
Settings to_settings(const Arguments& arguments);

}  // namespace programs
