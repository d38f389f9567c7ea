#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <lbt/analysis/detail/angles.hpp>
#include <lbt/hadrons/hadroniser.hpp>
#include <lbt/jets/jet.hpp>
#include <lbt/measure/detail/boson.hpp>
#include <lbt/quench/quenched_event.hpp>

namespace lbt {

/// The angle in azimuth between two momenta, from 0 to π.
inline double delta_phi(const FourVector& a, const FourVector& b) {
  return detail::azimuth_between(a, b);
}

/// As for a tracker, the leptons of hadrons' decays count as such, and prompt ones do not.
inline bool is_charged_hadron(const Parton& particle) {
  return (is_fragment(particle.origin) || is_hadron(particle.flavour)) &&
         charge(particle.flavour) != 0;
}

/// Which jets `FinalState::jets` gives.
struct JetCuts {
  double radius = 0.4;  ///< R
  double min_pt = 0;    ///< in GeV; in a crowded event, a high one saves most of the time
  double max_rapidity = std::numeric_limits<double>::max();  ///< for |y| of the jet
};

/// Gives the jets of these particles, for a radius and from a pT up, as `anti_kt_jets` does.
using FindJets = std::function<std::vector<Jet>(const Event&, double radius, double min_pt)>;

/// One stage of an event, as an analysis sees it. It refers to the event, which must outlive it and
/// stay as it is. Copies share what was found, so keep them to one thread.
class FinalState {
 public:
  /// A view of this stage of the event. Without `find_jets`, `jets` throws.
  FinalState(const QuenchedEvent& event, Stage stage, FindJets find_jets = {})
      : event_{&event},
        stage_{stage},
        found_{std::make_shared<Found>(Found{std::move(find_jets)})} {}
  FinalState(const QuenchedEvent&& event, Stage stage, FindJets find_jets = {}) = delete;

  Stage stage() const { return stage_; }  ///< Before the medium, or after it.
  /// Both stages, their partons, and what happened between them.
  const QuenchedEvent& event() const { return *event_; }

  /// The hadrons, or the partons if there are none. Count each with its `weight`, which may be −1.
  const Event& particles() const {
    return found_->hadrons ? *found_->hadrons : event_->particles(stage_);
  }

  /// The particles for which `is_charged_hadron` is true, at any rapidity.
  const Event& charged_hadrons() const {
    if (found_->charged) return *found_->charged;
    Event& charged = found_->charged.emplace();
    for (const Parton& particle : particles()) {
      if (is_charged_hadron(particle)) charged.push_back(particle);
    }
    return charged;
  }

  /// The jets within the cuts, by falling pT, with negative particles subtracted. Each radius is
  /// clustered once for all analyses, and again only if one asks for softer jets.
  std::vector<Jet> jets(const JetCuts& cuts) const {
    if (!found_->find_jets)
      detail::fail("jets need FastJet, and a FinalState that is given FindJets");
    detail::require_non_negative("the least pT of a jet", cuts.min_pt);
    if (!(cuts.max_rapidity > 0)) {
      detail::fail("the largest rapidity must be positive, but is ", cuts.max_rapidity);
    }
    std::vector<Jet> jets;
    for (const Jet& jet : clustered(cuts)) {
      if (jet.pt() < cuts.min_pt || std::abs(rapidity(jet.momentum)) >= cuts.max_rapidity) continue;
      jets.push_back(jet);
    }
    return jets;
  }

  /// The Z or W of the hard process, which is the same in both stages. If the generator does not
  /// name it, it is an undecayed one of the input. Or else it is the pair of prompt leptons, with
  /// the photons within ΔR = 0.1 of them, whose mass is nearest to a boson's and within 30 GeV.
  std::optional<Parton> boson() const {
    const EventRecord& input = event_->before;
    return input.boson ? input.boson : detail::find_boson(input.partons);
  }

  /// This state, and further hadronisations of its partons, as many in all as the event's
  /// `hadronisations` asks for. An Analysis takes their mean. With no hadroniser it is this alone.
  std::vector<FinalState> hadronised_again(const AnyHadroniser& hadroniser) const {
    const std::size_t count = event_->hadronisations[static_cast<std::size_t>(stage_)];
    std::vector states{*this};
    const std::uint64_t seed = RandomStream{event_->for_hadrons}();
    for (std::size_t n = 1; n < count && hadroniser; ++n) {
      RandomStream rng{seed, n};
      states.emplace_back(*event_, stage_, found_->find_jets).found_->hadrons =
          hadroniser(event_->record(stage_).partons, rng).particles;
    }
    return states;
  }

 private:
  struct Clustering {
    JetCuts cuts;
    std::vector<Jet> jets;
  };

  struct Found {
    FindJets find_jets;
    std::optional<Event> hadrons{};  // in place of the event's
    std::optional<Event> charged{};
    std::vector<Clustering> clusterings{};
  };

  const std::vector<Jet>& clustered(const JetCuts& cuts) const {
    for (const Clustering& done : found_->clusterings) {
      if (done.cuts.radius == cuts.radius && done.cuts.min_pt <= cuts.min_pt) return done.jets;
    }
    found_->clusterings.push_back({cuts, found_->find_jets(particles(), cuts.radius, cuts.min_pt)});
    return found_->clusterings.back().jets;
  }

  const QuenchedEvent* event_;
  Stage stage_;
  std::shared_ptr<Found> found_;
};

/// Both stages of an event, for any number of analyses.
inline std::array<FinalState, 2> final_states(const QuenchedEvent& event,
                                              const FindJets& find_jets = {}) {
  return {FinalState{event, Stage::before, find_jets}, FinalState{event, Stage::after, find_jets}};
}
void final_states(const QuenchedEvent&& event, const FindJets& find_jets = {}) = delete;

}  // namespace lbt
