#include "merge.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "messages.hpp"

namespace programs {
namespace {

/// They say how a job was carried out, and are null in the summary of several.
constexpr std::array execution_settings{
    "events",        "first_event", "threads",           "output",          "summary", "jet_output",
    "output_format", "min_jet_pt",  "without_positions", "reference_output"};
/// Jobs may differ in these too. The last three change no result that they let through.
constexpr std::array free_settings{
    "input", "pythia", "seed", "max_partons", "max_string_partons", "full_clustering"};

/// The keys whose values differ. A missing one is null.
std::set<std::string> differing_settings(const Summary& a, const Summary& b) {
  std::map<std::string, std::array<Setting, 2>> both;
  for (const auto& [key, value] : a.settings) both[key][0] = value;
  for (const auto& [key, value] : b.settings) both[key][1] = value;
  std::set<std::string> keys;
  for (const auto& [key, values] : both) {
    // Tools such as jq write 8.0 as 8.
    const auto is_twin = [](const Setting& whole, const Setting& real) {
      const auto* const number = std::get_if<std::uint64_t>(&whole);
      return number != nullptr && real == Setting{static_cast<double>(*number)};
    };
    if (values[0] != values[1] && !is_twin(values[0], values[1]) &&
        !is_twin(values[1], values[0])) {
      keys.insert(key);
    }
  }
  return keys;
}

bool knows_its_media(const Shard& shard) {
  return !shard.summary.parts.at(0).media.empty();
}

void require_same_settings(const Shard& shard, const Shard& first, const MergeOptions& options) {
  if (shard.summary.version != first.summary.version) {
    fail(shard.name, " is from version ", shard.summary.version, ", but ", first.name, " from ",
         first.summary.version);
  }
  std::set<std::string> keys = differing_settings(shard.summary, first.summary);
  for (const char* key : execution_settings) keys.erase(key);
  for (const char* key : free_settings) keys.erase(key);
  if (options.slices) keys.erase("slices");
  if (knows_its_media(shard) && knows_its_media(first)) keys.erase("medium");
  if (keys.empty()) return;
  const auto value_in = [key = *keys.begin()](const Shard& one) {
    const auto found = one.summary.settings.find(key);
    return to_json(found == one.summary.settings.end() ? Setting{} : found->second);
  };
  fail("the settings differ: ", *keys.begin(), " is ", value_in(shard), " in ", shard.name,
       ", but ", value_in(first), " in ", first.name);
}

/// The settings are the same, and so are the analyses' names.
void require_same_bins(const Shard& shard, const Shard& first) {
  for (auto [name, histograms] : first.summary.parts.at(0).totals.analyses) try {
      histograms += shard.summary.parts.at(0).totals.analyses.at(name);
    } catch (const lbt::InvalidValue& error) {
      fail("the analysis ", name, " differs between ", shard.name, " and ", first.name, ": ",
           error.what());
    }
}

/// Media are known by their content.
using MediaKey = std::multiset<std::string>;

MediaKey media_key(const Part& part) {
  MediaKey key;
  for (const MediumFile& medium : part.media) key.insert(medium.fingerprint);
  return key;
}

void require_same_media(const Shard& shard, const Shard& first) {
  const auto keys_of = [](const Shard& one) {
    std::set<MediaKey> keys;
    for (const Part& part : one.summary.parts) keys.insert(media_key(part));
    return keys;
  };
  if (keys_of(shard) == keys_of(first)) return;
  fail("the media differ in their content: ", shard.name, " and ", first.name,
       " can be merged only with --pool-media");
}

struct OwnedPart {
  const Part* part;
  const Shard* owner;
};

/// Jobs that share a medium must share all, or it would count twice.
void require_separate_media(const std::vector<OwnedPart>& parts) {
  std::map<std::string, std::pair<MediaKey, const Shard*>> found_in;
  for (const auto& [part, owner] : parts) {
    const MediaKey key = media_key(*part);
    for (const MediumFile& medium : part->media) {
      const auto& [its_key, other] =
          found_in.try_emplace(medium.fingerprint, key, owner).first->second;
      if (its_key == key) continue;
      fail("the medium ", medium.name, " of ", owner->name, " is in ", other->name,
           " too, among other media, and would count twice");
    }
  }
}

/// For each part, the least sample of its slice. Parts that share a sample, or were of one slice
/// before, are of one slice.
std::vector<SampleKey> slices_of(const std::vector<OwnedPart>& parts) {
  std::map<SampleKey, SampleKey> joined_to;
  const auto least = [&](SampleKey key) {
    while (joined_to.contains(key)) key = joined_to.at(key);
    return key;
  };
  std::map<std::pair<const Shard*, std::uint64_t>, SampleKey> first_of_slice;
  for (const auto& [part, owner] : parts) {
    if (const std::string unlike = unlike_samples(part->sources); !unlike.empty()) {
      fail(owner->name, " mixes slices, and must be made again with --slices: ", unlike);
    }
    for (const Source& source : part->sources) {
      const SampleKey a = least(source.sample_key());
      const SampleKey b = least(first_of_slice.try_emplace({owner, part->slice}, a).first->second);
      if (a != b) joined_to[std::max(a, b)] = std::min(a, b);
    }
  }
  std::vector<SampleKey> slices;
  slices.reserve(parts.size());
  for (const OwnedPart& one : parts) slices.push_back(least(one.part->sources.at(0).sample_key()));
  return slices;
}

struct OwnedSource {
  const Source* source;
  OwnedPart of;
};

bool is_same_stream(const Source& a, const Source& b) {
  return a.file() == b.file() && a.seed == b.seed;
}

/// By file, seed and place in the file.
bool comes_before(const Source& a, const Source& b) {
  return std::tie(a.file(), a.seed, a.first_in_file, a.first) <
         std::tie(b.file(), b.seed, b.first_in_file, b.first);
}

bool by_seed_and_number(const Source& a, const Source& b) {
  return std::tie(a.seed, a.first) < std::tie(b.seed, b.first);
}

/// `sources` are sorted. One job may have been told to read a file twice.
void require_no_overlap(const std::vector<OwnedSource>& sources) {
  for (auto one = sources.begin(); one != sources.end(); ++one) {
    for (auto next = one + 1;
         next != sources.end() && is_same_stream(*one->source, *next->source) &&
         next->source->first_in_file < one->source->end_in_file();
         ++next) {
      if (next->of.owner == one->of.owner) continue;
      const Source& shared = *next->source;
      fail("the shards overlap: event ", shared.first_in_file,
           shared.input.empty() ? "" : " of " + shared.input, " is in both ", one->of.owner->name,
           " and ", next->of.owner->name, ", with seed ", shared.seed);
    }
  }
}

void append(std::vector<Source>& sources, const Source& next) {
  if (sources.empty() || !is_same_stream(sources.back(), next) ||
      sources.back().sample != next.sample || sources.back().end_in_file() != next.first_in_file ||
      sources.back().first + sources.back().count != next.first) {
    sources.push_back(next);
    return;
  }
  Source& last = sources.back();
  last.count += next.count;
  if (next.cross_section.value != 0) last.cross_section = next.cross_section;
  if (last.tally && next.tally) last.cross_section = (*last.tally += *next.tally).cross_section();
}

/// The sum of parts of one slice and the same media. It goes in the order of the events, so that
/// the order of the files does not matter.
Part sum_of(const std::vector<OwnedPart>& parts) {
  std::vector<OwnedSource> sources;
  for (const OwnedPart& one : parts) {
    for (const Source& source : one.part->sources) sources.push_back({&source, one});
  }
  std::stable_sort(sources.begin(), sources.end(), [](const OwnedSource& a, const OwnedSource& b) {
    return comes_before(*a.source, *b.source);
  });
  require_no_overlap(sources);

  const Part& first = *sources.at(0).of.part;
  Part sum{.media = first.media, .totals = first.totals};
  std::set<const Part*> added{&first};
  for (const auto& [source, of] : sources) {
    append(sum.sources, *source);
    if (added.insert(of.part).second) sum.totals += of.part->totals;
  }
  std::stable_sort(sum.sources.begin(), sum.sources.end(), by_seed_and_number);
  return sum;
}

/// Slices that overlap count their common events twice.
void require_separate_slices(const Summary& whole) {
  const std::vector<Source> sources = sliced_cards(whole);
  for (auto one = sources.begin(); one != sources.end(); ++one) {
    for (auto next = one + 1; next != sources.end(); ++next) {
      const PtHatRange& a = one->pt_hat.value();
      const PtHatRange& b = next->pt_hat.value();
      if (a.rest_of_card != b.rest_of_card || !a.reaches_beyond(b.min)) continue;
      fail("the slices overlap: both ", one->input, " and ", next->input, " have pT-hat from ",
           b.min,
           " GeV, so end the first with PhaseSpace:pTHatMax; or merge them without --slices if ",
           "their ranges are the same");
    }
  }
}

std::vector<Part> join_parts(const std::vector<OwnedPart>& parts, bool has_slices) {
  require_separate_media(parts);
  const std::vector<SampleKey> slices =
      has_slices ? slices_of(parts) : std::vector<SampleKey>(parts.size());
  std::map<SampleKey, std::map<MediaKey, std::vector<OwnedPart>>> groups;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    groups[slices[i]][media_key(*parts[i].part)].push_back(parts[i]);
  }
  std::vector<Part> joined;
  std::uint64_t number = 0;
  for (const auto& [slice, by_media] : groups) {
    for (const auto& [media, group] : by_media) joined.emplace_back(sum_of(group)).slice = number;
    ++number;
  }
  return joined;
}

}  // namespace

