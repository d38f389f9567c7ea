#pragma once

#include <cmath>
#include <cstddef>
#include <fastjet/PseudoJet.hh>
#include <vector>

#include <lbt/jets/jet.hpp>
#include <lbt/jets/recombiner.hpp>

namespace lbt {
namespace detail {

inline void append_pseudojet(const Event& event, std::size_t place,
                             const fastjet::SharedPtr<fastjet::PseudoJet::UserInfoBase>& mark,
                             std::vector<fastjet::PseudoJet>& particles) {
  const double weight = event[place].weight;
  const FourVector p = std::abs(weight) * event[place].momentum;
  fastjet::PseudoJet& particle = particles.emplace_back(p.px(), p.py(), p.pz(), p.e());
  // Along the beam, rounding can leave E below |pz|, where FastJet's rapidity is infinite.
  if (particle.pt2() == 0 && p.e() < std::abs(p.pz())) {
    particle.reset_momentum(0, 0, p.pz(), std::abs(p.pz()));
  }
  particle.set_user_index(static_cast<int>(place));
  if (weight < 0) particle.user_info_shared_ptr() = mark;
}

}  // namespace detail

/// The particles for FastJet, to be clustered with a SignedRecombiner. Each has |weight| × its
/// momentum, its sign for `is_negative`, and its place in `particles` as its user index. Those of
/// weight 0 are left out. Keep the result to one thread.
inline std::vector<fastjet::PseudoJet> pseudojets(const Event& particles) {
  const fastjet::SharedPtr<fastjet::PseudoJet::UserInfoBase> mark{new NegativeMark};
  std::vector<fastjet::PseudoJet> result;
  for (std::size_t i = 0; i < particles.size(); ++i) {
    detail::require_valid(particles[i]);
    if (particles[i].weight != 0) detail::append_pseudojet(particles, i, mark, result);
  }
  return result;
}

/// The same of a jet's constituents, to recluster or to groom it.
inline std::vector<fastjet::PseudoJet> pseudojets(const Jet& jet) {
  return pseudojets(jet.constituents);
}

}  // namespace lbt
