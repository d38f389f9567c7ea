// Negative partons in an analysis that already keeps the PDG code in user_index.

#include <fastjet/ClusterSequence.hh>
#include <iostream>
#include <vector>

#include <lbt/jets/recombiner.hpp>

namespace {

struct Track {
  int pdg;
  double pt;
  double rapidity;
  double phi;
  bool is_hole;
};

}  // namespace

int main() {
  const std::vector<Track> tracks{
      {-1, 60, 0, 1, false}, {21, 8, 0.1, 1, false}, {2, 3, 0, 1, true}, {21, 5, 0, 4, true}};

  // [recombiner]
  std::vector<fastjet::PseudoJet> particles;
  for (const Track& track : tracks) {
    fastjet::PseudoJet particle = fastjet::PtYPhiM(track.pt, track.rapidity, track.phi);
    particle.set_user_index(track.pdg);               // yours, and left alone
    if (track.is_hole) lbt::mark_negative(particle);  // new
    particles.push_back(particle);
  }

  const lbt::SignedRecombiner recombiner;  // new; it must outlive the definition
  const fastjet::JetDefinition definition{fastjet::antikt_algorithm, 0.4, &recombiner};
  const fastjet::ClusterSequence sequence{particles, definition};

  double net_pt = 0;
  for (const fastjet::PseudoJet& jet : sequence.inclusive_jets()) {
    net_pt += lbt::is_negative(jet) ? -jet.pt() : jet.pt();  // new
    for (const fastjet::PseudoJet& constituent : jet.constituents()) {
      std::cout << "pdg " << constituent.user_index()
                << (lbt::is_negative(constituent) ? ", subtracted\n" : "\n");
    }
  }
  // [recombiner]
  return std::abs(net_pt - (60 + 8 - 3 - 5)) < 1e-9 ? 0 : 1;
}
