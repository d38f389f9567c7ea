#include "settings.hpp"

#include <algorithm>
#include <filesystem>
#include <limits>

#include <lbt/parallel/detail/ordered_pipeline.hpp>

namespace programs {
namespace {

using lbt::detail::fail;

/// Reads options, and records each for the summary.
class Reader {
 public:
  Reader(const Arguments& arguments, std::map<std::string, Setting>& record)
      : arguments_{arguments}, record_{record} {}

  bool given(const std::string& name) const { return arguments_.given(name); }
  bool flag(const std::string& name) { return keep(name, given(name)); }
  double number(const std::string& name) { return keep(name, arguments_.number(name)); }
  double positive(const std::string& name) {
    return lbt::detail::require_positive("--" + name, number(name));
  }
  double non_negative(const std::string& name) {
    return lbt::detail::require_non_negative("--" + name, number(name));
  }
  std::uint64_t count(const std::string& name) { return keep(name, arguments_.count(name)); }
  std::string text(const std::string& name) {
    return arguments_.text(name).empty() ? "" : keep(name, arguments_.text(name));
  }

  lbt::ThreeVector vector(const std::string& name) {
    const auto [x, y, z] = keep(name, arguments_.triple(name));
    return {x, y, z};
  }

  /// Returns `condition`. If it is false, none of the options may be given.
  bool applies(bool condition, std::initializer_list<const char*> names, const char* where) const {
    for (const char* name : names) {
      if (!condition && given(name)) {
        fail("--", name, " is not applicable here: it applies only ", where);
      }
    }
    return condition;
  }

  template <std::convertible_to<Setting> T>
  T keep(std::string name, T value) {
    std::replace(name.begin(), name.end(), '-', '_');
    record_[name] = value;
    return value;
  }

