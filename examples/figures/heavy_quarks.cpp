// A charm quark's way to equilibrium, and the R_AA of charm and bottom quarks.

#include <lbt/jets/suppression.hpp>
#include <lbt/medium/glauber.hpp>

#include "data_files.hpp"
#include "figure.hpp"
#include "physics.hpp"

using namespace figures;

namespace {

programs::Physics physics(bool radiation) {
  return {0.22, radiation, lbt::QuarkMasses{}, {lbt::Response::leading_only}};
}

void equilibrium(Driver& driver) {
  constexpr double temperature = 0.3;
  const std::vector<double> times{3, 10, 30, 60, 200};
  const lbt::Edges momenta = lbt::linear_edges(40, 0, 8);
  const auto transport = transports_for(physics(false))(lbt::Brick{temperature});
  using Result = std::vector<lbt::EventHistogram<1>>;
  const Result spectra = lbt::run_events(
      driver.loop(3e5), Result(times.size(), lbt::EventHistogram<1>{momenta}),
      [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng, std::uint64_t) mutable {
        event.assign(1, initial(7.1, lbt::charm));
        for (std::size_t i = 0; i < times.size(); ++i) {
          transport.evolve(event, times[i], rng);
          result[i].fill(1, event[0].momentum.spatial().norm());
          result[i].end_event();
        }
      });
  for (std::size_t i = 0; i < times.size(); ++i) {
    driver.series("equilibrium", "spectrum", label(times[i])).add(spectra[i]);
  }
  driver.series("equilibrium", "setting", "mass and temperature")
      .add({lbt::QuarkMasses{}.charm}, {temperature});
}

/// Quarks at y = 0 with dN/dpT ∝ pT/(pT² + 4M²)³, which falls as pT⁻⁵, from drawn vertices.
void suppression(Driver& driver, const lbt::Grid& medium, const std::string& panel) {
  const lbt::ProductionPoints vertices{medium};
  const lbt::Edges bins = lbt::logarithmic_edges(16, 2, 200);
  for (const bool radiation : {false, true}) {
    const auto transport = transports_for(physics(radiation))(medium);
    for (const lbt::Flavour flavour : {lbt::charm, lbt::bottom}) {
      const double mass = lbt::QuarkMasses{}.of(flavour);
      const lbt::Suppression result = lbt::run_events(
          driver.loop(1e6), lbt::Suppression{bins},
          [&, event = lbt::Event{}](lbt::Suppression& sums, lbt::RandomStream& rng,
                                    std::uint64_t) mutable {
            const double pt = 0.05 * std::pow(4e4, lbt::uniform(rng));  // even in ln pT, to 2 TeV
            const double phi = 2 * std::numbers::pi * lbt::uniform(rng);
            event.assign(1,
                         {.flavour = flavour,
                          .momentum = lbt::massive(mass, pt * std::cos(phi), pt * std::sin(phi), 0),
                          .position = vertices(rng)});
            transport.evolve(event, lbt::until_end, rng);
            sums.add_pt(std::array{pt}, std::array{event[0].momentum.pt()},
                        pt * pt / std::pow(pt * pt + 4 * mass * mass, 3));
          });
      const Series series = driver.series(
          "quarks", panel, label(panel_of(flavour), radiation ? " radiation" : " elastic"));
      for (std::size_t i = 0; i < result.size(); ++i) {
        if (const auto ratio = result.raa(i)) series.add(bin_of(bins, i), *ratio);
      }
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const auto body = [](Driver& driver) {
    equilibrium(driver);
    const std::string path = driver.arguments().text("medium");
    if (path.empty()) {
      return suppression(driver, lbt::glauber_medium({.impact_parameter = 3.2}),
                         "Glauber Pb+Pb, b = 3.2 fm");
    }
    suppression(driver, programs::read_medium(path), std::filesystem::path{path}.stem().string());
  };
  return run(
      argc, argv, "Charm and bottom quarks: equilibrium, and R_AA.", body,
      {{"medium", "PATH", "", "a hydrodynamic file or folder, in place of the Glauber medium"}});
}
