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

constexpr int format_version = 2;

Json json_of(const Setting& setting) {
  return std::visit(
      []<class T>(const T& value) -> Json {
        if constexpr (std::same_as<T, std::monostate>) {
          return nullptr;
        } else {
          return value;
        }
      },
      setting);
}

Json json_of(const lbt::Estimate& value) {
  return {{"mean", value.mean}, {"error", value.error}};
}

Json json_of(const std::array<double, 2>& cross_section) {
  const auto [value, error] = cross_section;
  return value != 0 ? Json{{"value", value}, {"error", error}} : Json();
}

Json json_of(const Source& source) {
  Json json{{"seed", source.seed}, {"first", source.first}, {"count", source.count}};
  if (source.input.empty()) return json;
  json["input"] = source.input;
  json["fingerprint"] = source.fingerprint;
  json["first_in_file"] = source.first_in_file;
  json["cross_section_pb"] = json_of(source.cross_section);
  return json;
}

Json json_of(const lbt::Suppression& spectrum) {
  Json bins;
  for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
    const std::optional<lbt::Estimate> raa = spectrum.raa(bin);
    bins.push_back({{"pt_low", spectrum.edges()[bin]},
                    {"pt_high", spectrum.edges()[bin + 1]},
                    {"vacuum", json_of(spectrum.vacuum(bin))},
                    {"medium", json_of(spectrum.medium(bin))},
                    {"raa", raa ? json_of(*raa) : Json()}});
  }
  return bins;
}

/// The events' numbers, joined where one source goes on from another.
Json event_ranges(const std::vector<Source>& sources) {
  Json ranges;
  for (std::size_t i = 0; i < sources.size();) {
    const Source& start = sources[i];
    std::uint64_t count = 0;
    while (i < sources.size() && sources[i].seed == start.seed &&
           sources[i].first == start.first + count) {
      count += sources[i++].count;
    }
    ranges.push_back({{"first", start.first}, {"count", count}});
  }
  return ranges;
}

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

std::array<double, 2> to_cross_section(const Json& json) {
  if (json.is_null()) return {};
  return {json.at("value").get<double>(), json.at("error").get<double>()};
}

Source to_source(const Json& json) {
  Source source{whole_number(json, "seed"), whole_number(json, "first"),
                whole_number(json, "count")};
  source.first_in_file = source.first;
  if (json.contains("input")) {
    source.input = json.at("input").get<std::string>();
    source.fingerprint = json.at("fingerprint").get<std::string>();
    source.first_in_file = whole_number(json, "first_in_file");
    source.cross_section = to_cross_section(json.at("cross_section_pb"));
  }
  return source;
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

void require_sound(const Summary& summary, std::uint64_t events) {
  constexpr std::uint64_t last = std::numeric_limits<std::int64_t>::max();
  std::uint64_t left = events;
  for (const Source& source : summary.sources) {
    if (source.count == 0 || source.count > std::min(left, last) ||
        source.first > last - source.count || source.first_in_file > source.first) {
      fail("it has ", source.count, " events from number ", source.first, ", of ", events);
    }
    left -= source.count;
  }
  const Totals& totals = summary.totals;
  if (events == 0 || left > 0 ||
      std::abs(totals.means[partons].events() / static_cast<double>(events) - 1) > 1e-12) {
    fail("its event ranges and sums do not add up to its events");
  }
  const auto has_error = [](const lbt::Mean& mean) { return std::isfinite(mean.estimate().error); };
  if (!std::all_of(totals.means.begin(), totals.means.end(), has_error) ||
      !(totals.passed_through >= 0 && totals.passed_through < 0x1p53)) {
    fail("its sums are impossible");
  }
}

Summary from_json(Json json) {
  const bool is_format_1 = json.at("format") == 1;
  if (!is_format_1 && json.at("format") != format_version) {
    fail("it has format ", json.at("format").dump(), ", and this release reads up to format ",
         format_version);
  }
  if (is_format_1) migrate_from_format_1(json);

  Summary summary;
  summary.version = json.at("version").get<std::string>();
  const Json& settings = json.at("settings");
  for (const auto& item : settings.items()) summary.settings[item.key()] = to_setting(item.value());
  summary.settings["response"] = settings.at("response").get<std::string>();
  for (const Json& source : json.at("sources")) summary.sources.push_back(to_source(source));
  if (summary.has("jet_bins")) {
    summary.totals = Totals::with_bins(settings.at("jet_bins").get<lbt::Edges>());
  }

  std::size_t next = 0;
  const auto take = [&](double& number) { number = json.at("sums").at(next++).get<double>(); };
  if (is_format_1) {
    summary.totals.for_each_number_of_format_1(take);
  } else {
    summary.totals.for_each_number(take);
  }
  if (next != json.at("sums").size()) fail("its sums do not fit its settings");
  require_sound(summary, whole_number(json, "events"));
  return summary;
}

std::string dump(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string to_json(const Setting& setting) {
  return dump(json_of(setting), -1);
}

std::string to_json(const Summary& summary) {
  Json json{{"format", format_version}, {"version", summary.version}};
  for (const auto& [key, value] : summary.settings) json["settings"][key] = json_of(value);
  json["events"] = summary.events();
  json["event_ranges"] = event_ranges(summary.sources);
  for (const Source& source : summary.sources) json["sources"].push_back(json_of(source));
  Totals totals = summary.totals;
  for (std::size_t i = 0; i < (summary.has("jets") ? quantity_count : leading_jet_pt); ++i) {
    json[std::string{quantity_labels[i].key}] =
        summary.measures(Quantity{i}) ? json_of(totals.means[i].estimate()) : Json();
  }
  if (totals.spectrum) json["jet_spectrum"] = json_of(*totals.spectrum);
  json["max_momentum_imbalance"] =
      summary.conserves_momentum() ? Json(totals.max_imbalance) : Json();
  json["sum_of_weights"] = totals.means[partons].sum_of_weights();
  json["cross_section_pb"] = json_of(summary.cross_section());
  json["energy_removed_on_shell"] = totals.energy_removed;
  json["passed_through"] = static_cast<std::uint64_t>(std::min(totals.passed_through, 0x1p63));
  totals.for_each_number([&](double& number) { json["sums"].push_back(number); });
  return dump(json, 2) + '\n';
}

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
