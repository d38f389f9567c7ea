// R_AA of the jets opposite the hardest prompt photon. The photon need not be isolated.

#include <lbt/jets/balance.hpp>

#include "../measurement.hpp"

namespace comparison {

const Listed photon_jets{{
    .panel = 7,
    .name = "photon_jets",
    .title = "A photon's jets",
    .x_label = "jet $p_T$ (GeV)",
    .y_label = "$R_{AA}$",
    .credit = "ATLAS, arXiv:2303.10090",
    .measured = {{{"Pb", 0, 10}, "atlas_photon_jet_raa_0-10.csv"}},
    .falls_as = 4,
    .sample = &samples::photons,
    .analysis =
        {lbt::PairedHistogram{{50, 63, 79, 100, 125, 158, 199}},
         [](lbt::PairedHistogram& spectrum, lbt::Stage stage, FinalState& event) {
           lbt::Parton photon;
           for (const lbt::Parton& particle : event.particles()) {
             const bool prompt = particle.flavour.pdg == 22 && !lbt::is_fragment(particle.origin);
             if (prompt && pt_of(particle) > pt_of(photon)) photon = particle;
           }
           if (!(pt_of(photon) > 50 && std::abs(eta_of(photon)) < 2.37)) return;
           for (const lbt::Jet& jet : lbt::jets_opposite(photon.momentum, event.jets({0.4, 50}))) {
             if (std::abs(eta_of({.momentum = jet.momentum})) < 2.8) spectrum.fill(stage, jet.pt());
           }
         }},
}};

}  // namespace comparison
