#include "settings.hpp"

namespace programs {
namespace {

/// Charm or bottom, or a hadron that holds one.
bool is_heavy(lbt::Flavour code) {
  const auto is_heavy_digit = [&](int place) {
    return lbt::is_heavy_quark({code.pdg / place % 10});
  };
  return lbt::is_hadron(code) ? is_heavy_digit(100) || is_heavy_digit(1000)
                              : lbt::is_heavy_quark(code);
}

bool is_onium(lbt::Flavour code) {
  return is_heavy(code) && code.pdg / 1000 % 10 == 0 && code.pdg > 100 &&
         code.pdg / 100 % 10 == code.pdg / 10 % 10;
}

void doubt_particles(Settings& settings, const std::vector<lbt::Flavour>& codes) {
  if (codes.empty() && !settings.hadronise) {
    settings.warnings.emplace_back(
        "without --hadronise, the charged particles are quarks, unless the input has hadrons");
  }
  for (const lbt::Flavour code : codes) {
    if (lbt::is_hadron(code) && !settings.hadronise) {
      settings.warnings.push_back(
          message(code.pdg, " is a hadron, and only --hadronise makes any"));
    }
    if (is_onium(code)) {
      settings.warnings.push_back(
          message("onia do not meet the plasma, so ", code.pdg,
                  " is suppressed only where it stems from a bottom hadron"));
    } else if (is_heavy(code) && !settings.physics.heavy_quarks) {
      settings.warnings.push_back(message("charm and bottom do not scatter, so ", code.pdg,
                                          " is not suppressed: add --heavy-quarks"));
    }
  }
}

}  // namespace

void add_doubts(Settings& settings) {
  const auto doubt_if = [&](bool condition, const char* doubt) {
    if (condition) settings.warnings.emplace_back(doubt);
  };
  const lbt::GlauberCollision& plasma = settings.medium.collision;
  doubt_if(std::max(plasma.temperature, plasma.critical_temperature) > 10,
           "temperatures are in GeV, and one above 10 was given");
  doubt_if(settings.physics.lambda.value_or(0) > 10,
           "--running-coupling is in GeV, and above 10 the coupling stays at its ceiling");
  doubt_if(settings.hadronise && settings.physics.options.response == lbt::Response::recoils,
           "soft hadrons are distorted with --response recoils, whose negative partons do not cool "
           "with the plasma: use net");
  doubt_if(
      settings.hadronise && settings.medium.kind == MediumKind::glauber,
      "soft hadrons are distorted in --medium glauber, which has no transverse flow: use ideal");
  if (settings.particles) doubt_particles(settings, settings.particles->codes);
  for (const lbt::Analysis& analysis : settings.analyses) {
    if (!analysis.undecayed.empty()) doubt_particles(settings, analysis.undecayed);
  }
}

}  // namespace programs
