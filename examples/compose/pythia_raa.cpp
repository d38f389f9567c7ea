// R_AA of hadronic jets in central Pb+Pb, straight from Pythia. Usage: example_pythia_raa [EVENTS]

#include <iostream>
#include <string>

#include <lbt/jets/jet_finder.hpp>
#include <lbt/lbt.hpp>
#include <lbt/measure/measurements.hpp>
#include <lbt/pythia/events.hpp>
#include <lbt/pythia/fragmenter.hpp>
#include <lbt/quench/quench.hpp>

int main(int argc, char** argv) try {
  const int events = argc > 1 ? std::stoi(argv[1]) : 2000;

  // [settings]
  const lbt::PythiaCard card{.lines = {"Beams:eCM = 5020", "HardQCD:all = on",
                                       "PhaseSpace:pTHatMin = 50", "PhaseSpace:bias2Selection = on",
                                       "PartonLevel:MPI = off"}};
  const lbt::PythiaEvents pythia{card};
  const lbt::Hadroniser hadroniser{lbt::PythiaFragmenter{card}};
  // [settings]

  // [quench]
  const lbt::RadiatingKernel kernel{lbt::ElasticKernel{lbt::FixedCoupling{0.22}}};
  const auto transport_in = [&](const lbt::Grid& grid) {
    return lbt::Transport{kernel, grid, {.response = lbt::Response::net}};
  };
  const lbt::Quench quench{
      lbt::glauber_media({.impact_parameter = 3.3}), transport_in, {.hadroniser = hadroniser}};
  const lbt::Analysis jets = lbt::find_analysis("jets");

  lbt::Histograms sums = jets.empty();
  lbt::PythiaTally tally;
  for (int n = 0; n < events; ++n) {
    auto rng = lbt::event_stream(/*seed=*/1, n);
    lbt::EventRecord record{.number = n};
    tally += pythia.generate(record, rng);
    const lbt::QuenchedEvent event = quench(record, rng);
    sums += jets(lbt::final_states(event, lbt::anti_kt_jets));
  }
  // [quench]

  std::cout << "cross section: " << tally.cross_section().value << " pb\n";
  const lbt::PairedHistogram& pt = sums["pt"];
  for (std::size_t i = 0; i < pt.size(); ++i) {
    if (!pt.ratio(i)) continue;
    const auto [raa, error] = pt.ratio(i).value();
    std::cout << "R_AA from " << pt.edges()[i] << " GeV: " << raa << " +- " << error << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
