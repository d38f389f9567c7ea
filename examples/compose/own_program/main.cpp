// lbt-run with large-angle kicks, and an analysis of how far they turn a dijet from back to back.

// [program]
#include <lbt/program.hpp>

#include "../kicks.hpp"

/// π − Δφ of the two hardest jets, for each leading jet above 100 GeV.
void fill_acoplanarity(const lbt::FinalState& state, lbt::PairedHistogram& angle) {
  const std::vector<lbt::Jet> jets = state.jets({.radius = 0.4, .min_pt = 30, .max_rapidity = 2.8});
  if (jets.empty() || jets[0].pt() < 100) return;
  angle.add_trigger(state.stage());
  if (jets.size() < 2) return;
  angle.fill(state.stage(), std::numbers::pi - lbt::delta_phi(jets[0].momentum, jets[1].momentum));
}

lbt::Additions additions(const lbt::OptionValues& options) {
  const Kicks kicks{.density = options.number("kick-density"),
                    .least = options.number("least-kick")};
  const lbt::PairedHistogram angle{{0, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6},
                                   lbt::Normalised::per_trigger};
  lbt::Analysis acoplanarity{"acoplanarity", fill_acoplanarity,
                             lbt::Named{"angle", angle, "π − Δφ"}};
  acoplanarity.interest = lbt::interest_in_jets({100, 1000}, 0.4, 2.8);  // for --focus
  return {.processes = {kicks}, .analyses = {acoplanarity}};
}

int main(int argc, char** argv) {
  using enum lbt::Option::Kind;
  const lbt::Program program{
      .description = "lbt-run with large-angle kicks. Units are GeV and fm.",
      .options = {{"kick-density", "N", "1", "n/T^3 of the scattering centres", non_negative},
                  {"least-kick", "GEV", "2", "the smallest momentum transfer", positive}},
      .additions = additions};
  return program.run(argc, argv);
}
// [program]
