// Figs. 7 and 9: q-hat and dE/dz against energy, from one scattering and over 8 fm.

#include <iostream>

#include <lbt/analysis/leading_parton.hpp>

#include "figure.hpp"

using namespace figures;

namespace {

constexpr double length = 8;
constexpr std::array temperatures{0.2, 0.3, 0.4};
constexpr std::array energies{10.0, 20.0, 40.0, 70.0, 100.0, 150.0, 200.0};

using Formula = double (*)(lbt::Species, const lbt::Conditions&, double c, int flavours);
using Points = std::vector<std::pair<lbt::Conditions, double>>;

/// Eqs. (13) and (17) are linear in ln c, which makes a fit of their ratio to the points direct.
void add_fit(Driver& driver, const std::string& figure, lbt::Flavour flavour, Formula formula,
             const Points& points) {
  const lbt::Species species = species_of(flavour);
  double overlap = 0;
  double norm = 0;
  for (const auto& [conditions, value] : points) {
    const double at_one = formula(species, conditions, 1, 3) / value;
    const double slope = formula(species, conditions, std::numbers::e, 3) / value - at_one;
    overlap += slope * (1 - at_one);
    norm += slope * slope;
  }
  const double c = std::exp(overlap / norm);
  std::cout << figure << ", " << panel_of(flavour) << ": s* = 2cET with c = " << c << '\n';
  driver.series(figure, panel_of(flavour), "c").add({}, {c});
  for (const auto& [conditions, value] : points) {
    driver.series(figure, panel_of(flavour), label("formula ", conditions.temperature))
        .add({conditions.energy}, {formula(species, conditions, c, 3)});
  }
}

void add_flavour(Driver& driver, lbt::Flavour flavour) {
  const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
  Points qhats;
  Points losses;
  for (const double temperature : temperatures) {
    const lbt::Brick brick{temperature};
    const lbt::Transport transport{
        kernel, brick, {.response = lbt::Response::leading_only, .freeze_below = 0}};
    for (const double energy : energies) {
      const lbt::Parton start = initial(energy, flavour);
      const double free_path = 1 / kernel.rate(start, brick.cell());

      using Result = std::tuple<lbt::LeadingParton, lbt::LeadingParton, lbt::Mean>;
      const auto [single, multiple, kicks] = lbt::run_events(
          driver.loop(1e6), Result{},
          [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng, std::uint64_t) mutable {
            std::get<0>(result).add(start, kernel.scatter(start, brick.cell(), rng).value().leading,
                                    free_path);

            double sum = 0;  // of q⊥², each against the direction just before
            event.assign(1, start);
            transport.evolve(event, length, rng, [&](const lbt::Observation& seen) {
              sum += lbt::pt2_against(seen.outcome.leading.momentum, seen.incident.momentum);
            });
            std::get<1>(result).add(start, event[0], length);
            std::get<2>(result).add(sum / length);
          });

      const auto add = [&](const char* figure, const char* name, const lbt::Estimate& value) {
        driver.series(figure, panel_of(flavour), label(name, " ", temperature))
            .add({energy}, value);
      };
      add("fig07", "single", single.qhat());
      add("fig07", "multiple", multiple.qhat());
      add("fig07", "kicks", kicks.estimate());
      add("fig09", "single", single.energy_loss());
      add("fig09", "multiple", multiple.energy_loss());
      qhats.emplace_back(lbt::Conditions{energy, temperature}, single.qhat().mean);
      losses.emplace_back(lbt::Conditions{energy, temperature}, single.energy_loss().mean);
    }
  }
  add_fit(driver, "fig07", flavour, lbt::small_angle::qhat, qhats);
  add_fit(driver, "fig09", flavour, lbt::small_angle::energy_loss, losses);
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "Figs. 7 and 9: broadening and energy loss of the leading parton.",
             [](Driver& driver) {
               add_flavour(driver, lbt::gluon);
               add_flavour(driver, lbt::up);
             });
}
