#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fastjet/ClusterSequence.hh>
#include <limits>
#include <optional>
#include <vector>

#include <lbt/jets/jet.hpp>
#include <lbt/jets/recombiner.hpp>

namespace lbt {

/// What becomes of partons of negative weight.
enum class Negatives : std::uint8_t { subtracted, ignored };

/// Which jets `JetFinder::select` returns.
struct JetSelection {
  double min_pt = 0;
  double max_rapidity = std::numeric_limits<double>::max();  ///< for |y| of the jet
  Negatives negatives = Negatives::subtracted;
  /// Turns off the shortcut that leaves out particles far from any jet near `min_pt` or above.
  bool full_clustering = false;
};

/// Clusters all particles of an event, each with |weight| × its momentum.
///
/// Threads may share one. Without its thread-safety option, FastJet's ClusterSequences have in
/// common only the flag that prints its banner once, which the constructor settles, and the state
/// of ghosts and warnings, which is not used here. Its reference counts are not atomic, so no
/// PseudoJet leaves.
class JetFinder {
 public:
  /// `algorithm` is anti-kT, kT or Cambridge/Aachen. For others, use SignedRecombiner directly.
  explicit JetFinder(double radius, fastjet::JetAlgorithm algorithm = fastjet::antikt_algorithm)
      : radius_{detail::require_positive("the jet radius", radius)}, algorithm_{algorithm} {
    if (radius < 0.01 || radius > 6) {
      detail::fail("the jet radius must be from 0.01 to 6, but is ", radius);
    }
    if (algorithm != fastjet::antikt_algorithm && algorithm != fastjet::kt_algorithm &&
        algorithm != fastjet::cambridge_algorithm) {
      detail::fail("JetFinder takes anti-kT, kT or Cambridge/Aachen, not FastJet's algorithm ",
                   algorithm);
    }
    [[maybe_unused]] static const bool once = (fastjet::ClusterSequence::print_banner(), true);
  }

  double radius() const { return radius_; }

  /// The positive and the negative jets from `min_pt` up, by falling pT.
  std::vector<Jet> jets(const Event& event, double min_pt = 0,
                        Negatives negatives = Negatives::subtracted) const {
    const SignedRecombiner recombiner;
    const fastjet::ClusterSequence sequence{inputs(event, negatives),
                                            {algorithm_, radius_, &recombiner}};
    std::vector<Jet> found;
    for (const fastjet::PseudoJet& jet : fastjet::sorted_by_pt(sequence.inclusive_jets(min_pt))) {
      found.push_back(to_jet(jet, event));
    }
    return found;
  }

  /// The net-positive jet of highest pT, if there is one.
  std::optional<Jet> leading_jet(const Event& event,
                                 Negatives negatives = Negatives::subtracted) const {
    const SignedRecombiner recombiner;
    const fastjet::ClusterSequence sequence{inputs(event, negatives),
                                            {algorithm_, radius_, &recombiner}};
    const fastjet::PseudoJet* best = nullptr;
    for (const auto& step : sequence.history()) {
      if (step.parent2 != fastjet::ClusterSequence::BeamJet) continue;
      const fastjet::PseudoJet& jet = sequence.jets()[sequence.history()[step.parent1].jetp_index];
      if ((best == nullptr || jet.pt2() > best->pt2()) && jet.e() > 0 && !is_negative(jet)) {
        best = &jet;
      }
    }
    return best == nullptr ? std::nullopt : std::optional{to_jet(*best, event)};
  }

  /// Jets as experiments define them, by falling pT: the net-positive ones within the cuts, made
  /// of all particles but leptons, neutrinos, photons and the heavy bosons.
  std::vector<Jet> select(const Event& event, const JetSelection& selection = {}) const {
    detail::require_non_negative("the least pT of a jet", selection.min_pt);
    if (!(selection.max_rapidity > 0)) {
      detail::fail("the largest rapidity must be positive, but is ", selection.max_rapidity);
    }
    Event particles = event;
    std::erase_if(particles,
                  [](const Parton& parton) { return !detail::enters_jets(parton.flavour); });
    std::vector<Jet> found = jets(particles, selection.min_pt, selection.negatives);
    std::erase_if(found, [&](const Jet& jet) {
      return jet.sign < 0 ||
             !(jet.pt() > 0 && std::abs(rapidity(jet.momentum)) < selection.max_rapidity);
    });
    return found;
  }

 private:
  static std::vector<fastjet::PseudoJet> inputs(const Event& event, Negatives negatives) {
    const fastjet::SharedPtr<fastjet::PseudoJet::UserInfoBase> mark{new NegativeMark};
    std::vector<fastjet::PseudoJet> particles;
    particles.reserve(event.size());
    for (std::size_t i = 0; i < event.size(); ++i) {
      detail::require_valid(event[i]);
      const double weight = event[i].weight;
      if (weight == 0 || (weight < 0 && negatives == Negatives::ignored)) continue;
      const FourVector p = std::abs(weight) * event[i].momentum;
      fastjet::PseudoJet& particle = particles.emplace_back(p.px(), p.py(), p.pz(), p.e());
      // Along the beam, rounding can leave E below |pz|, where FastJet's rapidity is infinite.
      if (particle.pt2() == 0 && p.e() < std::abs(p.pz())) {
        particle.reset_momentum(0, 0, p.pz(), std::abs(p.pz()));
      }
      particle.set_user_index(static_cast<int>(i));
      if (weight < 0) particle.user_info_shared_ptr() = mark;
    }
    return particles;
  }

  static Jet to_jet(const fastjet::PseudoJet& jet, const Event& event) {
    Jet result{{jet.e(), jet.px(), jet.py(), jet.pz()}, is_negative(jet) ? -1 : 1, {}};
    for (const fastjet::PseudoJet& particle : jet.constituents()) {
      result.constituents.push_back(event[particle.user_index()]);
    }
    return result;
  }

  double radius_;
  fastjet::JetAlgorithm algorithm_;
};

}  // namespace lbt
