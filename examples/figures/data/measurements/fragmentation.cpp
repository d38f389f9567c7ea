// The charged particles in jets of 126 to 158 GeV.

#include <lbt/jets/jet_structure.hpp>

#include "../measurement.hpp"

namespace comparison {

const Listed fragmentation{{
    .panel = 3,
    .name = "fragmentation",
    .title = "Fragmentation",
    .x_label = "particle $p_T$ (GeV)",
    .y_label = "$D(p_T)$ over that in p+p",
    .credit = "ATLAS, arXiv:1805.05424",
    .measured = {{{"Pb", 0, 10}, "atlas_ff_rdpt_126-158_0-10.csv"}},
    .reference = {"atlas_ff_dpt_126-158_pp.csv", "$D(p_T)$ (1/GeV)"},
    .falls_as = 1,
    .sample = &samples::dijets,
    .analysis = {lbt::FragmentationFunction{
                     lbt::FragmentationFunction::Variable::pt,
                     {1, 1.7758, 3.1569, 5.6123, 9.9775, 17.7377, 31.5337, 56.0599, 99.6621},
                     0.4},
                 [](lbt::FragmentationFunction& function, lbt::Stage stage, FinalState& event) {
                   for (const lbt::Jet& jet : event.jets({0.4, 126, 2.1})) {
                     if (jet.pt() < 158.49) function.add(stage, jet, event.charged());
                   }
                 }},
}};

}  // namespace comparison
