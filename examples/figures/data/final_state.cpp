#include "final_state.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include <lbt/jets/jet_finder.hpp>

namespace comparison {

double pt_of(const lbt::Parton& particle) {
  const lbt::FourVector& p = particle.momentum;
  return std::sqrt(p.px() * p.px() + p.py() * p.py());
}

double eta_of(const lbt::Parton& particle) {
  return std::asinh(particle.momentum.pz() / pt_of(particle));
}

FinalState::FinalState(lbt::Event particles) : particles_{std::move(particles)} {
  std::erase_if(particles_, [reach = std::sinh(4.0)](const lbt::Parton& particle) {
    return !(std::abs(particle.momentum.pz()) < reach * pt_of(particle));
  });
  std::copy_if(particles_.begin(), particles_.end(), std::back_inserter(charged_),
               [](const lbt::Parton& particle) { return lbt::charge(particle.flavour) != 0; });
}

std::vector<lbt::Jet> FinalState::jets(const JetCuts& cuts) {
  auto found = std::find_if(clusterings_.begin(), clusterings_.end(), [&](const Clustering& done) {
    return done.cuts.radius == cuts.radius && done.cuts.min_pt <= cuts.min_pt;
  });
  if (found == clusterings_.end()) {
    found = clusterings_.insert(
        found, {cuts, lbt::JetFinder{cuts.radius}.select(particles_, {cuts.min_pt})});
    for (lbt::Jet& jet : found->jets) jet.constituents.clear();
  }
  std::vector<lbt::Jet> jets = found->jets;
  std::erase_if(jets, [&](const lbt::Jet& jet) {
    return jet.pt() < cuts.min_pt || std::abs(lbt::rapidity(jet.momentum)) >= cuts.max_rapidity;
  });
  return jets;
}

}  // namespace comparison
