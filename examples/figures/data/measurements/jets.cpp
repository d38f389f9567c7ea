// Jet R_AA in central Pb+Pb. Λ and the fixed coupling are chosen on this one.

#include "../spectra.hpp"

namespace comparison {

const Listed jets{{
    .panel = 1,
    .name = "jets",
    .title = "Jets",
    .x_label = "jet $p_T$ (GeV)",
    .y_label = "$R_{AA}$",
    .credit = "ATLAS, arXiv:1805.05635",
    .measured = {{{"Pb", 0, 10}, "atlas_jet_raa_R04_all_centralities.csv centrality=0-10"}},
    // The table is in nb, per unit of rapidity.
    .reference = {"atlas_jet_pp_xsec_R04.csv", R"($d\sigma/dp_T$ (pb/GeV))", 1000 * 2 * 2.8},
    .falls_as = 5.5,
    .sample = &samples::dijets,
    .analysis = jet_spectrum({100, 141, 200, 282, 400, 1000}, 0.4, 2.8),
}};

}  // namespace comparison
