#include <cmath>
#include <set>

#include "messages.hpp"
#include "summary.hpp"

namespace programs {
namespace {

/// Whether fewer than about ten events carry a bin in either stage, be it for lack of others or by
/// their great weights. A norm of its own could hide that.
bool is_thin(const lbt::PairedHistogram& histogram, std::size_t bin) {
  const auto is_rough = [&](lbt::Stage stage) {
    const auto [mean, error] = histogram.normalised() == lbt::Normalised::per_event
                                   ? histogram.value(stage, bin)
                                   : histogram.total(stage, bin);
    return error > 0.3 * std::abs(mean);
  };
  return histogram.ratio(bin) &&
         (histogram.events() < 10 || is_rough(lbt::Stage::before) || is_rough(lbt::Stage::after));
}

bool is_zero(const lbt::PairedHistogram& histogram) {
  for (std::size_t bin = 0; bin < histogram.size(); ++bin) {
    if (histogram.value(lbt::Stage::before, bin).mean != 0) return false;
    if (histogram.difference(bin).mean != 0) return false;
  }
  return true;
}

void report_thin_bins(const lbt::PairedHistogram& spectrum, const char* entries) {
  if (is_zero(spectrum)) warn("the spectrum of ", entries, " is 0 in every bin");
  for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
    if (!is_thin(spectrum, bin)) continue;
    warn("too few events carry the bin from ", spectrum.edges()[bin], " GeV of the ", entries,
         ", so its R_AA and its error say little");
  }
}

void report_thin_histogram(const std::string& name, const lbt::PairedHistogram& histogram) {
  std::size_t thin = 0;
  for (std::size_t bin = 0; bin < histogram.size(); ++bin) thin += is_thin(histogram, bin) ? 1 : 0;
  if (is_zero(histogram))
    warn(name, " is 0 in every bin: no event passes its cuts, or it needs --hadronise");
  if (thin > 0 && !wants_difference(histogram))
    warn("too few events carry ", thin, " of the bins of ", name, ", whose errors say little");
}

/// A spectrum of pT that starts below the cards' cut lacks the events that would fill it.
void report_missing_soft_events(const Summary& summary, const Totals& totals) {
  double cut = HUGE_VAL;
  for (const Source& source : summary.sources())
    cut = std::min(cut, source.pt_hat ? source.pt_hat->min : 0);
  const auto check = [&](const std::string& name, const lbt::PairedHistogram& spectrum) {
    if (spectrum.edges().front() >= 0.9 * cut) return;
    warn(name, " starts at ", spectrum.edges().front(), " GeV, below the card's pTHatMin of ", cut,
         ", so its low bins are not inclusive: lower that, or merge a softer slice");
  };
  if (totals.jet_spectrum) check("the spectrum of jets", *totals.jet_spectrum);
  if (totals.particle_spectrum) check("the spectrum of particles", *totals.particle_spectrum);
  for (const auto& [analysis, histograms] : totals.analyses) {
    for (const auto& [name, histogram, label] : histograms) {
      if (name == "pt" && histogram.normalised() == lbt::Normalised::per_event)
        check(analysis + "/pt", histogram);
    }
  }
}

void report_failures(const Summary& summary, const Totals& totals) {
  std::uint64_t given_up = 0;
  for (const Source& source : summary.sources()) {
    if (source.tally) given_up += source.tally->failures;
  }
  if (given_up > 0) warn("Pythia gave up ", given_up, " events, which were drawn again");
  if (totals.failed_fragmentations > 0) {
    warn("Pythia failed ", totals.failed_fragmentations,
         " times to fragment an event's strings, whose partons became pions");
  }
}

/// Files of one process agree in their cross sections, and slices of pT-hat do not.
void report_doubtful_slices(const Summary& summary) {
  std::vector<std::pair<std::string, lbt::CrossSection>> earlier;
  for (const auto& [number, slice] : summary.sources_by_slice()) {
    if (const std::string unlike = unlike_samples(slice); !unlike.empty()) {
      warn(unlike, ", but their events count by their event weights alone: if they are slices, ",
           "use --slices");
    }
    if (summary.has("slices") && count_events(slice) == 1) {
      warn(slice.front().name(), " has one event, so its share of the errors is missing");
    }
    for (const Source& source : slice) {
      if (!source.tally || source.file() == slice.front().file()) continue;
      warn("the settings of ", slice.front().input, " and ", source.input, " differ, but their ",
           "events count alike: if they are slices, use --slices");
      break;
    }
    const lbt::CrossSection own = mean_cross_section(slice);
    for (const auto& [name, other] : earlier) {
      if (std::abs(own.value - other.value) > 0.1 * std::abs(own.value)) continue;
      warn(name, " and ", slice.front().name(), " have like cross sections, which --slices adds: ",
           "if they are jobs of one slice, merge them first");
      break;
    }
    earlier.emplace_back(slice.front().name(), own);
  }
}

void report_doubtful_media(const Summary& summary) {
  std::map<std::uint64_t, std::set<std::string>> by_slice;
  std::map<double, std::string> by_start;
  for (const Part& part : summary.parts) {
    for (const MediumFile& medium : part.media) {
      by_slice[part.slice].insert(medium.fingerprint);
      by_start.try_emplace(medium.first_tau, medium.name);
    }
  }
  if (by_start.empty()) return;
  if (const auto [first, last] = std::pair{*by_start.begin(), *by_start.rbegin()};
      last.first > 1.01 * first.first) {
    warn(last.second, " starts at tau = ", last.first, " fm and ", first.second, " at ",
         first.first, ", which distorts their weights");
  }
  for (const auto& [slice, media] : by_slice) {
    if (media == by_slice.begin()->second) continue;
    warn("the slices were not all run in the same media, so the medium depends on pT");
    break;
  }
}

}  // namespace

