#include <algorithm>
#include <set>
#include <tuple>

#include "messages.hpp"
#include "summary.hpp"

namespace programs {
namespace {

/// They say how a job was carried out, and are null in the summary of several.
constexpr std::array execution_settings{"events",  "first_event", "threads",       "output",
                                        "summary", "jet_output",  "output_format", "min_jet_pt"};
/// Jobs may differ in these too. The last two change no result that they let through.
constexpr std::array free_settings{"input", "seed", "max_partons", "full_clustering"};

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

void require_same_settings(const Shard& shard, const Shard& first) {
  if (shard.summary.version != first.summary.version) {
    fail(shard.name, " is from version ", shard.summary.version, ", but ", first.name, " from ",
         first.summary.version);
  }
  std::set<std::string> keys = differing_settings(shard.summary, first.summary);
  for (const char* key : execution_settings) keys.erase(key);
  for (const char* key : free_settings) keys.erase(key);
  if (keys.empty()) return;
  const auto value_in = [key = *keys.begin()](const Shard& one) {
    const auto found = one.summary.settings.find(key);
    return to_json(found == one.summary.settings.end() ? Setting{} : found->second);
  };
  fail("the settings differ: ", *keys.begin(), " is ", value_in(shard), " in ", shard.name,
       ", but ", value_in(first), " in ", first.name);
}

struct OwnedSource {
  const Source* source;
  const Shard* owner;
};

std::uint64_t end_in_file(const Source& source) {
  return source.first_in_file + source.count;
}

bool is_same_stream(const Source& a, const Source& b) {
  return a.identity() == b.identity() && a.seed == b.seed;
}

/// By file, seed and place in the file.
bool comes_before(const Source& a, const Source& b) {
  return std::tie(a.identity(), a.seed, a.first_in_file, a.first) <
         std::tie(b.identity(), b.seed, b.first_in_file, b.first);
}

/// `sources` are sorted. One job may have been told to read a file twice.
void require_no_overlap(const std::vector<OwnedSource>& sources) {
  for (auto one = sources.begin(); one != sources.end(); ++one) {
    for (auto next = one + 1;
         next != sources.end() && is_same_stream(*one->source, *next->source) &&
         next->source->first_in_file < end_in_file(*one->source);
         ++next) {
      if (next->owner == one->owner) continue;
      const Source& shared = *next->source;
      fail("the shards overlap: event ", shared.first_in_file,
           shared.input.empty() ? "" : " of " + shared.input, " is in both ", one->owner->name,
           " and ", next->owner->name, ", with seed ", shared.seed);
    }
  }
}

void append(std::vector<Source>& sources, const Source& next) {
  if (sources.empty() || !is_same_stream(sources.back(), next) ||
      end_in_file(sources.back()) != next.first_in_file ||
      sources.back().first + sources.back().count != next.first) {
    sources.push_back(next);
    return;
  }
  sources.back().count += next.count;
  if (next.cross_section[0] != 0) sources.back().cross_section = next.cross_section;
}

}  // namespace

Summary merge_shards(const std::vector<Shard>& shards) {
  const Summary& first = shards.at(0).summary;
  Summary whole{first.version, first.settings, {}, {}};
  std::vector<OwnedSource> sources;
  for (const Shard& shard : shards) {
    require_same_settings(shard, shards.front());
    for (const std::string& key : differing_settings(shard.summary, first))
      whole.settings[key] = {};
    for (const Source& source : shard.summary.sources) sources.push_back({&source, &shard});
  }

  // In the order of the events, so that the order of the files does not matter.
  std::stable_sort(sources.begin(), sources.end(), [](const OwnedSource& a, const OwnedSource& b) {
    return comes_before(*a.source, *b.source);
  });
  require_no_overlap(sources);
  std::set<const Shard*> added;
  for (const auto& [source, owner] : sources) {
    append(whole.sources, *source);
    if (!added.insert(owner).second) continue;
    if (added.size() == 1) {
      whole.totals = owner->summary.totals;
    } else {
      whole.totals += owner->summary.totals;
    }
  }
  std::stable_sort(whole.sources.begin(), whole.sources.end(),
                   [](const Source& a, const Source& b) {
                     return std::tie(a.seed, a.first) < std::tie(b.seed, b.first);
                   });

  for (const char* key : execution_settings) {
    if (whole.settings.contains(key)) whole.settings[key] = {};
  }
  whole.settings["first_event"] = whole.sources.front().first;
  whole.settings["events"] = whole.events();
  return whole;
}

void report_gaps_and_repeats(const Summary& whole) {
  std::vector<Source> sources = whole.sources;
  std::sort(sources.begin(), sources.end(), comes_before);
  std::uint64_t reached = 0;
  std::set<std::string> reused;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const Source& source = sources[i];
    if (i == 0 || !is_same_stream(sources[i - 1], source)) reached = 0;
    if (source.first_in_file > reached) {
      warn("events ", reached, " to ", source.first_in_file - 1,
           source.input.empty() ? "" : " of " + source.input, " are missing",
           whole.has("seed") ? "" : message(" with seed ", source.seed));
    }
    reached = std::max(reached, end_in_file(source));
    if (i > 0 && source.fingerprint.empty() && sources[i - 1].input != source.input) {
      warn(sources[i - 1].input, " and ", source.input,
           " are taken for different files: a summary of format 1 cannot tell");
    }
    if (i > 0 && !source.input.empty() && sources[i - 1].identity() == source.identity() &&
        source.first_in_file < end_in_file(sources[i - 1]) && reused.insert(source.input).second) {
      warn("events of ", source.input, " were quenched more than once, so the errors, which count ",
           "them as independent, are too small");
    }
  }
}

}  // namespace programs
