#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fastjet/ClusterSequence.hh>
#include <limits>
#include <optional>
#include <vector>

#include <lbt/jets/detail/hard_regions.hpp>
#include <lbt/jets/jet.hpp>
#include <lbt/jets/pseudojets.hpp>
#include <lbt/jets/recombiner.hpp>

namespace lbt {

/// What becomes of partons of negative weight.
enum class Negatives : std::uint8_t {
  subtracted,  ///< clustered with the others, and taken off the jet's momentum
  ignored      ///< left out
};

/// Which jets `JetFinder::select` returns.
struct JetSelection {
  double min_pt = 0;                                         ///< in GeV
  double max_rapidity = std::numeric_limits<double>::max();  ///< for |y| of the jet
  Negatives negatives = Negatives::subtracted;               ///< or left out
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
  /// Throws InvalidValue for those, and unless the radius R is from 0.01 to 6.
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

  double radius() const { return radius_; }  ///< R, in rapidity and azimuth.

  /// The positive and the negative jets from `min_pt` GeV up, by falling pT.
  std::vector<Jet> jets(const Event& event, double min_pt = 0,
                        Negatives negatives = Negatives::subtracted) const {
    return cluster(event, particles_of(event, negatives), min_pt);
  }

  /// The net-positive jet of highest pT, if there is one.
  std::optional<Jet> leading_jet(const Event& event,
                                 Negatives negatives = Negatives::subtracted) const {
    const SignedRecombiner recombiner;
    const fastjet::ClusterSequence sequence{inputs(event, particles_of(event, negatives)),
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
  /// of all particles but muons, neutrinos, prompt photons and leptons, and the heavy bosons. In a
  /// crowded event, a high `min_pt` makes anti-kT several times faster.
  std::vector<Jet> select(const Event& event, const JetSelection& selection = {}) const {
    detail::require_non_negative("the least pT of a jet", selection.min_pt);
    if (!(selection.max_rapidity > 0)) {
      detail::fail("the largest rapidity must be positive, but is ", selection.max_rapidity);
    }
    Places particles = particles_of(event, selection.negatives);
    std::erase_if(particles, [&](std::size_t i) { return !detail::enters_jets(event[i]); });
    std::vector<Jet> found = selection.full_clustering
                                 ? cluster(event, particles, selection.min_pt)
                                 : cluster_hard_regions(event, particles, selection.min_pt);
    std::erase_if(found, [&](const Jet& jet) {
      return jet.sign < 0 || jet.pt() < selection.min_pt ||
             !(jet.pt() > 0 && std::abs(rapidity(jet.momentum)) < selection.max_rapidity);
    });
    return found;
  }

 private:
  using Places = std::vector<std::size_t>;

  static Places particles_of(const Event& event, Negatives negatives) {
    Places places;
    places.reserve(event.size());
    for (std::size_t i = 0; i < event.size(); ++i) {
      detail::require_valid(event[i]);
      const double weight = event[i].weight;
      if (weight > 0 || (weight < 0 && negatives == Negatives::subtracted)) places.push_back(i);
    }
    return places;
  }

  std::vector<Jet> cluster(const Event& event, const Places& particles, double min_pt) const {
    const SignedRecombiner recombiner;
    const fastjet::ClusterSequence sequence{inputs(event, particles),
                                            {algorithm_, radius_, &recombiner}};
    std::vector<Jet> found;
    for (const fastjet::PseudoJet& jet : fastjet::sorted_by_pt(sequence.inclusive_jets(min_pt))) {
      found.push_back(to_jet(jet, event));
    }
    return found;
  }

  /// The jets from `min_pt` up, and perhaps some softer ones that are not to be trusted.
  std::vector<Jet> cluster_hard_regions(const Event& event, const Places& particles,
                                        double min_pt) const {
    const bool can_gain = algorithm_ == fastjet::antikt_algorithm && radius_ >= 0.2 &&
                          radius_ <= 1 && min_pt >= std::max(50 * radius_, 25.0) &&
                          particles.size() >= 100;
    if (!can_gain) return cluster(event, particles, min_pt);
    detail::HardRegions regions{event, particles, radius_, min_pt};
    while (3 * regions.size() < 2 * particles.size()) {
      const std::size_t clustered = regions.size();
      std::vector<Jet> found = cluster(event, regions.particles(), 0.6 * min_pt);
      for (const Jet& jet : found) regions.choose_around(jet);
      if (regions.size() == clustered) return found;
    }
    return cluster(event, particles, min_pt);
  }

  static std::vector<fastjet::PseudoJet> inputs(const Event& event, const Places& places) {
    const fastjet::SharedPtr<fastjet::PseudoJet::UserInfoBase> mark{new NegativeMark};
    std::vector<fastjet::PseudoJet> particles;
    particles.reserve(places.size());
    for (const std::size_t i : places) detail::append_pseudojet(event, i, mark, particles);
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

/// `JetFinder::select` as a function, which is how a FinalState takes it.
inline std::vector<Jet> anti_kt_jets(const Event& event, double radius, double min_pt) {
  return JetFinder{radius}.select(event, {.min_pt = min_pt});
}

}  // namespace lbt
