// R_AA of prompt D⁰ mesons and their antiparticles.

#include "../spectra.hpp"

namespace comparison {

const Listed d0_mesons{{
    .panel = 9,
    .name = "d0",
    .title = "Prompt $D^0$",
    .x_label = "$p_T$ (GeV)",
    .y_label = "$R_{AA}$",
    .credit = "CMS, arXiv:1708.04962",
    .measured = {{{"Pb", 0, 10}, "cms_d0_raa_0-10.csv"}},
    .falls_as = 5,
    .sample = &samples::charm,
    .analysis = particle_spectrum({10, 15, 25, 40, 100},
                                  [](const lbt::Parton& particle) {
                                    return std::abs(particle.flavour.pdg) == 421 &&
                                           particle.origin != lbt::Origin::bottom_decay &&
                                           std::abs(lbt::rapidity(particle.momentum)) < 1;
                                  }),
}};

}  // namespace comparison
