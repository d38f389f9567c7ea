// A user's program with every kind of addition, each behind an option, for test_own_program.py.

#include <cmath>
#include <stdexcept>

#include <lbt/program.hpp>

#include "../../examples/compose/fireball.hpp"

namespace {

/// Takes gluons out at `per_fm` wherever there is plasma. It serves as a kernel too.
struct Absorption {
  double per_fm;

  double rate(const lbt::Parton& parton, const lbt::FluidCell&) const {
    return parton.flavour == lbt::gluon ? per_fm : 0;
  }
  double max_rate(lbt::Flavour, double) const { return per_fm; }
  double debye_mass_squared(const lbt::Parton&, const lbt::FluidCell&) const { return 0; }
  template <class Engine>
  lbt::Interaction interact(const lbt::Parton& parton, const lbt::FluidCell&, Engine&) const {
    return lbt::Interaction::absorption(parton);
  }
};

/// The energies of the event's own partons, and the means of what happened to it.
lbt::Analysis survivors(const lbt::Edges& edges, const std::string& fault) {
  const auto fill = [fault](const lbt::FinalState& state, lbt::PairedHistogram& energy,
                            lbt::PairedHistogram& record) {
    const lbt::QuenchedEvent& event = state.event();
    if (event.before.number == 7 && fault == "throw") throw std::runtime_error{"no luck"};
    if (event.before.number == 7 && fault == "nan") energy.fill(state.stage(), std::nan(""));
    for (const lbt::Parton& parton : state.particles()) {
      if (parton.origin == lbt::Origin::jet) energy.fill(state.stage(), parton.momentum.e());
    }
    const std::array facts{event.site.impact_parameter.value_or(-1), event.site.vertex.x(),
                           static_cast<double>(event.collisions.added),
                           state.boson() ? state.boson()->momentum.pt() : -1};
    for (double bin = 0; const double fact : facts) record.fill(state.stage(), bin++, 1, fact);
  };
  return {fault == "twin" ? "jets" : "survivors", fill,
          lbt::Named{"energy", lbt::PairedHistogram{edges}},
          lbt::Named{"record", lbt::PairedHistogram{{0, 1, 2, 3, 4}, lbt::Normalised::per_entry}}};
}

lbt::Additions additions(const lbt::OptionValues& options) {
  lbt::Additions added;
  lbt::Edges edges = options.numbers("edges");
  if (std::getenv("OTHER_BINS") != nullptr) edges.back() += 1;  // as if the code had been edited
  added.analyses = {survivors(edges, options.text("fault"))};
  if (options.given("absorb")) added.processes = {Absorption{options.number("absorb")}};
  if (options.text("fault") == "int") throw 1;
  if (options.text("fault") == "option") options.number("absent");
  options.numbers("jet-bins");  // which must not make them apply
  for (const std::string& what : options.texts("own")) {
    if (what == "show") options.number("temperature");
    if (what == "kernel") added.kernel = Absorption{options.number("alpha-s")};
    if (what == "medium") added.medium = Fireball{lbt::Bjorken{options.number("temperature")}};
    if (what == "vertices")
      added.vertices = [](lbt::RandomStream&) { return lbt::FourVector{0, -3, 0, 0}; };
    if (what == "resolution") added.resolution = [](const lbt::PartonPair&) { return 1.0; };
    if (what == "densities")
      added.nuclear_densities = [](lbt::Flavour, double x, double) { return x; };
    if (what == "spectrum") {
      const double factor = options.number("factor");
      added.spectrum = [factor](const auto&... point) {
        return factor * lbt::HigherTwist{}(point...);
      };
      added.headroom = std::max(factor, 1.0);
    }
  }
  return added;
}

}  // namespace

int main(int argc, char** argv) {
  using enum lbt::Option::Kind;
  constexpr auto list = lbt::Option::Arity::list;
  const char* const name = std::getenv("FLAG_NAME");
  const lbt::Program program{
      "A test's own.",
      {{"absorb", "PER_FM", "", "the rate of absorption", non_negative},
       {"edges", "E0,...", "0,80,95,101", "of the energy", number, list},
       {"own",
        "WHAT,...",
        "",
        "",
        word,
        list,
        {"show", "kernel", "medium", "vertices", "spectrum", "resolution", "densities"}},
       {"factor", "K", "1", "on the spectrum", number},
       {"fault", "KIND", "none", ""},
       {name != nullptr ? name : "idle-flag", "", "", ""}},
      additions};
#ifdef WITH_RANKS
  if (std::getenv("ON_RANKS") != nullptr) return program.run_on_ranks(argc, argv);
#endif
  return program.run(argc, argv);
}
