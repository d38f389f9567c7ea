#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include <lbt/io/text_lines.hpp>

#include "messages.hpp"
#include "streams.hpp"
#include "summary.hpp"

namespace programs {
namespace {

using Json = nlohmann::ordered_json;

Setting to_setting(const Json& value) {
  if (value.is_null()) return {};
  if (value.is_boolean()) return value.get<bool>();
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  if (value.is_number()) return value.get<double>();
  if (value.is_string()) return value.get<std::string>();
  if (value.at(0).is_string()) return value.get<std::vector<std::string>>();
  return value.get<std::vector<double>>();
}

std::uint64_t whole_number(const Json& object, const char* key) {
  if (!object.at(key).is_number_unsigned()) fail(key, " is ", shown(object.at(key).dump()));
  return object.at(key).get<std::uint64_t>();
}

/// Formats 1 and 2 hold a generator's −1 for "unknown" as a number.
lbt::CrossSection to_cross_section(const Json& json) {
  if (json.is_null() || json.at("value") == -1) return {};
  const Json& error = json.at("error");
  return {json.at("value").get<double>(), error.is_null() ? 0 : std::max(error.get<double>(), 0.0)};
}

lbt::PythiaTally to_tally(const Json& json, std::uint64_t events) {
  const lbt::PythiaTally tally{.events = events,
                               .failures = whole_number(json, "failures"),
                               .trials = whole_number(json, "trials"),
                               .weights = json.at("weights").get<double>(),
                               .squared_weights = json.at("squared_weights").get<double>(),
                               .luminosity = json.at("luminosity").get<double>()};
  const auto [value, error] = tally.cross_section();
  if (!(tally.luminosity > 0 && std::isfinite(value + error))) fail("Pythia's sums are impossible");
  return tally;
}

Source to_source(const Json& json) {
  Source source{whole_number(json, "seed"), whole_number(json, "first"),
                whole_number(json, "count")};
  source.first_in_file = source.first;
  if (!json.contains("input")) return source;
  source.input = json.at("input").get<std::string>();
  source.fingerprint = json.at("fingerprint").get<std::string>();
  source.first_in_file = whole_number(json, "first_in_file");
  source.cross_section = to_cross_section(json.at("cross_section_pb"));
  if (json.contains("sample")) source.sample = whole_number(json, "sample");
  if (json.contains("pythia")) source.tally = to_tally(json.at("pythia"), source.count);
  if (const Json range = json.value("pt_hat", Json()); !range.is_null()) {
    source.pt_hat = {
        range.at("min").get<double>(),
        range.at("max").is_null() ? std::nullopt : std::optional{range.at("max").get<double>()},
        range.at("rest_of_card").get<std::string>()};
  }
  return source;
}

MediumFile to_medium(const Json& json) {
  MediumFile medium{json.at("name").get<std::string>(), json.at("fingerprint").get<std::string>(),
                    json.at("weight").get<double>(), json.at("first_tau").get<double>()};
  if (medium.weight < 0) fail("a medium has the weight ", medium.weight);
  return medium;
}

ClassOfCollisions to_centrality(const Json& json) {
  return {json.at("min_impact_parameter").get<double>(),
          json.at("max_impact_parameter").get<double>(),
          json.at("mean_binary_collisions").get<double>(), json.at("has_plasma").get<bool>()};
}

/// With no events.
lbt::Histograms to_histograms(const Json& analysis) {
  std::vector<lbt::Named<lbt::PairedHistogram>> histograms;
  for (const auto& [name, json] : analysis.get<std::map<std::string, Json>>()) {
    lbt::Edges edges{json.at("bins").at(0).at("low").get<double>()};
    for (const Json& bin : json.at("bins")) edges.push_back(bin.at("high").get<double>());
    const auto norm = json.at("normalised").get<std::string>();
    const auto* const found = std::find(normalisations.begin(), normalisations.end(), norm);
    if (found == normalisations.end()) fail(name, " is normalised ", shown(norm));
    histograms.push_back(
        {name,
         lbt::PairedHistogram{edges, static_cast<lbt::Normalised>(found - normalisations.begin())},
         json.at("label").get<std::string>()});
  }
  return lbt::Histograms{histograms};
}

Part to_part(const Json& json, const Totals& empty, int format) {
  Part part{.totals = empty};
  if (json.contains("slice")) part.slice = whole_number(json, "slice");
  for (const Json& source : json.at("sources")) part.sources.push_back(to_source(source));
  for (const Json& medium : json.value("media", Json())) part.media.push_back(to_medium(medium));
  const Json& sums = json.at("sums");
  std::size_t next = 0;
  part.totals.for_each_number([&](double& number) { number = sums.at(next++).get<double>(); },
                              format);
  if (next != sums.size()) fail("its sums do not fit its settings");
  return part;
}

/// Format 1 had one seed and one input, and none of the later options.
void migrate_from_format_1(Json& json) {
  const Json& settings = json.at("settings");
  Json sources = Json::array();
  for (Json source : json.at("event_ranges")) {
    source["seed"] = settings.at("seed");
    if (!settings.at("input").is_null()) {
      source["input"] = settings.at("input");
      source["fingerprint"] = "";
      source["first_in_file"] = Json(source.at("first"));
      source["cross_section_pb"] = json.at("cross_section_pb");
    }
    sources.push_back(source);
  }
  json["sources"] = sources;
}

void require_possible(const Totals& totals) {
  const auto has_error = [](const lbt::Mean& mean) { return std::isfinite(mean.estimate().error); };
  const auto is_count = [](double sum) { return sum >= 0 && sum < 0x1p53; };
  if (!std::all_of(totals.means.begin(), totals.means.end(), has_error) ||
      !has_error(totals.nuclear_factor) || !is_count(totals.quenched_events()) ||
      totals.quenched_events() > totals.events() || !is_count(totals.passed_through) ||
      !is_count(totals.failed_fragmentations)) {
    fail("its sums are impossible");
  }
  for (const auto& [analysis, histograms] : totals.analyses) {
    for (const auto& [name, histogram, label] : histograms) {
      if (histogram.events() != totals.events()) fail(analysis, '/', name, " lacks some events");
    }
  }
}

void require_sound(const Summary& summary, std::uint64_t events) {
  constexpr std::uint64_t last = std::numeric_limits<std::int64_t>::max();
  std::uint64_t left = events;
  for (const Source& source : summary.sources()) {
    if (source.count == 0 || source.count > std::min(left, last) ||
        source.first > last - source.count || source.first_in_file > source.first) {
      fail("it has ", source.count, " events from number ", source.first, ", of ", events);
    }
    left -= source.count;
  }
  const auto adds_up = [](const Part& part) {
    const auto counted = static_cast<double>(count_events(part.sources));
    return std::abs(part.totals.events() / counted - 1) <= 1e-12;
  };
  if (events == 0 || left > 0 ||
      !std::all_of(summary.parts.begin(), summary.parts.end(), adds_up)) {
    fail("its event ranges and sums do not add up to its events");
  }
  for (const Part& part : summary.parts) {
    if (part.slice > 0 && !summary.has("slices")) fail("it has slices, but not by its settings");
    require_possible(part.totals);
  }
  require_possible(summary.totals());
}

Summary from_json(Json json) {
  const Json format = json.at("format");
  if (format != 1 && format != 2 && format != 3 && format != summary_format) {
    fail("it has format ", format.dump(), ", and this release reads up to format ", summary_format);
  }
  if (format == 1) migrate_from_format_1(json);

  Summary summary;
  summary.version = json.at("version").get<std::string>();
  const Json& settings = json.at("settings");
  for (const auto& item : settings.items()) summary.settings[item.key()] = to_setting(item.value());
  summary.settings["response"] = settings.at("response").get<std::string>();
  if (const Json found = json.value("centrality", Json()); !found.is_null()) {
    summary.centrality = to_centrality(found);
  }
  Totals empty;
  if (summary.has("jet_bins"))
    empty.jet_spectrum.emplace(settings.at("jet_bins").get<lbt::Edges>());
  if (summary.has("particle_bins"))
    empty.particle_spectrum.emplace(settings.at("particle_bins").get<lbt::Edges>());
  if (summary.has("analysis")) {
    for (const std::string& name : settings.at("analysis").get<std::vector<std::string>>()) {
      empty.analyses.emplace(name, to_histograms(json.at("analyses").at(name)));
    }
  }
  for (const Json& part : json.value("parts", Json::array({json}))) {
    summary.parts.push_back(to_part(part, empty, format.get<int>()));
  }
  require_sound(summary, whole_number(json, "events"));
  return summary;
}

}  // namespace

Summary parse_summary(const std::string& text, const std::string& name) {
  try {
    const auto shallow = [](int depth, Json::parse_event_t, const Json&) {
      if (depth > 8) fail("it is nested too deeply");
      return true;
    };
    return from_json(Json::parse(text, shallow));
  } catch (const std::exception& error) {
    fail(name, ": is not a whole summary from lbt-run: ", std::string{error.what()}.substr(0, 200));
  }
}

Summary read_summary(const std::string& path) {
  Input input = open_input(path);
  std::string text = read_whole(input, std::size_t{1} << 27);
  if (input.is_plain_file && text.find('\0') < 4) {  // UTF-16, as PowerShell's > writes
    text.clear();
    lbt::TextLines lines{path};
    for (std::string_view line; lines.read(line);) text.append(line).push_back('\n');
  }
  return parse_summary(text, input.name);
}

}  // namespace programs
