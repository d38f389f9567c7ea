// Fig. 8: the leading parton's transverse momentum at several times, against a Gaussian.

#include <lbt/analysis/leading_parton.hpp>

#include "figure.hpp"

using namespace figures;

int main(int argc, char** argv) {
  return run(argc, argv, "Fig. 8: pT distributions of the leading parton.", [](Driver& driver) {
    const lbt::Transport transport{lbt::ElasticKernel{lbt::FixedCoupling{0.3}},
                                   lbt::Brick{0.4},
                                   {.response = lbt::Response::leading_only}};
    const lbt::Edges edges = stepped_edges({{0.5, 8}, {1, 24}});

    for (const lbt::Flavour flavour : {lbt::gluon, lbt::up}) {
      for (const double time : {1.0, 4.0, 8.0}) {
        const lbt::Parton start = initial(100, flavour);
        using Result = std::tuple<lbt::EventHistogram<1>, lbt::Mean>;
        const auto [histogram, mean_pt2] = lbt::run_events(
            driver.loop(5e6), Result{edges, lbt::Mean{}},
            [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng,
                                      std::uint64_t) mutable {
              event.assign(1, start);
              transport.evolve(event, time, rng);
              const double pt2 = lbt::pt2_against(event[0].momentum, start.momentum);
              std::get<0>(result).fill(1, std::sqrt(pt2));
              std::get<0>(result).end_event();
              std::get<1>(result).add(pt2);
            });

        // dN/dpT², and Eq. (14) with the same ⟨pT²⟩, in the same bins.
        const auto above = [width = mean_pt2.estimate().mean](double pt) {
          return std::exp(-pt * pt / width);
        };
        for (std::size_t bin = 0; bin < histogram.size(); ++bin) {
          const double span = edges[bin + 1] * edges[bin + 1] - edges[bin] * edges[bin];
          driver.series("fig08", panel_of(flavour), label("sampled ", time))
              .add(bin_of(edges, bin), 1 / span * histogram.content(bin));
          driver.series("fig08", panel_of(flavour), label("gaussian ", time))
              .add(bin_of(edges, bin), {(above(edges[bin]) - above(edges[bin + 1])) / span});
        }
      }
    }
  });
}
