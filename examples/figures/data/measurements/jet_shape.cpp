// The pT of charged particles around jets above 120 GeV.

#include <lbt/jets/jet_structure.hpp>

#include "../measurement.hpp"

namespace comparison {

const Listed jet_shape{{
    .panel = 4,
    .name = "shape",
    .title = "Jet shape",
    .x_label = R"($\Delta R$)",
    .y_label = R"($\rho(\Delta R)$ over that in p+p)",
    .credit = "CMS, arXiv:1803.00042",
    .measured = {{{"Pb", 0, 10}, "cms_jet_shape_ratio_0-10.csv"}},
    .reference = {"cms_jet_shape_pp.csv", R"($\rho(\Delta R)$)"},
    .sample = &samples::dijets,
    .analysis = {lbt::JetShape{
                     {0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 1}},
                 [](lbt::JetShape& shape, lbt::Stage stage, FinalState& event) {
                   lbt::Event tracks = event.charged();
                   std::erase_if(tracks, [](const lbt::Parton& track) {
                     return pt_of(track) < 0.7 || pt_of(track) > 300;
                   });
                   for (const lbt::Jet& jet : event.jets({0.4, 120})) {
                     if (std::abs(eta_of({.momentum = jet.momentum})) < 1.6) {
                       shape.add(stage, jet, tracks);
                     }
                   }
                 }},
}};

}  // namespace comparison
