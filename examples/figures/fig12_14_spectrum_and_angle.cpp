// Figs. 12 and 14: the net energy spectrum, and the projected angle of the medium's partons.

#include <lbt/analysis/medium_response.hpp>

#include "figure.hpp"

using namespace figures;

namespace {

struct Run {
  lbt::Response response;
  double time;
  double events;
};

void measure(Driver& driver, const lbt::ElasticKernel<lbt::FixedCoupling>& kernel, const Run& run) {
  const lbt::Parton start = initial(100);
  constexpr std::array windows{1.0, 1.5, 3.0};  // each 0.25 GeV wide
  const lbt::Transport transport{
      kernel, lbt::Brick{0.4}, {run.response, run.response == lbt::Response::recoils ? 1.0 : 0.0}};

  // `full` has many partons that cancel to a few, and needs wider bins.
  const bool noisy = run.response == lbt::Response::full;
  using Result = std::tuple<lbt::EnergySpectrum, std::vector<lbt::ProjectedAngle>>;
  Result empty{stepped_edges({{noisy ? 0.25 : 0.125, 4}, {noisy ? 1 : 0.5, 12}, {2, 120}}),
               std::vector<lbt::ProjectedAngle>{}};
  for (const double from : windows) {
    std::get<1>(empty).emplace_back(
        start, from, from + 0.25,
        lbt::linear_edges(noisy ? 21 : 35, -std::numbers::pi, std::numbers::pi));
  }

  const auto [spectrum, angles] = lbt::run_events(
      driver.loop(run.events), empty,
      [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng, std::uint64_t) mutable {
        event.assign(1, start);
        transport.evolve(event, run.time, rng);
        std::get<0>(result).add(event);
        for (lbt::ProjectedAngle& angle : std::get<1>(result)) angle.add(event);
      });

  driver.series("fig12", name_of(run.response), label(run.time)).add(spectrum);
  for (std::size_t i = 0; i < windows.size(); ++i) {
    driver.series("fig14", label(name_of(run.response), " ", run.time), label(windows[i]))
        .add(angles[i]);
  }
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "Figs. 12 and 14: spectra and angles of the medium's response.",
             [](Driver& driver) {
               using enum lbt::Response;
               const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
               for (const Run& each : {Run{net, 2, 8e6},
                                       {net, 6, 1.2e6},
                                       {net, 10, 8e5},
                                       {full, 2, 2e6},
                                       {full, 6, 3e5},
                                       {recoils, 10, 1e5}}) {
                 measure(driver, kernel, each);
               }
             });
}
