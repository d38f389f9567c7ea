#include "settings.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <set>

#include "option_reader.hpp"
#include "streams.hpp"

namespace programs {
namespace {

void read_parton(OptionReader& read, Settings& settings) {
  const std::string name = read.text("parton");
  settings.parton.flavour = lbt::parse_flavour(name);
  if (!lbt::is_light_parton(settings.parton.flavour, 5)) {
    fail("the flavour '", name, "' does not scatter: use g, d, u, s, c, b or an antiquark");
  }
  read.keep("parton", std::to_string(settings.parton.flavour.pdg));
}

void read_files(OptionReader& read, Settings& settings) {
  if (std::count(settings.inputs.begin(), settings.inputs.end(), "-") > 1) {
    fail("--input names '-' twice, but standard input can be read only once");
  }
  settings.reading.columns = read.text("columns");
  if (read.given("status")) settings.reading.status = static_cast<int>(read.number("status"));
  const std::map<std::string, lbt::FormationTimes> times{{"input", lbt::FormationTimes::input},
                                                         {"shower", lbt::FormationTimes::shower},
                                                         {"none", lbt::FormationTimes::none}};
  settings.reading.formation_times = times.at(read.text("formation-times"));
  if (read.given("weight")) settings.reading.weight = read.text("weight");
  settings.slices = read.flag("slices");
}

/// A card that is not here is looked for beside the config file.
std::string find_card(const std::string& name, const std::string& config) {
  const std::filesystem::path beside = std::filesystem::path{config}.parent_path() / name;
  std::error_code ignored;
  return !std::filesystem::exists(name, ignored) && exists(beside, ignored) ? beside.string()
                                                                            : name;
}

void read_input(OptionReader& read, Settings& settings, const std::string& config) {
  settings.inputs = read.files("input");
  const bool has_files = !settings.inputs.empty();
  const bool has_card = read.given("pythia");
  read.applies(!has_files, {"pythia"}, "without --input");
  read.applies(has_files || !has_card, {"slices"},
               "with --input; run each card apart, and use lbt-merge --slices");
  if (read.applies(has_files, {"columns", "status", "formation-times", "weight", "slices"},
                   "with --input")) {
    read_files(read, settings);
  }
  if (read.applies(!has_files && !has_card, {"parton", "energy", "direction"},
                   "without --input and --pythia")) {
    read_parton(read, settings);
  }
  if (has_card) {
    const std::string card = read.keep("pythia", find_card(read.text("pythia"), config));
    const ChatterGuard from_plugins;
    settings.warnings = settings.generator.emplace(start_pythia({card})).warnings;
    read.keep("sqrt-s", settings.generator->sqrt_s);  // so that other energies do not merge
  }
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

void read_jets(OptionReader& read, Settings& settings) {
  if (read.given("max-rapidity")) settings.max_rapidity = read.number("max-rapidity");
  read.applies(read.given("jet-output"), {"min-jet-pt"}, "with --jet-output");
  if (read.applies(read.given("jets") || !settings.analyses.empty(), {"full-clustering"},
                   "with --jets or --analysis")) {
    settings.full_clustering = read.flag("full-clustering");
  }
  if (!read.applies(read.given("jets"),
                    {"jet-bins", "jet-output", "spectra-only", "without-negatives"},
                    "with --jets")) {
    return;
  }
  const lbt::FourVector& p = settings.parton.momentum;
  if (settings.is_one_parton() && p.px() == 0 && p.py() == 0) {
    fail("--jets is not applicable to a parton without pT, at rest or with a --direction along ",
         "the beam, z: use 1,0,0");
  }
  JetSettings& jets = settings.jets.emplace(JetSettings{.radius = read.number("jets")});
  jets.writes_slices = settings.slices;
  if (read.applies(read.given("jet-bins"), {"spectra-only", "without-negatives"},
                   "with --jet-bins")) {
    jets.bins = read.numbers("jet-bins");
    jets.leading_jet = !read.flag("spectra-only");
    read.applies(jets.leading_jet, {"without-negatives"}, "without --spectra-only");
    jets.without_negatives = read.flag("without-negatives");
  }
  if (read.given("jet-output")) jets.least_written_pt = read.number("min-jet-pt");
}

/// Of the particle, not of its antiparticle.
int parse_code(const std::string& name) {
  int code = 0;
  const char* const last = name.data() + name.size();
  const auto [end, error] =
      std::from_chars(name.data() + (name.starts_with('-') ? 1 : 0), last, code);
  if (error == std::errc{} && end == last && code > 0) return code;
  try {
    return std::abs(lbt::parse_flavour(name).pdg);
  } catch (const lbt::InvalidValue&) {
    fail("--particles needs 'charged' alone, or PDG codes such as 111,421, but got ", shown(name));
  }
}

void read_particles(OptionReader& read, Settings& settings) {
  if (!read.applies(read.given("particle-bins"), {"particles", "particle-rapidity"},
                    "with --particle-bins")) {
    return;
  }
  ParticleSettings& particles = settings.particles.emplace();
  particles.bins = read.numbers("particle-bins");
  particles.max_pseudorapidity = read.number("particle-rapidity");
  const std::vector<std::string> names = read.texts("particles");
  if (names == std::vector<std::string>{"charged"}) {
    read.keep("particles", std::string{"charged"});
    return;
  }
  std::set<int> codes;
  for (const std::string& name : names) codes.insert(parse_code(name));
  std::string listed;
  for (const int code : codes) {
    particles.codes.push_back({code});
    listed += message(listed.empty() ? "" : ",", code);
    if (settings.hadronise && lbt::is_light_parton({code}, 6)) {
      fail("--particles ", code, " is a parton, and --hadronise leaves none");
    }
    if (settings.generator && settings.generator->decays_at_once({code})) {
      fail("--particles ", code, " is never final, as Pythia lets it decay: to keep it, add '",
           code, ":mayDecay = off' to ", settings.generator->card.name);
    }
  }
  read.keep("particles", listed);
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

void read_focus(OptionReader& read, Settings& settings) {
  if (!read.applies(!settings.is_one_parton(), {"focus"}, "with --input or --pythia")) return;
  read.applies(!settings.slices, {"focus"},
               "without --slices; run each apart, and use lbt-merge --slices");
  if (!read.given("focus")) return;
  settings.focus = read.flag("focus");
  for (const std::string& path : settings.inputs) {
    if (is_stream(path)) fail("--focus reads the first events twice, but '", path, "' is a stream");
  }
}

std::filesystem::path resolved(const std::string& path) {
  std::error_code error;
  const auto found = std::filesystem::weakly_canonical(std::filesystem::absolute(path), error);
  return error ? std::filesystem::path{path} : found;
}

void read_outputs(OptionReader& read, Settings& settings, const std::string& config) {
  settings.output = read.text("output");
  settings.reference_output = read.text("reference-output");
  if (read.applies(read.given("output") || read.given("reference-output"),
                   {"output-format", "without-positions"}, "with --output")) {
    settings.without_positions = read.flag("without-positions");
    settings.output_format = read.text("output-format");
  }
  settings.jet_output = read.text("jet-output");
  settings.summary = read.text("summary");
  for (std::string* table : {&settings.output, &settings.reference_output, &settings.jet_output}) {
    if (*table == "/dev/stdout") *table = "-";
  }

  std::vector<std::string> taken = settings.inputs;
  std::erase(taken, "-");
  taken.insert(taken.end(), settings.medium.files.begin(), settings.medium.files.end());
  taken.push_back(config);
  if (settings.generator) taken.push_back(settings.generator->card.name);
  for (std::string written :
       {settings.output, settings.reference_output, settings.jet_output, settings.summary}) {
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

Settings to_settings(const lbt::Program& program, const Arguments& arguments) {
  Settings settings;
  OptionReader read{arguments, settings.record};
  read_additions(program, arguments, read, settings);
  const std::map<std::string, Setting> as_read = settings.record;
  for (const Option& option : run_options()) read.expect(option.name);
  read_input(read, settings, arguments.text("config"));
  read_model(read, settings);
  if (settings.is_one_parton()) read_momentum(read, settings);
  read_medium(read, settings);
  read_jets(read, settings);
  read_particles(read, settings);
  read_events(read, settings);
  read_focus(read, settings);
  read_outputs(read, settings, arguments.text("config"));
  for (const auto& [key, value] : as_read) {  // such as √s, which a card sets
    if (value == settings.record[key]) continue;
    fail("the program has read ", key, " as ", to_json(value), ", but other options make it ",
         to_json(settings.record[key]), ": give that value too");
  }
  add_doubts(settings);
  return settings;
}

}  // namespace programs
