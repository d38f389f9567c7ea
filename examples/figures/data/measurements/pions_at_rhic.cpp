// R_AA of neutral pions in Au+Au at 200 GeV.

#include "../spectra.hpp"

namespace comparison {

const Listed pions_at_rhic{{
    .panel = 11,
    .name = "pi0",
    .title = R"($\pi^0$ at RHIC)",
    .x_label = "$p_T$ (GeV)",
    .y_label = "$R_{AA}$",
    .credit = "PHENIX, arXiv:1208.2254",
    .measured = {{{"Au", 0, 10}, "phenix_pi0_raa_200GeV_0-10.csv"}},
    .falls_as = 8,
    .sample = &samples::rhic,
    .analysis = particle_spectrum({7, 10, 14, 20},
                                  [](const lbt::Parton& particle) {
                                    return particle.flavour.pdg == 111 &&
                                           std::abs(eta_of(particle)) < 0.35;
                                  }),
}};

}  // namespace comparison
