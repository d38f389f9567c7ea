#include "option_reader.hpp"
#include "settings.hpp"

namespace programs {
namespace {

void read_kernel(OptionReader& read, Settings& settings) {
  Physics& physics = settings.physics;
  const lbt::Additions& own = settings.own;
  physics.kernel = own.kernel;
  physics.processes = own.processes;
  const bool heavy_parton = lbt::is_heavy_quark(settings.parton.flavour);
  if (!read.applies(
          !own.kernel,
          {"alpha-s", "running-coupling", "radiation", "heavy-quarks", "charm-mass", "bottom-mass"},
          "to lbt's kernels, and this program has its own")) {
    if (own.kernel.value().masses().charm > 0) physics.heavy_quarks = own.kernel.value().masses();
    return;
  }
  physics.alpha_s = read.number("alpha-s");
  if (read.given("running-coupling")) physics.lambda = read.number("running-coupling");
  physics.radiation = read.flag("radiation", own.spectrum != nullptr);
  if (own.spectrum) physics.spectrum = own.spectrum;
  physics.headroom = own.headroom;
  const bool heavy = read.flag("heavy-quarks", heavy_parton);
  if (heavy_parton && !heavy) {
    fail("--parton ", settings.parton.flavour, " needs heavy quarks, but heavy-quarks is false");
  }
  if (read.applies(heavy, {"charm-mass", "bottom-mass"}, "with --heavy-quarks")) {
    physics.heavy_quarks = {read.number("charm-mass"), read.number("bottom-mass")};
  }
}

void read_branching(OptionReader& read, Settings& settings) {
  const auto& own = settings.own.resolution;
  const bool branches = read.flag("branching", own != nullptr);
  read.applies(!own, {"coherence"}, "to lbt's resolution, and this program has its own");
  if (!read.applies(branches, {"coherence"}, "with --branching")) return;
  if (settings.reading.formation_times == lbt::FormationTimes::shower) {
    fail("--branching finds its own formation times: leave out --formation-times shower");
  }
  settings.physics.resolution = lbt::Formation{};
  if (read.given("coherence"))
    settings.physics.resolution = lbt::Coherence{read.number("coherence")};
  if (own) settings.physics.resolution = own;
}

void read_nuclear_densities(OptionReader& read, Settings& settings) {
  settings.nuclear_densities = settings.own.nuclear_densities;
  read.applies(!settings.nuclear_densities, {"nuclear-densities"},
               "to a program with no densities of its own");
  const bool is_asked =
      read.given("nuclear-densities") && read.texts("nuclear-densities").at(0) != "none";
  if (!settings.nuclear_densities && !is_asked) return;
  if (settings.is_one_parton()) {
    fail("nuclear densities need --pythia, or an --input of HepMC with its PDF information");
  }
  if (settings.nuclear_densities) {
    read.keep("nuclear-densities", std::string{"own"});
    return;
  }
  const ChatterGuard from_plugins;
  settings.nuclear_densities = start_nuclear_densities(read.text("nuclear-densities"),
                                                       lbt::parse_nucleus(read.text("nucleus")),
                                                       settings.card(), settings.warnings);
}

}  // namespace

void read_model(OptionReader& read, Settings& settings) {
  Physics& physics = settings.physics;
  if (read.text("time") != "end") settings.time = read.number("time");
  read_kernel(read, settings);
  read_branching(read, settings);
  using enum lbt::Response;
  const std::map<std::string, lbt::Response> responses{{"leading", leading_only},
                                                       {"shower", shower},
                                                       {"recoils", recoils},
                                                       {"net", net},
                                                       {"full", full}};
  settings.hadronise = read.flag("hadronise");
  // --hadronise=false overrides a config file that has these too.
  if (!read.denied("hadronise") &&
      read.applies(settings.hadronise, {"p0", "max-string-partons"}, "with --hadronise")) {
    settings.hadrons = {read.number("p0"), read.count("max-string-partons")};
  }
  const std::string response = settings.hadronise && !read.given("response")
                                   ? read.keep("response", std::string{"net"})
                                   : read.text("response");
  physics.options = {responses.at(response), read.number("freeze-below"),
                     read.count("max-partons")};
  settings.reading.max_particles = physics.options.max_partons;
  read_nuclear_densities(read, settings);
}

}  // namespace programs
