// What merged jobs lack, and what they have in common.

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "merge.hpp"
#include "messages.hpp"

namespace programs {
namespace {

/// Calls `visit(earlier, source)` for each source whose events start before those of an earlier
/// one of the same `group(source)` end. They are numbered from `source.*first`.
template <std::invocable<const Source&> Group, std::invocable<const Source&, const Source&> Visitor>
void for_each_overlap(std::vector<Source> sources, Group group, std::uint64_t Source::*first,
                      Visitor visit) {
  std::stable_sort(sources.begin(), sources.end(), [&](const Source& a, const Source& b) {
    return std::pair{group(a), a.*first} < std::pair{group(b), b.*first};
  });
  const Source* furthest = nullptr;
  for (const Source& source : sources) {
    const bool goes_on = furthest != nullptr && group(*furthest) == group(source);
    const std::uint64_t reached = goes_on ? furthest->*first + furthest->count : 0;
    if (goes_on && source.*first < reached) visit(*furthest, source);
    if (source.*first + source.count >= reached) furthest = &source;
  }
}

/// Pooled jobs may each take their own events, so all media are looked at together.
void report_gaps(std::vector<Source> sources, bool has_one_seed) {
  std::sort(sources.begin(), sources.end(),
            [](const Source& a, const Source& b) { return a.first_in_file < b.first_in_file; });
  std::map<std::pair<std::string, std::uint64_t>, std::uint64_t> ends;
  for (const Source& source : sources) {
    std::uint64_t& reached = ends[{source.file(), source.seed}];
    if (source.first_in_file > reached) {
      warn("events ", reached, " to ", source.first_in_file - 1,
           source.input.empty() ? "" : " of " + source.input, " are missing",
           has_one_seed ? "" : message(" with seed ", source.seed));
    }
    reached = std::max(reached, source.end_in_file());
  }
}

void report_files_without_fingerprints(const std::vector<Source>& sources) {
  std::set<std::string> names;
  for (const Source& source : sources) {
    if (source.fingerprint.empty()) names.insert(source.input);
  }
  if (names.size() < 2) return;
  warn(*names.begin(), " and ", *names.rbegin(),
       " are taken for different files: a summary of format 1 cannot tell");
}

void report_reused_events(const std::vector<Source>& sources) {
  // Without a file, another seed gives other events.
  const auto events_of = [](const Source& source) {
    return std::pair{source.file(), source.input.empty() || source.tally ? source.seed : 0};
  };
  std::set<std::string> named;
  for_each_overlap(sources, events_of, &Source::first_in_file,
                   [&](const Source& /*earlier*/, const Source& source) {
                     if (!named.insert(source.file()).second) return;
                     warn("events", source.input.empty() ? "" : " of " + source.input,
                          " were quenched more than once, so the errors, which count them as ",
                          "independent, are too small");
                   });
}

void report_shared_seeds(const std::vector<Source>& sources) {
  std::set<std::uint64_t> named;
  for_each_overlap(sources, std::mem_fn(&Source::seed), &Source::first,
                   [&](const Source& earlier, const Source& source) {
                     if (earlier.file() == source.file()) return;
                     if (!named.insert(source.seed).second) return;
                     warn(earlier.input, " and ", source.input, " were both run with seed ",
                          source.seed, ", so their events share vertices and random numbers: ",
                          "give each job its own --seed");
                   });
}

/// Cards that differ in more than their cuts may be of different processes, which add.
void report_ranges(const std::vector<Source>& slices) {
  for (std::size_t i = 1; i < slices.size(); ++i) {
    const PtHatRange& low = slices[i - 1].pt_hat.value();
    const PtHatRange& high = slices[i].pt_hat.value();
    if (low.reaches_beyond(high.min)) {
      warn(slices[i - 1].input, " and ", slices[i].input, " overlap in pT-hat from ", high.min,
           " GeV, which is right only if their processes differ");
    } else if (low.rest_of_card == high.rest_of_card && low.max < high.min) {
      warn("no slice has pT-hat from ", low.max.value(), " to ", high.min, " GeV");
    }
  }
}

}  // namespace

std::vector<Source> sliced_cards(const Summary& whole) {
  std::vector<Source> slices;
  for (const auto& [number, sources] : whole.sources_by_slice()) {
    if (sources.at(0).pt_hat) slices.push_back(sources[0]);
  }
  std::stable_sort(slices.begin(), slices.end(), [](const Source& a, const Source& b) {
    return a.pt_hat.value().min < b.pt_hat.value().min;
  });
  return slices;
}

void report_gaps_and_repeats(const Summary& whole) {
  const std::vector<Source> sources = whole.sources();
  report_gaps(sources, whole.has("seed"));
  report_files_without_fingerprints(sources);
  report_reused_events(sources);
  report_shared_seeds(sources);
  report_ranges(sliced_cards(whole));
}

}  // namespace programs