Summary merge_shards(const std::vector<Shard>& shards, const MergeOptions& options) {
  const Summary& first = shards.at(0).summary;
  Summary whole{first.version, first.settings, first.centrality, {}};
  std::vector<OwnedPart> parts;
  for (const Shard& shard : shards) {
    if (options.pool_media && !knows_its_media(shard)) {
      fail("--pool-media needs jobs in hydrodynamic files, from version 1.2 on, and ", shard.name,
           " is none");
    }
    require_same_settings(shard, shards.front(), options);
    require_same_bins(shard, shards.front());
    if (!options.pool_media) require_same_media(shard, shards.front());
    for (const std::string& key : differing_settings(shard.summary, first)) {
      whole.settings[key] = {};
    }
    for (const Part& part : shard.summary.parts) parts.push_back({&part, &shard});
  }
  if (options.slices) whole.settings["slices"] = true;
  whole.parts = join_parts(parts, whole.has("slices"));
  require_separate_slices(whole);
  whole.totals();  // which throws if the parts cannot be weighed

  for (const char* key : execution_settings) {
    if (whole.settings.contains(key)) whole.settings[key] = {};
  }
  const std::vector<Source> sources = whole.sources();
  whole.settings["first_event"] =
      std::min_element(sources.begin(), sources.end(), by_seed_and_number)->first;
  whole.settings["events"] = whole.events();
  return whole;
}

}  // namespace programs
