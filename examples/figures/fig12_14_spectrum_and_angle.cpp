// Figs. 12 and 14: the net energy spectrum, and the projected angle of the medium's partons.

#include <lbt/analysis/medium_response.hpp>

#include "figure.hpp"

using namespace figures;

int main(int argc, char** argv) {
  return run(argc, argv, "Figs. 12 and 14: spectra and angles of the medium's response.",
             [](Driver& driver) {
               const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
               const lbt::Parton start = initial(100);
               constexpr std::array windows{1.0, 1.5, 3.0};  // each 0.25 GeV wide

               for (const lbt::Response response : {lbt::Response::full, lbt::Response::recoils}) {
                 const lbt::Transport transport{kernel, lbt::Brick{0.4}, {.response = response}};
                 for (const double time : {2.0, 6.0, 10.0}) {
                   // By 10 fm, `full` has 12,000 partons that cancel to a few: it needs many events
                   // and wide bins.
                   const bool noisy = response == lbt::Response::full && time == 10;
                   const double events = time == 2                            ? 1.5e7
                                         : response == lbt::Response::recoils ? 2.5e6
                                         : noisy                              ? 5e5
                                                                              : 1e6;
                   using Result = std::tuple<lbt::EnergySpectrum, std::vector<lbt::ProjectedAngle>>;
                   Result empty{stepped_edges({{0.25, 4}, {1, 12}, {2, 120}}),
                                std::vector<lbt::ProjectedAngle>{}};
                   for (const double from : windows) {
                     std::get<1>(empty).emplace_back(
                         start, from, from + 0.25,
                         lbt::linear_edges(noisy ? 15 : 35, -std::numbers::pi, std::numbers::pi));
                   }

                   const auto [spectrum, angles] = lbt::run_events(
                       driver.loop(events), empty,
                       [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng,
                                                 std::uint64_t) mutable {
                         event.assign(1, start);
                         transport.evolve(event, time, rng);
                         std::get<0>(result).add(event);
                         for (lbt::ProjectedAngle& angle : std::get<1>(result)) angle.add(event);
                       });

                   driver.series("fig12", name_of(response), label(time)).add(spectrum);
                   for (std::size_t i = 0; i < windows.size(); ++i) {
                     driver.series("fig14", label(name_of(response), " ", time), label(windows[i]))
                         .add(angles[i]);
                   }
                 }
               }
             });
}
