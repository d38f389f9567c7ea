// Jet R_AA in central Pb+Pb at 5.02 TeV, straight from Pythia 8.
// Usage: example_pythia_raa [EVENTS [FILE.csv]]. The file gets Pythia's events, for lbt-run.

#include <Pythia8/Pythia.h>

#include <iostream>
#include <optional>
#include <string>

#include <lbt/io/event_writer.hpp>
#include <lbt/io/formation_times.hpp>
#include <lbt/jets/jet_finder.hpp>
#include <lbt/jets/suppression.hpp>
#include <lbt/lbt.hpp>
#include <lbt/medium/glauber.hpp>

// [partons]
lbt::Event final_partons(const Pythia8::Event& record) {
  std::vector<lbt::ShowerEntry> shower(record.size());
  for (int i = 1; i < record.size(); ++i) {
    const Pythia8::Particle& p = record[i];
    const Pythia8::Particle& parent = record[p.mother1()];
    shower[i] = {.momentum = {p.e(), p.px(), p.py(), p.pz()},
                 .parent = p.mother1(),
                 .is_timelike = p.statusAbs() == 51 && (parent.isQuark() || parent.isGluon())};
  }
  const std::vector<double> times = lbt::shower_formation_times(shower);
  lbt::Event event;
  for (int i = 1; i < record.size(); ++i) {
    if (!record[i].isFinal() || std::abs(record[i].eta()) > 4) continue;
    event.push_back(
        {.flavour = {record[i].id()}, .momentum = shower[i].momentum, .formation_time = times[i]});
  }
  return event;
}
// [partons]

int main(int argc, char** argv) try {
  const int events = argc > 1 ? std::stoi(argv[1]) : 2000;
  std::optional<lbt::EventWriter> file;
  if (argc > 2) file.emplace(argv[2], lbt::csv_format);

  Pythia8::Pythia pythia;
  // [settings]
  for (const char* setting :
       {"Beams:eCM = 5020", "HardQCD:all = on", "PhaseSpace:pTHatMin = 50",
        "PhaseSpace:bias2Selection = on", "PhaseSpace:bias2SelectionPow = 4",
        "PartonLevel:MPI = off", "HadronLevel:all = off", "Print:quiet = on"}) {
    pythia.readString(setting);
  }
  // [settings]
  if (!pythia.init()) return 1;

  const lbt::Grid medium = lbt::glauber_medium({.impact_parameter = 3.3});
  const lbt::ProductionPoints vertices{medium};
  const lbt::RadiatingKernel kernel{
      lbt::HeavyQuarkKernel{lbt::ElasticKernel{lbt::FixedCoupling{0.22}}}};
  const lbt::Transport transport{kernel, medium};
  const lbt::JetFinder finder{0.4};
  const lbt::JetSelection cuts{.min_pt = 100, .max_rapidity = 2.8};
  lbt::Suppression spectra{{100, 141, 200, 282, 400, 1000}};

  for (int n = 0; n < events; ++n) {
    if (!pythia.next()) continue;
    lbt::Event event = final_partons(pythia.event);
    if (file) file->write({.number = n, .weight = pythia.info.weight(), .partons = event});

    auto rng = lbt::event_stream(/*seed=*/1, n);
    const lbt::FourVector vertex = vertices(rng);
    for (lbt::Parton& parton : event) parton.position = vertex;
    lbt::put_on_shell(event, lbt::QuarkMasses{});
    const std::vector<lbt::Jet> before = finder.select(event, cuts);
    transport.evolve(event, lbt::until_end, rng);
    spectra.add(before, finder.select(event, cuts), pythia.info.weight());
  }
  if (file) file->commit();

  for (std::size_t i = 0; i < spectra.size(); ++i) {
    if (const auto raa = spectra.raa(i)) {
      std::cout << spectra.edges()[i] << " to " << spectra.edges()[i + 1]
                << " GeV: R_AA = " << raa->mean << " +- " << raa->error << '\n';
    }
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
