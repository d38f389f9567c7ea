// A Rivet analysis that subtracts lbt's negative particles from jets. Copy it for your own, and see
// docs/rivet.md for how to build and run it.

#include <Rivet/Analysis.hh>
#include <fastjet/ClusterSequence.hh>
#include <vector>

#include <lbt/jets/recombiner.hpp>

namespace Rivet {

/// dσ/dpT in pb/GeV of anti-kT jets with R = 0.4 in |y| < 2.8, as lbt-run's analysis `jets`.
class LBT_JETS : public Analysis {
 public:
  RIVET_DEFAULT_ANALYSIS_CTOR(LBT_JETS);

  void init() override {
    book(spectrum_, "pt", std::vector<double>{100, 141, 200, 282, 400, 1000});
  }

  void analyze(const Event& event) override {
    const lbt::SignedRecombiner recombiner;
    const fastjet::ClusterSequence sequence{signed_particles(event),
                                            {fastjet::antikt_algorithm, 0.4, &recombiner}};
    for (const fastjet::PseudoJet& jet : sequence.inclusive_jets()) {
      if (!lbt::is_negative(jet) && std::abs(jet.rap()) < 2.8) spectrum_->fill(jet.pt() / GeV);
    }
  }

  void finalize() override { scale(spectrum_, crossSection() / picobarn / sumW()); }

 private:
  /// Rivet's FinalState holds only those of status 1, so the event is read directly.
  static std::vector<fastjet::PseudoJet> signed_particles(const Event& event) {
    constexpr int negative = 3;
    std::vector<fastjet::PseudoJet> particles;
    for (const auto& entry : event.genEvent()->particles()) {
      if (entry->status() != 1 && entry->status() != negative) continue;
      const Particle particle{entry};
      const bool is_photon_or_lepton = particle.pid() == PID::PHOTON || particle.isLepton();
      if (particle.isNeutrino() || particle.abspid() == PID::MUON) continue;
      if (is_photon_or_lepton && !particle.fromHadron()) continue;
      particles.emplace_back(particle.px(), particle.py(), particle.pz(), particle.E());
      if (entry->status() == negative) lbt::mark_negative(particles.back());
    }
    return particles;
  }

  Histo1DPtr spectrum_;
};

RIVET_DECLARE_PLUGIN(LBT_JETS);

}  // namespace Rivet
