// Figs. 5 and 6: the polar angle of the recoil, from the sampler and from Eq. (9).

#include "processes.hpp"

using namespace figures;

namespace {

void add_process(Driver& driver, const Process& process, double from, double to) {
  const std::string figure = process.incident == lbt::gluon ? "fig05" : "fig06";
  const lbt::ElasticKernel kernel = process.kernel();
  const lbt::FluidCell cell{.temperature = process_temperature};
  const lbt::Parton parton = initial(20, process.incident);
  const lbt::Edges edges = lbt::linear_edges(36, 0, std::numbers::pi);

  const auto sampled = lbt::run_events(
      driver.loop(5e6), lbt::EventHistogram<1>{edges},
      [&](lbt::EventHistogram<1>& histogram, lbt::RandomStream& rng, std::uint64_t) {
        const lbt::FourVector recoil = kernel.scatter(parton, cell, rng).value().recoil.momentum;
        if (recoil.e() >= from && recoil.e() < to) {
          histogram.fill(1, std::acos(recoil.px() / recoil.e()));
        }
        histogram.end_event();
      });
  driver.series(figure, process.panel, label("sampled ", from, "-", to))
      .add(sampled, kernel.rate(parton, cell));

  // At these energies, either product is the recoil.
  add_bin_means(driver.series(figure, process.panel, label("integrated ", from, "-", to)), edges,
                [&](double theta) {
                  double sum = 0;
                  for (const lbt::Channel channel : process.channels) {
                    for (const lbt::Product product : {lbt::Product::c, lbt::Product::d}) {
                      sum +=
                          lbt::DifferentialRate{channel, product, {20, cell.temperature}}.in_angle(
                              theta, from, to);
                    }
                  }
                  return sum;
                });
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "Figs. 5 and 6: recoil angles of one scattering.", [](Driver& driver) {
    for (const Process& process : processes()) {
      add_process(driver, process, 0, 1);
      add_process(driver, process, 1, 2);
    }
  });
}
