#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include <lbt/jets/jet_finder.hpp>

#include "jet_banner.hpp"
#include "simulation.hpp"

namespace programs {
namespace {

constexpr double no_jets_needed = std::numeric_limits<double>::max();
constexpr double softest_cut = 25;  // GeV: below it, JetFinder clusters everything

bool has_negatives(const lbt::Event& event) {
  return std::any_of(event.begin(), event.end(), [](const auto& each) { return each.weight < 0; });
}

/// The shortest text that reads back to the same number, and a comma.
template <Printable Number>
void append_field(std::string& row, Number value) {
  std::array<char, 32> digits{};
  row.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
  row += ',';
}

/// Compares an event's jets before and after the medium. Threads share it.
class JetAnalysis {
 public:
  explicit JetAnalysis(const Settings& settings)
      : settings_{settings.jets.value()},
        max_rapidity_{settings.max_rapidity},
        full_clustering_{settings.full_clustering} {}

  /// Adds the jets' part to `result`, and with --jet-output their lines to `rows`.
  void measure(const lbt::QuenchedEvent& event, Totals& result, std::string& rows) const;

 private:
  /// All jets before; those after from some pT up; and the match of each jet before.
  struct Comparison {
    std::vector<lbt::Jet> before{};
    std::vector<lbt::Jet> after{};
    std::vector<std::optional<std::size_t>> matches{};
    std::optional<std::size_t> leading{};  ///< the hardest jet before, within the rapidity cut

    /// What became of the leading jet, or zero.
    lbt::FourVector leading_after() const;
    double energy_loss() const;
  };

  bool accepts(const lbt::Jet& jet, double min_pt) const;
  Comparison compare(std::vector<lbt::Jet> before, const lbt::Event& after, double needed_pt,
                     lbt::Negatives negatives) const;
  void append_rows(const Comparison& jets, const lbt::QuenchedEvent& event,
                   std::string& rows) const;

