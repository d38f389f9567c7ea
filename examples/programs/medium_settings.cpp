#include <filesystem>
#include <sstream>

#include "option_reader.hpp"
#include "settings.hpp"

namespace programs {
namespace {

void read_kind(OptionReader& read, MediumSettings& medium) {
  using enum MediumKind;
  std::map<std::string, MediumKind> built_in{
      {"brick", brick}, {"bjorken", bjorken}, {"glauber", glauber}};
  std::error_code ignored;
  for (const auto& [name, kind] : {std::pair{"ideal", ideal}, {"none", none}}) {
    if (!std::filesystem::exists(name, ignored)) built_in[name] = kind;  // such a file wins
  }

  const std::vector<std::string> names =
      read.given("medium") ? read.files("medium") : std::vector{read.text("medium")};
  for (const std::string& name : names) {
    if (built_in.contains(name) && names.size() > 1) {
      fail("--medium takes several files, but '", name, "' only alone");
    }
    if (!built_in.contains(name) && !std::filesystem::exists(name, ignored)) {
      fail("--medium must be brick, bjorken, ideal, glauber, none, or a file or folder that ",
           "exists, but is '", name, "'");
    }
  }
  medium.kind = built_in.contains(names[0]) ? built_in[names[0]] : files;
  if (medium.kind == files) medium.files = names;
}

/// 0-10, or 0-10%.
std::array<double, 2> parse_class(const std::string& text) {
  std::istringstream words{text.ends_with('%') ? text.substr(0, text.size() - 1) : text};
  std::array<double, 2> percent{};
  char dash = 0;
  if (!(words >> percent[0] >> dash >> percent[1]) || dash != '-' || !words.eof()) {
    fail("--centrality needs a range in percent, such as 0-10, but got ", shown(text));
  }
  return percent;
}

double read_beam_energy(OptionReader& read, const std::optional<Generator>& generator) {
  const double typed = read.number("sqrt-s");
  if (!generator) return typed;
  if (read.given("sqrt-s") && std::abs(typed / generator->sqrt_s - 1) > 1e-6) {
    fail("--sqrt-s ", typed, " contradicts the ", generator->sqrt_s, " GeV of ",
         generator->card.name);
  }
  return read.keep("sqrt-s", generator->sqrt_s);
}

void read_collision(OptionReader& read, Settings& settings) {
  lbt::GlauberCollision& collision = settings.medium.collision;
  collision.nucleus = lbt::parse_nucleus(read.text("nucleus"));
  const double sqrt_s = read_beam_energy(read, settings.generator);
  collision = collision.at_beam_energy(sqrt_s);
  settings.medium.beam_energy = sqrt_s;
  const bool is_label = settings.medium.kind == MediumKind::files;
  settings.medium.has_impact_parameter =
      !is_label || read.given("impact-parameter") || read.given("centrality");
  settings.medium.has_own_temperature = read.given("temperature");
  if (!is_label) read.keep("temperature", collision.temperature);
  if (collision.nucleus.nucleons == lbt::parse_nucleus("Au").nucleons && !settings.generator &&
      !read.given("sqrt-s") && !read.given("temperature")) {
    settings.warnings.emplace_back("gold is given the LHC's 5020 GeV: for RHIC, add --sqrt-s 200");
  }
  if (!read.given("centrality")) {
    collision.impact_parameter = read.number("impact-parameter");
    return;
  }
  const auto [from, to] = settings.medium.centrality.emplace(parse_class(read.text("centrality")));
  const std::string name = read.keep("centrality", message(from, '-', to));
  if (read.given("impact-parameter")) {
    fail("--centrality ", name, " and --impact-parameter ", read.number("impact-parameter"),
         " exclude each other");
  }
}

/// A medium that comes with its vertices draws them by default.
void read_vertex(OptionReader& read, MediumSettings& medium, bool has_vertices) {
  using lbt::DrawVertex;
  read.applies(has_vertices || medium.kind == MediumKind::files, {"draw-vertex"},
               "to a grid of --medium, or a program's `vertices`");
  if (read.flag("draw-vertex", has_vertices && !read.given("position"))) {
    medium.draw_vertex = read.given("draw-vertex") ? DrawVertex::always : DrawVertex::where_missing;
  }
  if (read.applies(medium.draw_vertex == DrawVertex::never, {"position"},
                   "without --draw-vertex")) {
    medium.position = {0, read.vector("position")};
  }
}

}  // namespace

void read_medium(OptionReader& read, Settings& settings) {
  MediumSettings& medium = settings.medium;
  lbt::GlauberCollision& plasma = medium.collision;
  const bool built_in =
      read.applies(!settings.own.medium, {"medium"}, "to a program with no medium of its own");
  if (built_in) read_kind(read, medium);
  const bool brick = medium.kind == MediumKind::brick;
  const bool bjorken = medium.kind == MediumKind::bjorken;
  const bool collision = medium.kind == MediumKind::glauber || medium.kind == MediumKind::ideal;
  // A file does not say what collided, so these label the events that are written.
  const bool is_labelled =
      medium.kind == MediumKind::files && read.given("output") && read.given("nucleus");
  read.applies(
      collision || is_labelled || read.given("nuclear-densities"), {"nucleus"},
      "to --medium ideal or glauber, to files with --output, and with --nuclear-densities");
  if (read.applies(collision || is_labelled, {"impact-parameter", "centrality", "sqrt-s"},
                   "to --medium ideal or glauber, and to files with --output and --nucleus")) {
    read_collision(read, settings);
  }
  if (read.applies(brick || bjorken || collision, {"temperature"},
                   "to --medium brick, bjorken, ideal or glauber") &&
      (!collision || read.given("temperature"))) {
    plasma.temperature = read.number("temperature");
  }
  if (read.applies(brick, {"flow", "brick-size"}, "to --medium brick")) {
    medium.flow = read.vector("flow");
  }
  if (read.given("brick-size")) {
    const lbt::ThreeVector size = read.vector("brick-size");
    medium.box = lbt::Box{-size / 2, size / 2};
  }
  if (read.applies(bjorken || collision, {"tau0"}, "to --medium bjorken, ideal or glauber")) {
    plasma.tau0 = read.number("tau0");
  }
  if (read.applies(built_in && !brick && medium.kind != MediumKind::none, {"critical-temperature"},
                   "to every --medium but the brick and none")) {
    plasma.critical_temperature = read.number("critical-temperature");
  }
  if (!settings.time && brick && !medium.box) {
    fail("--time end never comes in an infinite brick: give --brick-size, or a time in fm");
  }
  if (!settings.time && bjorken && plasma.critical_temperature == 0) {
    fail("--time end never comes in Bjorken flow with a --critical-temperature of 0");
  }
  read_vertex(read, medium, collision || settings.own.vertices);
  medium.needs_vertices = medium.kind == MediumKind::files && !settings.is_one_parton() &&
                          medium.draw_vertex == lbt::DrawVertex::never && !read.given("position");
}

}  // namespace programs
