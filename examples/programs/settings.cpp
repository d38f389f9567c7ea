#include "settings.hpp"

#include <algorithm>
#include <filesystem>

#include "option_reader.hpp"

namespace programs {
namespace {

void read_input(OptionReader& read, Settings& settings) {
  settings.inputs = read.files("input");
  const bool has_input = !settings.inputs.empty();
  read.applies(!has_input, {"parton", "energy", "direction"}, "without --input");
  if (!read.applies(has_input, {"columns", "status", "formation-times"}, "with --input")) {
    const std::string name = read.text("parton");
    settings.parton.flavour = lbt::parse_flavour(name);
    if (!lbt::is_light_parton(settings.parton.flavour, 5)) {
      fail("the flavour '", name, "' does not scatter: use g, d, u, s, c, b or an antiquark");
    }
    read.keep("parton", std::to_string(settings.parton.flavour.pdg));
    return;
  }
  if (std::count(settings.inputs.begin(), settings.inputs.end(), "-") > 1) {
    fail("--input names '-' twice, but standard input can be read only once");
  }
  settings.reading.columns = read.text("columns");
  if (read.given("status")) settings.reading.status = static_cast<int>(read.number("status"));
  const std::map<std::string, lbt::FormationTimes> times{{"input", lbt::FormationTimes::input},
                                                         {"shower", lbt::FormationTimes::shower},
                                                         {"none", lbt::FormationTimes::none}};
  settings.reading.formation_times = times.at(read.text("formation-times"));
}

void read_physics(OptionReader& read, Settings& settings) {
  Physics& physics = settings.physics;
  if (read.text("time") != "end") settings.time = read.number("time");
  physics.alpha_s = read.number("alpha-s");
  physics.radiation = read.flag("radiation");
  const bool heavy_parton = lbt::is_heavy_quark(settings.parton.flavour);
  const bool heavy = read.flag("heavy-quarks", heavy_parton);
  if (heavy_parton && !heavy) {
    fail("--parton ", settings.parton.flavour, " needs heavy quarks, but heavy-quarks is false");
  }
  if (read.applies(heavy, {"charm-mass", "bottom-mass"}, "with --heavy-quarks")) {
    physics.heavy_quarks = {read.number("charm-mass"), read.number("bottom-mass")};
  }
  using enum lbt::Response;
  const std::map<std::string, lbt::Response> responses{{"leading", leading_only},
                                                       {"shower", shower},
                                                       {"recoils", recoils},
                                                       {"net", net},
                                                       {"full", full}};
  physics.options = {responses.at(read.text("response")), read.number("freeze-below"),
                     read.count("max-partons")};
  settings.reading.max_particles = physics.options.max_partons;
}

void read_momentum(OptionReader& read, Settings& settings) {
  const double energy = read.number("energy");
  if (energy < 1e-30 || energy > 1e9) {
    fail("--energy must be from 1e-30 to 1e9 GeV, but is ", energy);
  }
  const double mass =
      settings.physics.heavy_quarks.value_or(lbt::QuarkMasses{}).of(settings.parton.flavour);
  if (energy < mass) {
    fail("--energy is the total energy, and ", energy, " is below the mass of ", mass, " GeV");
  }
  settings.direction = read.vector("direction");
  const double speed = std::sqrt((1 - mass / energy) * (1 + mass / energy));
  settings.parton.momentum = {energy, speed * lbt::massless(energy, settings.direction).spatial()};
}

void read_medium(OptionReader& read, Settings& settings) {
  settings.medium = read.text("medium");
  const bool brick = settings.medium == "brick";
  const bool bjorken = settings.medium == "bjorken";
  const bool glauber = settings.medium == "glauber";
  if (!brick && !bjorken && !glauber && !std::filesystem::exists(settings.medium)) {
    fail("--medium must be brick, bjorken, glauber, or a file or folder that exists, but is '",
         settings.medium, "'");
  }
  if (read.applies(brick || bjorken || glauber, {"temperature"},
                   "to --medium brick, bjorken or glauber")) {
    settings.temperature = glauber && !read.given("temperature")
                               ? read.keep("temperature", lbt::GlauberCollision{}.temperature)
                               : read.number("temperature");
  }
  if (read.applies(brick, {"flow", "brick-size"}, "to --medium brick")) {
    settings.flow = read.vector("flow");
  }
  if (read.given("brick-size")) {
    const lbt::ThreeVector size = read.vector("brick-size");
    settings.box = lbt::Box{-size / 2, size / 2};
  }
  if (read.applies(bjorken || glauber, {"tau0"}, "to --medium bjorken or glauber")) {
    settings.tau0 = read.number("tau0");
  }
  if (read.applies(glauber, {"nucleus", "impact-parameter"}, "to --medium glauber")) {
    settings.nucleus = lbt::parse_nucleus(read.text("nucleus"));
    settings.impact_parameter = read.number("impact-parameter");
  }
  if (read.applies(!brick, {"critical-temperature"}, "to Bjorken flow and grids")) {
    settings.critical_temperature = read.number("critical-temperature");
  }
  if (!settings.time && brick && !settings.box) {
    fail("--time end never comes in an infinite brick: give --brick-size, or a time in fm");
  }
  if (!settings.time && bjorken && settings.critical_temperature == 0) {
    fail("--time end never comes in Bjorken flow with a --critical-temperature of 0");
  }

  read.applies(!brick && !bjorken, {"draw-vertex"}, "to a grid");
  settings.draw_vertex = read.flag("draw-vertex", glauber && !read.given("position"));
  if (read.applies(!settings.draw_vertex, {"position"}, "without --draw-vertex")) {
    settings.position = {0, read.vector("position")};
  }
}

void read_jets(OptionReader& read, Settings& settings) {
  if (read.given("max-rapidity")) settings.max_rapidity = read.number("max-rapidity");
  read.applies(read.given("jet-output"), {"min-jet-pt"}, "with --jet-output");
  if (!read.applies(read.given("jets"),
                    {"jet-bins", "jet-output", "without-negatives", "full-clustering"},
                    "with --jets")) {
    return;
  }
  if (settings.physics.options.response == lbt::Response::net) {
    fail("--jets is not applicable to --response net: its cancellations keep means over partons, ",
         "but not the single events that jets are made of; use --response recoils");
  }
  const lbt::FourVector& p = settings.parton.momentum;
  if (settings.inputs.empty() && p.px() == 0 && p.py() == 0) {
    fail("--jets is not applicable to a parton without pT, at rest or with a --direction along ",
         "the beam, z: use 1,0,0");
  }
  JetSettings& jets = settings.jets.emplace(JetSettings{.radius = read.number("jets")});
  jets.full_clustering = read.flag("full-clustering");
  if (read.applies(read.given("jet-bins"), {"without-negatives"}, "with --jet-bins")) {
    jets.bins = read.numbers("jet-bins");
    jets.without_negatives = read.flag("without-negatives");
  }
  if (read.given("jet-output")) jets.least_written_pt = read.number("min-jet-pt");
}

void read_events(OptionReader& read, Settings& settings) {
  if (settings.inputs.empty() || read.given("events")) {
    settings.events = read.count("events");
    if (settings.events == 0) fail("--events must be at least 1, but is 0");
  }
  settings.first_event = read.count("first-event");
  constexpr std::uint64_t last = std::numeric_limits<std::int64_t>::max();
  if (settings.first_event > last || settings.events > last - settings.first_event) {
    fail("--first-event ", settings.first_event,
         " and --events run past the largest event number, ", last);
  }
  settings.seed = read.count("seed");
  const std::uint64_t threads = read.count("threads");
  if (threads > 4096) fail("--threads must be at most 4096, but is ", threads);
  settings.threads = static_cast<unsigned>(threads);
}

std::filesystem::path resolved(const std::string& path) {
  std::error_code error;
  const auto found = std::filesystem::weakly_canonical(std::filesystem::absolute(path), error);
  return error ? std::filesystem::path{path} : found;
}

void read_outputs(OptionReader& read, Settings& settings, const std::string& config) {
  settings.output = read.text("output");
  if (read.applies(!settings.output.empty(), {"output-format"}, "with --output")) {
    settings.output_format = read.text("output-format");
  }
  settings.jet_output = read.text("jet-output");
  settings.summary = read.text("summary");
  for (std::string* table : {&settings.output, &settings.jet_output}) {
    if (*table == "/dev/stdout") *table = "-";
  }

  std::vector<std::string> taken = settings.inputs;
  std::erase(taken, "-");
  taken.insert(taken.end(), {settings.medium, config});
  for (std::string written : {settings.output, settings.jet_output, settings.summary}) {
    if (written.empty()) continue;
    if (written == "/dev/stdout") written = "-";
    for (const std::string& other : taken) {
      if (other.empty() || resolved(written) != resolved(other)) continue;
      fail("'", written, "' is named twice, and would be overwritten");
    }
    taken.push_back(written);
  }
}

}  // namespace

Settings to_settings(const Arguments& arguments) {
  Settings settings;
  OptionReader read{arguments, settings.record};
  for (const Option& option : run_options()) read.keep(option.name, std::monostate{});
  read_input(read, settings);
  read_physics(read, settings);
  if (settings.inputs.empty()) read_momentum(read, settings);
  read_medium(read, settings);
  read_jets(read, settings);
  read_events(read, settings);
  read_outputs(read, settings, arguments.text("config"));
  return settings;
}

}  // namespace programs
