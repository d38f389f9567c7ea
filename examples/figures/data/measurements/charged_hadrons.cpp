// R_AA of charged particles in Pb+Pb.

#include <numbers>

#include "../spectra.hpp"

namespace comparison {

const Listed charged_hadrons{{
    .panel = 8,
    .name = "charged",
    .title = "Charged hadrons",
    .x_label = "$p_T$ (GeV)",
    .y_label = "$R_{AA}$",
    .credit = "CMS, arXiv:1611.01664",
    .measured = {{{"Pb", 0, 10}, "cms_charged_raa_0-10.csv"},
                 {{"Pb", 30, 50}, "cms_charged_raa_30-50.csv"}},
    // The table is an invariant yield, of 70 mb, and we count two units of η.
    .reference = {"cms_charged_pp_spectrum.csv", R"($d\sigma/dp_T$ (pb/GeV))",
                  70e9 * 2 * std::numbers::pi * 2, 1},
    .falls_as = 6,
    .sample = &samples::hadrons,
    .analysis =
        particle_spectrum({9.6, 14.4, 24, 35.2, 48, 73.6, 103.6, 165, 250}, is_central_track),
}};

}  // namespace comparison