void report_doubts(const Summary& summary) {
  const Totals totals = summary.totals();
  const char* const where = summary.has("max_rapidity") ? " within --max-rapidity" : "";
  const auto quenched = static_cast<std::uint64_t>(totals.quenched_events());
  if (totals.sum_of_weights() == 0) warn("the event weights add up to 0, so no mean is defined");
  if (quenched == 0) {
    warn("--focus has dropped every event");
  } else if (totals.means[leading_pt2].events() == 0) {
    warn("no event has a parton of positive weight that scatters", where);
  } else if (summary.measures(leading_jet_pt) && totals.means[leading_jet_pt].events() == 0) {
    warn("no event has a jet", where);
  }
  if (summary.centrality && !summary.centrality->has_plasma) {
    warn("this class has no plasma, so the events pass unchanged, and R_AA is 1");
  }
  if (totals.stopped_early > 0) {
    warn(totals.stopped_early, " of ", quenched,
         " events stopped with plasma still ahead, and so lack scatterings: use --time end");
  }
  if (totals.vertices_moved > 0) {
    warn(totals.vertices_moved, " of ", quenched,
         " events have a vertex of their own, to which --draw-vertex added another");
  }
  if (totals.scattered_showers > 0) {
    warn("in ", totals.scattered_showers, " of ", quenched,
         " events the partons start at several places, and --branching joins only those of one");
  } else if (totals.unjoined_showers > 0 && totals.unjoined_showers == totals.quenched_events()) {
    warn("--branching has joined no two partons: it needs a shower, and none along the beam, z");
  }
  if (totals.heavy_showers > 0) {
    warn(totals.heavy_showers, " of ", quenched, " events have charm or bottom, which do ",
         "not scatter, and so shield their gluons until they branch: add --heavy-quarks");
  }
  if (totals.jet_spectrum) report_thin_bins(*totals.jet_spectrum, "jets");
  if (totals.particle_spectrum) report_thin_bins(*totals.particle_spectrum, "particles");
  for (const auto& [analysis, histograms] : totals.analyses) {
    for (const auto& [name, histogram, label] : histograms) {
      report_thin_histogram(message(analysis, '/', name), histogram);
    }
  }
  report_missing_soft_events(summary, totals);
  report_failures(summary, totals);
  report_doubtful_slices(summary);
  report_doubtful_media(summary);
}

}  // namespace programs
