// Figs. 10 and 11: the energy lost so far, per unit length, against time.

#include <lbt/analysis/leading_parton.hpp>

#include "figure.hpp"

using namespace figures;

int main(int argc, char** argv) {
  return run(argc, argv, "Figs. 10 and 11: energy loss of the leading parton in time.",
             [](Driver& driver) {
               const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
               const std::vector<double> times = lbt::linear_edges(9, 1, 10);

               for (const double temperature : {0.2, 0.3}) {
                 const lbt::Transport transport{
                     kernel,
                     lbt::Brick{temperature},
                     {.response = lbt::Response::leading_only, .freeze_below = 0}};
                 for (const lbt::Flavour flavour : {lbt::gluon, lbt::up}) {
                   for (const double energy : {10.0, 20.0, 50.0, 100.0}) {
                     const lbt::Parton start = initial(energy, flavour);
                     using Result = std::vector<lbt::LeadingParton>;
                     const Result losses = lbt::run_events(
                         driver.loop(1.5e6), Result(times.size()),
                         [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng,
                                                   std::uint64_t) mutable {
                           event.assign(1, start);
                           for (std::size_t i = 0; i < times.size(); ++i) {
                             transport.evolve(event, times[i],
                                              rng);  // goes on from the time before
                             result[i].add(start, event[0], times[i]);
                           }
                         });

                     const Series series = driver.series(flavour == lbt::gluon ? "fig10" : "fig11",
                                                         label(temperature), label(energy));
                     for (std::size_t i = 0; i < times.size(); ++i) {
                       series.add({times[i]}, losses[i].energy_loss());
                     }
                   }
                 }
               }
             });
}