 private:
  const Arguments& arguments_;
  std::map<std::string, Setting>& record_;
};

void read_partons(Reader& read, Settings& settings) {
  settings.input = read.text("input");
  if (read.applies(settings.input.empty(), {"parton", "energy", "direction"}, "without --input")) {
    const std::string name = read.text("parton");
    settings.parton.flavour = lbt::parse_flavour(name);
    if (!lbt::is_light_parton(settings.parton.flavour)) {
      fail("the flavour '", name, "' does not scatter: use g, d, u, s or an antiquark");
    }
    read.keep("parton", std::to_string(settings.parton.flavour.pdg));
    const double energy = read.positive("energy");
    if (energy < 1e-30 || energy > 1e9) {
      fail("--energy must be from 1e-30 to 1e9 GeV, but is ", energy);
    }
    settings.parton.momentum = lbt::massless(energy, read.vector("direction"));
  }
  if (read.applies(!settings.input.empty(), {"columns", "status"}, "with --input")) {
    settings.reading.columns = read.text("columns");
    if (read.given("status")) {
      const double status = read.number("status");
      if (status != std::floor(status) || std::abs(status) > 1e9) {
        fail("--status needs a whole number, but got ", status);
      }
      settings.reading.status = static_cast<int>(status);
    }
  }
  settings.draw_vertex = read.flag("draw-vertex");
  if (read.applies(!settings.draw_vertex, {"position"}, "without --draw-vertex")) {
    settings.position = {0, read.vector("position")};
  }
}

void read_medium(Reader& read, Settings& settings) {
  settings.medium = read.text("medium");
  const bool brick = settings.medium == "brick";
  const bool bjorken = settings.medium == "bjorken";
  if (!brick && !bjorken && !std::filesystem::exists(settings.medium)) {
    fail("--medium must be brick, bjorken, or a file or folder that exists, but is '",
         settings.medium, "'");
  }
  if (read.applies(brick || bjorken, {"temperature"}, "to --medium brick or bjorken")) {
    settings.temperature = read.positive("temperature");
  }
  if (read.applies(brick, {"flow", "brick-size"}, "to --medium brick")) {
    settings.flow = read.vector("flow");
  }
  if (read.given("brick-size")) {
    const lbt::ThreeVector size = read.vector("brick-size");
    lbt::detail::require_positive("each side in --brick-size", size.minCoeff());
    settings.box = lbt::Box{-size / 2, size / 2};
  }
  if (read.applies(bjorken, {"tau0"}, "to --medium bjorken")) settings.tau0 = read.positive("tau0");
  if (read.applies(!brick, {"critical-temperature"}, "to Bjorken flow and grids")) {
    settings.critical_temperature = read.non_negative("critical-temperature");
  }
  if (std::max(settings.temperature, settings.critical_temperature) > 10) {
    warn("temperatures are in GeV, and one above 10 was given");
  }
  if (settings.draw_vertex) read.applies(!brick && !bjorken, {"draw-vertex"}, "to a grid");
}

void read_physics(Reader& read, Settings& settings) {
  settings.time = read.non_negative("time");
  settings.alpha_s = read.positive("alpha-s");
  const std::map<std::string, lbt::Response> responses{{"leading", lbt::Response::leading_only},
                                                       {"recoils", lbt::Response::recoils},
                                                       {"full", lbt::Response::full}};
  const std::string response = read.text("response");
  if (!responses.contains(response)) {
    fail("--response must be leading, recoils or full, but is '", response, "'");
  }
  settings.transport = {responses.at(response), read.non_negative("freeze-below"),
                        read.count("max-partons")};
  settings.reading.max_particles = settings.transport.max_partons;
  if (!read.given("jets")) return;
  settings.jet_radius = read.positive("jets");
  const lbt::FourVector& p = settings.parton.momentum;
  if (settings.input.empty() && p.px() == 0 && p.py() == 0) {
    fail(
        "--jets is not applicable to a --direction along the beam, z, where the rapidity is "
        "infinite: use 1,0,0");
  }
}

void read_execution(Reader& read, Settings& settings) {
  if (settings.input.empty() || read.given("events")) settings.events = read.count("events");
  if (settings.events == 0) fail("--events must be at least 1, but is 0");
  settings.first_event = read.count("first-event");
  constexpr std::uint64_t last = std::numeric_limits<std::int64_t>::max();
  if (settings.first_event > last || settings.events.value_or(0) > last - settings.first_event) {
    fail("--first-event ", settings.first_event,
         " and --events run past the largest event number, ", last);
  }
  settings.seed = read.count("seed");
  settings.threads = lbt::detail::thread_count(read.count("threads"));
  settings.output = read.text("output");
  settings.summary = read.text("summary");

  for (const std::string* written : {&settings.output, &settings.summary}) {
    for (const std::string* other :
         {&settings.input, &settings.medium, &settings.output, &settings.config}) {
      if (written == other || written->empty() || other->empty()) continue;
      const auto resolved = [](const std::string& path) {
        std::error_code error;
        const auto found =
            std::filesystem::weakly_canonical(std::filesystem::absolute(path), error);
        return error ? std::filesystem::path{path} : found;
      };
      if (resolved(*written) == resolved(*other)) {
        fail("'", *written, "' is named twice, and would be overwritten");
      }
    }
  }
}

}  // namespace

std::vector<Option> run_options() {
  return {
      {"parton", "NAME", "g", "g, d, u, s, dbar, ubar, sbar or a PDG code"},
      {"energy", "GEV", "100", "the parton's energy"},
      {"direction", "X,Y,Z", "1,0,0", "the parton's direction"},
      {"input", "FILE", "",
       "events from a table, a JETSCAPE file or a HepMC file, in place of one parton"},
      {"columns", "A,B,...", "", "the columns of a table without a header; _ skips one"},
      {"status", "N", "", "the HepMC status to take, in place of the automatic choice"},
      {"position", "X,Y,Z", "0,0,0", "the vertex in fm, added to the input's positions"},
      {"draw-vertex", "", "",
       "draw each event's vertex from a grid's first frame, with the weight T^6"},
      {"medium", "KIND|PATH", "brick", "brick, bjorken, a MUSIC file or a contour folder"},
      {"temperature", "GEV", "0.4", "of the brick, or of Bjorken flow at --tau0"},
      {"flow", "VX,VY,VZ", "0,0,0", "the brick's velocity"},
      {"brick-size", "LX,LY,LZ", "", "the sides in fm of a finite brick, centred on the origin"},
      {"tau0", "FM", "0.6", "when Bjorken flow starts"},
      {"critical-temperature", "GEV", "0.165", "no scattering below it, in Bjorken flow and grids"},
      {"time", "FM", "8", "the lab time to stop at"},
      {"alpha-s", "A", "0.3", "the strong coupling"},
      {"response", "KIND", "recoils", "leading, recoils or full"},
      {"freeze-below", "X", "1", "partons below X Debye masses do not scatter"},
      {"max-partons", "N", "5000000", "a larger event is refused"},
      {"jets", "R", "", "find anti-kT jets of this radius"},
      {"events", "N", "1000", "how many; with --input, all of them unless this is given"},
      {"first-event", "N", "0", "the number of the first event"},
      {"seed", "N", "1", "event n depends on the seed and n alone"},
      {"threads", "N", "0", "0 for all"},
      {"output", "FILE", "", "the events, as .csv, .dat (JETSCAPE), .hepmc or .hepmc3"},
      {"summary", "FILE", "", "the settings and the means, as JSON"},
  };
}

Settings to_settings(const Arguments& arguments) {
  Settings settings;
  Reader read{arguments, settings.record};
  for (const Option& option : run_options()) read.keep(option.name, std::monostate{});
  settings.config = arguments.text("config");
  read_partons(read, settings);
  read_medium(read, settings);
  read_physics(read, settings);
  read_execution(read, settings);
  return settings;
}

}  // namespace programs
