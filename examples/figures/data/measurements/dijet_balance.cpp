// pT₂/pT₁ of the two hardest jets, for a leading one of 158 to 178 GeV.

#include <lbt/jets/balance.hpp>

#include "../measurement.hpp"

namespace comparison {

const Listed dijet_balance{{
    .panel = 5,
    .name = "dijet_balance",
    .title = "Dijet balance",
    .x_label = "$x_J = p_{T2}/p_{T1}$",
    .y_label = "$(1/N)\\,dN/dx_J$",
    .shown = "after",
    .credit = "ATLAS, arXiv:2205.00682",
    .measured = {{{"Pb", 0, 10}, "atlas_dijet_xj_0-10.csv pt1_low=158"}},
    .reference = {"atlas_dijet_xj_pp.csv pt1_low=158", "$(1/N)\\,dN/dx_J$"},
    .sample = &samples::dijets,
    .analysis = {lbt::DijetBalance{
                     {0.31623, 0.39811, 0.50119, 0.63096, 0.79433, 1},
                     {.min_leading_pt = 158, .max_leading_pt = 178, .max_rapidity = 2.1}},
                 [](lbt::DijetBalance& balance, lbt::Stage stage, FinalState& event) {
                   // Soft jets are slow to find, and few events need them.
                   const std::vector<lbt::Jet> leading = event.jets({0.4, 158});
                   if (leading.empty() || leading[0].pt() >= 178) return;
                   balance.add(stage, event.jets({0.4, 158 * balance.edges().front()}));
                 }},
}};

}  // namespace comparison
