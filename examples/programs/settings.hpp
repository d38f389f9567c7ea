#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <lbt/io/event_source.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/medium/collision.hpp>
#include <lbt/program.hpp>

#include "command_line.hpp"
#include "physics.hpp"
#include "pythia.hpp"
#include "summary.hpp"

namespace programs {

struct JetSettings {
  double radius = 0;
  lbt::Edges bins{};
  std::optional<double> least_written_pt{};  ///< with --jet-output
  bool leading_jet = true;
  bool without_negatives = true;
  bool writes_slices = false;  ///< as a last column of --jet-output

  std::string header() const {
    return message("event,event_weight,stage,jet,pt,y,phi,E,constituents,match,delta_r",
                   writes_slices ? ",slice\n" : "\n");
  }
};

struct ParticleSettings {
  lbt::Edges bins{};
  std::vector<lbt::Flavour> codes{};  ///< positive ones; none for all that are charged
  double max_pseudorapidity = 1;
};

enum class MediumKind : std::uint8_t { none, brick, bjorken, glauber, ideal, files, own };

struct MediumSettings {
  MediumKind kind = MediumKind::own;
  std::vector<std::string> files;
  lbt::GlauberCollision collision;  ///< its temperatures and τ₀ serve the other kinds too
  std::optional<std::array<double, 2>> centrality;  ///< percent
  lbt::ThreeVector flow;
  std::optional<lbt::Box> box;
  lbt::FourVector position;
  lbt::DrawVertex draw_vertex = lbt::DrawVertex::never;
  bool needs_vertices = false;  ///< whole events are in files, and nothing was said of their place
  /// For a pair of nucleons, if the nuclei are known: those of a collision, or those named for
  /// files.
  std::optional<double> beam_energy;
  bool has_own_temperature = false;  ///< so that the beam energy does not set it
  bool has_impact_parameter = false;

  /// Are the events' vertices, or their collisions, worth writing?
  bool has_sites() const { return beam_energy || draw_vertex != lbt::DrawVertex::never; }
};

/// A run, as the command line describes it.
struct Settings {
  lbt::Parton parton;  ///< unless there are inputs or a generator
  lbt::ThreeVector direction{1, 0, 0};
  std::vector<std::string> inputs;
  lbt::ReadOptions reading;
  bool slices = false;
  std::optional<Generator> generator;

  MediumSettings medium;

  std::optional<double> time;  ///< empty for the end of the plasma
  Physics physics;
  double max_rapidity = std::numeric_limits<double>::max();
  lbt::AnyNuclearDensities nuclear_densities;
  bool hadronise = false;
  lbt::HadronOptions hadrons;
  std::optional<JetSettings> jets;
  std::optional<ParticleSettings> particles;
  std::vector<lbt::Analysis> analyses;  ///< by their names
  bool full_clustering = false;
  lbt::Additions own;

  std::uint64_t events = 0;  ///< 0 for all of the input
  bool focus = false;
  std::uint64_t first_event = 0;
  std::uint64_t seed = 0;
  unsigned threads = 0;
  std::string output;
  std::string reference_output;
  std::string output_format;
  bool without_positions = false;
  std::string jet_output;
  std::string summary;

  std::map<std::string, Setting> record;  ///< all of the above, for the summary
  std::vector<std::string> warnings;

  bool is_one_parton() const { return inputs.empty() && !generator; }
  bool writes_to_standard_output() const {
    return output == "-" || reference_output == "-" || jet_output == "-" || summary == "-";
  }
  const std::string& output_of(lbt::Stage stage) const {
    return stage == lbt::Stage::before ? reference_output : output;
  }
  lbt::PythiaCard card() const { return generator ? generator->card : lbt::PythiaCard{}; }
  std::vector<lbt::Flavour> undecayed() const {
    return particles ? particles->codes : std::vector<lbt::Flavour>{};
  }
  Totals empty_totals() const {
    Totals totals;
    if (jets && !jets->bins.empty()) totals.jet_spectrum.emplace(jets->bins);
    if (particles) totals.particle_spectrum.emplace(particles->bins);
    for (const lbt::Analysis& each : analyses) totals.analyses.emplace(each.name(), each.empty());
    return totals;
  }
};

/// The options of lbt-run.
std::vector<Option> run_options();

/// Throws for a bad value, and for an option that would have no effect. Starts Pythia, if asked to.
Settings to_settings(const lbt::Program& program, const Arguments& arguments);

class OptionReader;

/// In additions.cpp. The usage refers to the program, and has its description if it has one.
Usage usage_of(const lbt::Program& program, const char* description, const char* examples);
void read_additions(const lbt::Program& program, const Arguments& arguments, OptionReader& read,
                    Settings& settings);

/// In model_settings.cpp. The input must have been read.
void read_model(OptionReader& read, Settings& settings);

/// In medium_settings.cpp. The input and the time must have been read.
void read_medium(OptionReader& read, Settings& settings);

/// In settings_doubts.cpp. Adds warnings of settings that are allowed, but seldom meant.
void add_doubts(Settings& settings);
/// The same of an event of the input. It is empty for most.
std::string doubt_about(const lbt::EventRecord& record, const Settings& settings);

/// A beam of nuclei as one of protons, with the momentum of a nucleon. Any other stays as it is.
lbt::Beam nucleon_of(const lbt::Beam& beam);

}  // namespace programs
