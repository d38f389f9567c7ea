#include "settings.hpp"

namespace programs {

std::vector<Option> run_options() {
  using enum Option::Kind;
  using enum Option::Arity;
  std::vector<Option> all;
  const auto group = [&](const std::string& heading, const std::vector<Option>& options) {
    for (const Option& option : options) all.emplace_back(option).group = heading;
  };
  // clang-format off
  group("One parton", {
      {"parton", "NAME", "g", "g, d, u, s, c, b, dbar, ... or a PDG code"},
      {"energy", "GEV", "100", "its total energy", positive},
      {"direction", "X,Y,Z", "1,0,0", "its direction", number, list}});
  group("Or events from files", {
      {"input", "FILE ...", "",
       "tables, or HepMC, Les Houches or JETSCAPE files, also gzip or xz; - for standard input",
       text, files},
      {"columns", "A,B,...", "", "the columns of a table without a header; _ skips one"},
      {"status", "N", "", "the status to take, in place of the automatic choice", integer},
      {"formation-times", "KIND", "input", "input, shower (from a HepMC history) or none",
       word, one, {"input", "shower", "none"}},
      {"weight", "NAME", "", "the event weight to take, in place of the nominal one"},
      {"slices", "", "", "each input counts with its own cross section, as slices of pT-hat must"}});
  group("Or events from Pythia", {
      {"pythia", "CARD", "", "its settings, one a line; they set --sqrt-s too"}});
  group("Medium", {
      {"medium", "KIND|PATH ...", "brick",
       "brick, bjorken, ideal, glauber, none; or MUSIC or JetData.h5 files, or contour folders",
       text, files},
      {"temperature", "GEV", "0.4",
       "of the brick, or at --tau0; for a collision, that of head-on Pb+Pb, and by --sqrt-s",
       positive},
      {"flow", "VX,VY,VZ", "0,0,0", "the brick's velocity", number, list},
      {"brick-size", "LX,LY,LZ", "", "the sides of a finite brick, centred on the origin",
       positive, list},
      {"tau0", "FM", "0.6", "when bjorken, ideal or glauber starts", positive},
      {"nucleus", "NAME", "Pb", "for ideal, glauber or --nuclear-densities: Pb, Au, Xe or O"},
      {"impact-parameter", "FM", "0", "of the collision", non_negative},
      {"centrality", "FROM-TO", "", "or a class of collisions, in percent, such as 0-10"},
      {"sqrt-s", "GEV", "5020", "the collision's energy for a pair of nucleons", number},
      {"critical-temperature", "GEV", "0.165", "no scattering below it, but in a brick",
       non_negative},
      {"position", "X,Y,Z", "0,0,0", "the vertex, added to the input's positions", number, list},
      {"draw-vertex", "", "", "draw each event's vertex from a grid, as a collision does by default"}});
  group("Model", {
      {"time", "FM|end", "8", "the lab time to stop at, or end for all of the plasma",
       non_negative, one, {"end"}},
      {"alpha-s", "A", "0.3", "the strong coupling, or its ceiling if it runs", positive},
      {"running-coupling", "LAMBDA", "", "let it run with 2 E T, with this Lambda in GeV", positive},
      {"radiation", "", "", "add medium-induced gluon radiation"},
      {"heavy-quarks", "", "", "let charm and bottom scatter"},
      {"charm-mass", "GEV", "1.27", "with heavy quarks", positive},
      {"bottom-mass", "GEV", "4.19", "with heavy quarks", positive},
      {"response", "KIND", "recoils", "leading, shower, recoils, net or full; net with --hadronise",
       word, one, {"leading", "shower", "recoils", "net", "full"}},
      {"freeze-below", "X", "1", "light partons below X Debye masses do not scatter", non_negative},
      {"branching", "", "", "a parent crosses the plasma as one parton until its daughters are formed"},
      {"coherence", "QHAT", "", "with --branching, and until this qhat in GeV^2/fm resolves them",
       positive},
      {"nuclear-densities", "KIND", "", "isospin, eps09 or none: a second weight, after the medium",
       word, one, {"isospin", "eps09", "none"}},
      {"hadronise", "", "", "turn the event into hadrons, before and after the medium"},
      {"p0", "GEV", "3", "with --hadronise, the medium's partons below it become one pion each",
       positive},
      {"max-string-partons", "N", "2000", "an event with more partons in strings is refused", count},
      {"max-partons", "N", "5000000", "a larger event is refused", count}});
  group("Measurements", {
      {"analysis", "NAME,...", "", "histograms before and after the medium; the names are below",
       text, list}});
  group("Jets", {
      {"jets", "R", "", "find anti-kT jets of this radius", positive},
      {"max-rapidity", "Y", "", "for jets and for the leading parton", positive},
      {"jet-bins", "E0,E1,...", "", "the pT bins of the jet spectra and of R_AA",
       non_negative, list},
      {"spectra-only", "", "", "with --jet-bins, leave out the leading jet and its loss"},
      {"without-negatives", "", "", "with --jet-bins, measure the loss without negatives too"},
      {"full-clustering", "", "", "cluster also what is far from any hard jet"}});
  group("Single particles", {
      {"particle-bins", "E0,E1,...", "", "the pT bins of their spectra and of R_AA",
       non_negative, list},
      {"particles", "charged|PDG,...", "charged",
       "which count; a code stands for its antiparticle too, and stays undecayed", text, list},
      {"particle-rapidity", "ETA", "1", "the largest |pseudorapidity|", positive}});
  group("Events", {
      {"events", "N", "1000", "how many; with --input, all of them unless this is given", count},
      {"focus", "", "", "spend the time on the events and hadronisations that the bins need"},
      {"first-event", "N", "0", "the number of the first event", count},
      {"seed", "N", "1", "event n depends on the seed and n alone", count},
      {"threads", "N", "0", "0 for all", count}});
  group("Output (.gz or .xz compresses; - is standard output)", {
      {"output", "FILE", "", "the events, as .csv, .dat (JETSCAPE), .hepmc or .hepmc3"},
      {"reference-output", "FILE", "", "the same events before the medium, as p+p"},
      {"output-format", "ENDING", "", "such as hepmc3 or csv.gz, in place of the name's; csv for -"},
      {"without-positions", "", "", "in HepMC, which then reads far faster"},
      {"jet-output", "FILE", "", "the jets before and after the medium, as CSV"},
      {"min-jet-pt", "GEV", "10", "of the jets in --jet-output", non_negative},
      {"summary", "FILE", "", "the settings and the means, as JSON"}});
  // clang-format on
  return all;
}

}  // namespace programs
