// Figs. 3 and 4: the energy of an outgoing parton, from the sampler and from Eq. (9).

#include "processes.hpp"

using namespace figures;

namespace {

/// Product c keeps the incident flavour. Where that does not single it out, c and d are alike.
const lbt::Parton& shown_product(const Process& process, const lbt::Scattering& outcome,
                                 lbt::RandomStream& rng) {
  const bool leading_keeps = outcome.leading.flavour == process.incident;
  const bool recoil_keeps = outcome.recoil.flavour == process.incident;
  const bool c_leads = leading_keeps != recoil_keeps ? leading_keeps : lbt::uniform(rng) < 0.5;
  return c_leads == (process.shown == lbt::Product::c) ? outcome.leading : outcome.recoil;
}

void add_process(Driver& driver, const Process& process) {
  const std::string figure = process.incident == lbt::gluon ? "fig03" : "fig04";
  const lbt::ElasticKernel kernel = process.kernel();
  const lbt::FluidCell cell{.temperature = process_temperature};

  for (const double energy : {6.0, 12.0, 20.0}) {
    const lbt::Parton parton = initial(energy, process.incident);
    const lbt::Edges edges = stepped_edges({{0.2, 2}, {1, energy - 2}, {0.2, energy + 1.6}});

    const auto sampled = lbt::run_events(
        driver.loop(1e7), lbt::EventHistogram<1>{edges},
        [&](lbt::EventHistogram<1>& histogram, lbt::RandomStream& rng, std::uint64_t) {
          histogram.fill(
              1,
              shown_product(process, kernel.scatter(parton, cell, rng).value(), rng).momentum.e());
          histogram.end_event();
        });
    driver.series(figure, process.panel, label("sampled ", energy))
        .add(sampled, kernel.rate(parton, cell));

    add_bin_means(
        driver.series(figure, process.panel, label("integrated ", energy)), edges,
        [&](double outgoing) {
          double sum = 0;
          for (const lbt::Channel channel : process.channels) {
            sum +=
                lbt::DifferentialRate{channel, process.shown, {energy, cell.temperature}}.in_energy(
                    outgoing);
          }
          return sum;
        });
  }
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "Figs. 3 and 4: energy distributions of one scattering.",
             [](Driver& driver) {
               for (const Process& process : processes()) add_process(driver, process);
             });
}
