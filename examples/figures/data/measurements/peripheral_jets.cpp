// Jet R_AA in smaller, cooler plasmas.

#include "../spectra.hpp"

namespace comparison {

const Listed peripheral_jets{{
    .panel = 2,
    .name = "jets",
    .title = "Jets, off centre",
    .x_label = "jet $p_T$ (GeV)",
    .y_label = "$R_{AA}$",
    .credit = "ATLAS, arXiv:1805.05635",
    .measured = {{{"Pb", 30, 40}, "atlas_jet_raa_R04_all_centralities.csv centrality=30-40"},
                 {{"Pb", 50, 60}, "atlas_jet_raa_R04_all_centralities.csv centrality=50-60"}},
    .falls_as = 5.5,
    .sample = &samples::dijets,
    .analysis = jet_spectrum({100, 141, 200, 282, 400, 1000}, 0.4, 2.8),
}};

}  // namespace comparison
