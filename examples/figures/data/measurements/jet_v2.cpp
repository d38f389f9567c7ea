// How jets' survival depends on their angle to the impact parameter.

#include <lbt/analysis/anisotropy.hpp>

#include "../measurement.hpp"

namespace comparison {

const Listed jet_v2{{
    .panel = 6,
    .name = "jet_v2",
    .title = "Jet $v_2$",
    .x_label = "jet $p_T$ (GeV)",
    .y_label = "$v_2$",
    .shown = "difference",  // it is 0 before the medium, but for noise that both stages share
    .credit = "ATLAS, arXiv:2111.06606, second hand",
    .measured = {{{"Pb", 20, 40}, "atlas_jet_v2_20-40.csv"}},
    .falls_as = 5.5,
    .sample = &samples::soft_dijets,
    .analysis = {lbt::Anisotropy{{71, 200}},
                 [](lbt::Anisotropy& v2, lbt::Stage stage, FinalState& event) {
                   for (const lbt::Jet& jet : event.jets({0.2, 71, 1.2}))
                     v2.add(stage, jet.momentum);
                 }},
}};

}  // namespace comparison
