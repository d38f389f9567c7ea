// R_AA of charged particles in the smallest plasma, that of O+O.

#include "../spectra.hpp"

namespace comparison {

// [measurement]
const Listed oxygen{{
    .panel = 10,
    .name = "charged",
    .title = "Charged hadrons in O+O",
    .x_label = "$p_T$ (GeV)",
    .y_label = "$R_{AA}$",
    .credit = "CMS, arXiv:2510.09864",
    .measured = {{{"O", 0, 100}, "cms_charged_raa_OO_5360_minbias.csv"}},
    .falls_as = 6,
    .sample = &samples::oxygen,
    .analysis = particle_spectrum({9.6, 14.4, 24, 35.2, 48, 73.6, 103.6}, is_central_track),
}};
// [measurement]

}  // namespace comparison
