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

/// √s, if the record names nucleons or nuclei as its beams.
std::optional<double> beam_energy_of(const lbt::EventRecord& record) {
  if (!record.beams) return std::nullopt;
  const lbt::Beam a = nucleon_of((*record.beams)[0]);
  const lbt::Beam b = nucleon_of((*record.beams)[1]);
  for (const int code : {std::abs(a.flavour.pdg), std::abs(b.flavour.pdg)}) {
    if (code != 2212 && code != 2112) return std::nullopt;
  }
  const double s = 2 * lbt::dot(a.momentum, b.momentum);
  return s > 0 ? std::optional{std::sqrt(s)} : std::nullopt;
}

bool has_holes_but_no_recoils(const lbt::Event& event) {
  const auto is_hole = [](const lbt::Parton& each) {
    return each.weight < 0 && lbt::is_light_parton(each.flavour);
  };
  const auto is_recoil = [](const lbt::Parton& each) {
    return each.weight > 0 && each.origin != lbt::Origin::jet;
  };
  return std::any_of(event.begin(), event.end(), is_hole) &&
         std::none_of(event.begin(), event.end(), is_recoil);
}

}  // namespace

lbt::Beam nucleon_of(const lbt::Beam& beam) {
  const int nucleons = beam.flavour.pdg > 1'000'000'000 ? beam.flavour.pdg / 10 % 1000 : 0;
  return nucleons == 0 ? beam : lbt::Beam{.momentum = 1.0 / nucleons * beam.momentum};
}

std::string doubt_about(const lbt::EventRecord& record, const Settings& settings) {
  const MediumSettings& medium = settings.medium;
  const std::optional<double> sqrt_s = beam_energy_of(record);
  if (medium.beam_energy && !medium.has_own_temperature && sqrt_s &&
      std::abs(*sqrt_s / *medium.beam_energy - 1) > 0.1) {
    return message("the input's beams collide at ", std::round(*sqrt_s),
                   " GeV, but the medium is that of ", *medium.beam_energy, ": set --sqrt-s");
  }
  if (settings.hadronise && has_holes_but_no_recoils(record.partons)) {
    return "the input has negative partons but marks no recoils, so their soft hadrons do not "
           "cancel: keep the origins, as CSV and HepMC do";
  }
  if (!medium.needs_vertices || record.has_vertex) return {};
  return "the events have no vertex, so every jet starts at the centre of the medium: add "
         "--draw-vertex, or choose a --position";
}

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
    if (settings.focus && !analysis.interest.guess) {
      settings.warnings.push_back(message("the analysis ", analysis.name(),
                                          " has no `interest`, so --focus drops no event"));
    }
  }
}

}  // namespace programs
