// R_AA of hadronic jets in central Pb+Pb, straight from Pythia. Usage: example_pythia_raa [EVENTS]

#include <iostream>
#include <string>

#include <lbt/jets/jet_finder.hpp>
#include <lbt/jets/suppression.hpp>
#include <lbt/lbt.hpp>
#include <lbt/pythia/events.hpp>
#include <lbt/pythia/fragmenter.hpp>

int main(int argc, char** argv) try {
  // [settings]
  const lbt::PythiaCard card{.lines = {"Beams:eCM = 5020", "HardQCD:all = on",
                                       "PhaseSpace:pTHatMin = 50", "PhaseSpace:bias2Selection = on",
                                       "PartonLevel:MPI = off"}};
  const lbt::PythiaEvents pythia{card};
  const lbt::Hadroniser hadronise{lbt::PythiaFragmenter{card}};
  // [settings]
  const lbt::Grid medium = lbt::glauber_medium({.impact_parameter = 3.3});
  const lbt::ProductionPoints vertices{medium};
  const lbt::RadiatingKernel kernel{lbt::ElasticKernel{lbt::FixedCoupling{0.22}}};
  const lbt::Transport transport{kernel, medium, {.response = lbt::Response::net}};
  const lbt::JetFinder finder{0.4};
  const lbt::JetSelection cuts{.min_pt = 100, .max_rapidity = 2.8};
  lbt::Suppression spectra{{100, 141, 200, 282, 400, 1000}};

  // [partons]
  lbt::PythiaTally tally;
  lbt::EventRecord record;
  for (int n = 0; n < (argc > 1 ? std::stoi(argv[1]) : 2000); ++n) {
    auto rng = lbt::event_stream(/*seed=*/1, n);
    tally += pythia.generate(record, rng);
    const lbt::FourVector vertex = vertices(rng);
    for (lbt::Parton& parton : record.partons) parton.position = vertex;
    lbt::put_on_shell(record.partons);
    const lbt::Event before = hadronise(record.partons, rng).particles;
    transport.evolve(record.partons, lbt::until_end, rng);
    const lbt::Event after = hadronise(record.partons, rng).particles;
    spectra.add(finder.select(before, cuts), finder.select(after, cuts), record.weight);
  }
  // [partons]

  std::cout << "cross section: " << tally.cross_section().value << " pb\n";
  for (std::size_t i = 0; i < spectra.size(); ++i) {
    const auto raa = spectra.raa(i);
    if (!raa) continue;
    std::cout << "R_AA from " << spectra.edges()[i] << " GeV: " << raa->mean << " +- " << raa->error
              << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
