// Figs. 1 and 2: the rate of each channel against energy and temperature. No Monte Carlo is needed.

#include "figure.hpp"

using namespace figures;

int main(int argc, char** argv) {
  return run(argc, argv, "Figs. 1 and 2: scattering rates.", [](Driver& driver) {
    const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};

    const auto add_point = [&](const std::string& figure, double x,
                               const lbt::Conditions& conditions) {
      const lbt::FluidCell cell{.temperature = conditions.temperature};
      for (const lbt::Flavour flavour : {lbt::gluon, lbt::up}) {
        const lbt::Parton parton = initial(conditions.energy, flavour);
        const auto add = [&](std::string_view name, double rate) {
          driver.series(figure, panel_of(flavour), std::string{name}).add({x}, {rate});
        };
        for (const lbt::Channel channel : lbt::channels) {
          if (incident_species(channel) == species_of(flavour)) {
            add(name(channel), kernel.rate(channel, parton, cell));
          }
        }
        add("total", kernel.rate(parton, cell));
        add("small angle", lbt::small_angle::rate(species_of(flavour), conditions));
      }
    };

    for (const double energy : lbt::logarithmic_edges(24, 1, 1000)) {
      add_point("fig01", energy, {energy, 0.2});
    }
    for (const double temperature : lbt::linear_edges(16, 0.16, 0.8)) {
      add_point("fig02", temperature, {100, temperature});
    }
  });
}