  JetSettings settings_;
  double max_rapidity_;
  bool full_clustering_;
  lbt::JetFinder finder_{settings_.radius};
};

lbt::FourVector JetAnalysis::Comparison::leading_after() const {
  const std::optional<std::size_t> match = matches[leading.value()];
  return match ? after[*match].momentum : lbt::FourVector{};
}

double JetAnalysis::Comparison::energy_loss() const {
  return before[leading.value()].momentum.e() - leading_after().e();
}

bool JetAnalysis::accepts(const lbt::Jet& jet, double min_pt) const {
  return jet.pt() >= min_pt && std::abs(lbt::rapidity(jet.momentum)) < max_rapidity_;
}

JetAnalysis::Comparison JetAnalysis::compare(std::vector<lbt::Jet> before, const lbt::Event& after,
                                             double needed_pt, lbt::Negatives negatives) const {
  Comparison jets{std::move(before)};
  const auto leading = std::find_if(jets.before.begin(), jets.before.end(),
                                    [&](const lbt::Jet& jet) { return accepts(jet, 0); });
  const auto find_from = [&](double pt) {
    jets.after = finder_.select(
        after, {.min_pt = pt, .negatives = negatives, .full_clustering = full_clustering_});
    jets.matches = lbt::match_jets(jets.before, jets.after);
  };
  if (leading == jets.before.end() || !settings_.leading_jet) {
    if (needed_pt < no_jets_needed) find_from(needed_pt);
    return jets;
  }
  jets.leading = static_cast<std::size_t>(leading - jets.before.begin());
  // A match is the hardest of its kind, so softer jets cannot change one that was found.
  for (double pt = std::min(needed_pt, leading->pt() / 2);; pt = pt > softest_cut ? pt / 2 : 0) {
    find_from(pt);
    if (jets.matches[*jets.leading] || pt == 0) return jets;
  }
}

void JetAnalysis::measure(const lbt::QuenchedEvent& event, Totals& result,
                          std::string& rows) const {
  const lbt::Event& before = event.particles(lbt::Stage::before);
  const lbt::Event& after = event.particles(lbt::Stage::after);
  const double weight = event.after.weight * event.focus_weight;
  const double first_edge = settings_.bins.empty() ? no_jets_needed : settings_.bins.front();
  // Only matching needs the soft jets before the medium.
  const bool matches = settings_.leading_jet || settings_.least_written_pt;
  const Comparison jets = compare(
      finder_.select(before,
                     {.min_pt = matches ? 0 : first_edge, .full_clustering = full_clustering_}),
      after, std::min(first_edge, settings_.least_written_pt.value_or(first_edge)),
      lbt::Negatives::subtracted);
  const auto fill = [&](lbt::Stage stage, const std::vector<lbt::Jet>& found) {
    for (const lbt::Jet& jet : found) {
      if (accepts(jet, first_edge))
        result.jet_spectrum.value().fill(stage, jet.pt(), event.focus_weight);
    }
  };
  fill(lbt::Stage::before, jets.before);
  fill(lbt::Stage::after, jets.after);
  if (settings_.least_written_pt) append_rows(jets, event, rows);
  if (!jets.leading) return;

  const lbt::FourVector leading = jets.leading_after();
  result.means[leading_jet_pt].add(std::hypot(leading.px(), leading.py()), weight);
  result.means[jet_energy_loss].add(jets.energy_loss(), weight);
  if (!settings_.without_negatives) return;
  if (!has_negatives(before) && !has_negatives(after)) {
    result.means[jet_energy_loss_without_negatives].add(jets.energy_loss(), weight);
    return;
  }
  constexpr lbt::Negatives ignored = lbt::Negatives::ignored;
  const Comparison positive =
      compare(has_negatives(before) ? finder_.select(before, {.negatives = ignored}) : jets.before,
              after, no_jets_needed, ignored);
  if (positive.leading)
    result.means[jet_energy_loss_without_negatives].add(positive.energy_loss(), weight);
}

void JetAnalysis::append_rows(const Comparison& jets, const lbt::QuenchedEvent& event,
                              std::string& rows) const {
  const auto is_written = [&](const lbt::Jet& jet) {
    return accepts(jet, settings_.least_written_pt.value());
  };
  const auto number_of = [&](const std::vector<lbt::Jet>& list, std::size_t place) {
    return std::count_if(list.begin(), list.begin() + static_cast<std::ptrdiff_t>(place),
                         is_written);
  };
  const auto append_stage = [&](lbt::Stage stage, const std::vector<lbt::Jet>& own,
                                const std::vector<lbt::Jet>& other,
                                const std::vector<std::optional<std::size_t>>& matches) {
    const lbt::EventRecord& record = event.record(stage);
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (!is_written(own[i])) continue;
      const lbt::FourVector& p = own[i].momentum;
      append_field(rows, record.number);
      append_field(rows, record.weight);
      rows += stage == lbt::Stage::before ? "vacuum," : "medium,";
      append_field(rows, number_of(own, i));
      for (const double value : {own[i].pt(), lbt::rapidity(p), p.phi(), p.e()}) {
        append_field(rows, value);
      }
      append_field(rows, own[i].constituents.size());
      if (matches[i] && is_written(other[*matches[i]])) {
        append_field(rows, number_of(other, *matches[i]));
        append_field(rows, lbt::delta_r(p, other[*matches[i]].momentum));
      } else {
        rows += ",,";
      }
      if (settings_.writes_slices) append_field(rows, record.sample);
      rows.back() = '\n';
    }
  };
  std::vector<std::optional<std::size_t>> origins(jets.after.size());
  for (std::size_t i = 0; i < jets.matches.size(); ++i) {
    if (jets.matches[i]) origins[*jets.matches[i]] = i;
  }
  append_stage(lbt::Stage::before, jets.before, jets.after, jets.matches);
  append_stage(lbt::Stage::after, jets.after, jets.before, origins);
}

}  // namespace

lbt::FindJets Simulation::prepare_jets() {
  banner_ = take_fastjet_banner();
  if (settings_.jets)
    measure_jets_ = std::bind_front(&JetAnalysis::measure, JetAnalysis{settings_});
  return [full = settings_.full_clustering](const lbt::Event& event, double radius, double pt) {
    return lbt::JetFinder{radius}.select(event, {.min_pt = pt, .full_clustering = full});
  };
}

}  // namespace programs
