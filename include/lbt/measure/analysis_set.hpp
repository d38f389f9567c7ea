#pragma once

#include <cstdlib>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <lbt/measure/analysis.hpp>
#include <lbt/quench/quench.hpp>

namespace lbt {

/// Several analyses, which share the jets of each event. Threads may share one.
class AnalysisSet {
 public:
  /// Gives a hadroniser that leaves these hadrons undecayed.
  using MakeHadroniser = std::function<AnyHadroniser(const std::vector<Flavour>&)>;

  /// `undecayed` are those that the events' own hadrons keep. For an analysis that needs others,
  /// both stages are hadronised again, so that no analysis changes another's result. Without
  /// `make_hadroniser`, all take the events as they are. With it, an analysis of rare hadrons gets
  /// the further hadronisations that a Focus asks for. Throws InvalidValue for two of one name.
  explicit AnalysisSet(const std::vector<Analysis>& analyses = {}, FindJets find_jets = {},
                       const MakeHadroniser& make_hadroniser = {},
                       const std::vector<Flavour>& undecayed = {})
      : find_jets_{std::move(find_jets)} {
    std::set<std::string> names;
    for (const Analysis& analysis : analyses) {
      if (!names.insert(analysis.name()).second) {
        detail::fail("two analyses are called '", analysis.name(), "'");
      }
      const std::set<int> codes = codes_of(make_hadroniser ? analysis.undecayed : undecayed);
      Group& group = groups_[codes];
      group.needs_own_hadrons = codes != codes_of(undecayed);
      if (make_hadroniser && !group.hadroniser &&
          (group.needs_own_hadrons || analysis.interest.is_rare_hadron)) {
        group.hadroniser = make_hadroniser(analysis.undecayed);
      }
      group.analyses.push_back(analysis);
    }
  }

  /// The histograms of one event, by the analyses' names.
  std::map<std::string, Histograms> operator()(const QuenchedEvent& event) const {
    std::map<std::string, Histograms> results;
    for (const auto& [codes, group] : groups_) {
      std::optional<QuenchedEvent> again;
      if (group.needs_own_hadrons) {
        Quench::hadronise(again.emplace(event), Stage::before, group.hadroniser);
        Quench::hadronise(*again, Stage::after, group.hadroniser);
      }
      const auto states = final_states(again ? *again : event, find_jets_);
      std::vector<FinalState> repeated;
      for (const Analysis& each : group.analyses) {
        const bool repeats = each.interest.is_rare_hadron;
        if (repeats && repeated.empty()) {
          repeated = states[0].hadronised_again(group.hadroniser);
          for (FinalState& state : states[1].hadronised_again(group.hadroniser))
            repeated.push_back(std::move(state));
        }
        results.emplace(each.name(), repeats ? each(repeated) : each(states));
      }
    }
    return results;
  }

 private:
  struct Group {
    bool needs_own_hadrons = false;
    AnyHadroniser hadroniser{};  ///< empty if the event's own hadrons are all that it needs
    std::vector<Analysis> analyses{};
  };

  static std::set<int> codes_of(const std::vector<Flavour>& flavours) {
    std::set<int> codes;
    for (const Flavour flavour : flavours) codes.insert(std::abs(flavour.pdg));
    return codes;
  }

  FindJets find_jets_;
  std::map<std::set<int>, Group> groups_;
};

}  // namespace lbt
