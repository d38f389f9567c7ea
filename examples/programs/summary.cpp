#include "summary.hpp"

#include <iomanip>
#include <nlohmann/json.hpp>
#include <ostream>

#include <lbt/io/detail/text_input.hpp>

namespace programs {
namespace {

using Json = nlohmann::ordered_json;
using lbt::detail::fail;

constexpr int format_version = 1;

/// They say how a run was carried out, and may differ between its shards.
constexpr std::array execution_settings{"events", "first_event", "threads", "output", "summary"};

Json to_json(const Setting& setting) {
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

Setting to_setting(const Json& value) {
  if (value.is_null()) return {};
  if (value.is_boolean()) return value.get<bool>();
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  if (value.is_number()) return value.get<double>();
  if (value.is_string()) return value.get<std::string>();
  return value.get<std::array<double, 3>>();
}

std::uint64_t events_in(const Summary& summary) {
  std::uint64_t events = 0;
  for (const EventRange& range : summary.ranges) events += range.count;
  return events;
}

bool keeps_recoils(const Summary& summary) {
  return summary.settings.at("response") != Setting{std::string{"leading"}};
}

/// The jet quantities come last, and only with --jets.
std::size_t quantities_in(const Summary& summary) {
  return summary.settings.at("jets") == Setting{} ? leading_jet_pt : quantity_count;
}

Summary from_json(const Json& json) {
  if (json.at("format") != format_version) {
    fail("it has format ", json.at("format").dump(), ", and this release reads format ",
         format_version);
  }
  Summary summary;
  summary.version = json.at("version");
  for (const auto& item : json.at("settings").items()) {
    summary.settings[item.key()] = to_setting(item.value());
  }
  for (const char* key : {"response", "jets"}) {
    summary.settings[key] = to_setting(json.at("settings").at(key));
  }
  for (const Json& range : json.at("event_ranges")) {
    if (!range.at("first").is_number_unsigned() || !range.at("count").is_number_unsigned()) {
      fail("an event range is ", range.dump());
    }
    summary.ranges.push_back({range.at("first"), range.at("count")});
  }
  if (summary.ranges.empty() || json.at("events") != events_in(summary)) {
    fail("its event ranges do not add up to its events");
  }
  if (const Json& found = json.at("cross_section_pb"); !found.is_null()) {
    summary.cross_section = {found.at("value"), found.at("error")};
  }
  std::size_t next = 0;
  summary.totals.for_each_number([&](double& number) { number = json.at("sums").at(next++); });
  return summary;
}

void require_same_settings(const Summary& shard, const std::string& path, const Summary& first,
                           const std::string& first_path) {
  if (shard.version != first.version) {
    fail(path, " is from version ", shard.version, ", but ", first_path, " from ", first.version);
  }
  std::map<std::string, std::array<Setting, 2>> both;
  for (const auto& [key, value] : shard.settings) both[key][0] = value;
  for (const auto& [key, value] : first.settings) both[key][1] = value;
  for (const char* key : execution_settings) both.erase(key);
  both.erase("max_partons");  // it changes no event that it lets through
  for (const auto& [key, values] : both) {
    if (values[0] == values[1]) continue;
    fail("the settings differ: ", key, " is ", to_json(values[0]).dump(), " in ", path, ", but ",
         to_json(values[1]).dump(), " in ", first_path);
  }
}

}  // namespace

std::string to_json(const Summary& summary) {
  Json json{{"format", format_version}, {"version", summary.version}};
  for (const auto& [key, value] : summary.settings) json["settings"][key] = to_json(value);
  json["events"] = events_in(summary);
  for (const EventRange& range : summary.ranges) {
    json["event_ranges"].push_back({{"first", range.first}, {"count", range.count}});
  }
  Totals totals = summary.totals;
  for (std::size_t i = 0; i < quantities_in(summary); ++i) {
    const auto [mean, error] = totals.means[i].estimate();
    json[std::string{quantity_labels[i].key}] = {{"mean", mean}, {"error", error}};
  }
  json["max_momentum_imbalance"] = keeps_recoils(summary) ? Json(totals.max_imbalance) : Json();
  json["sum_of_weights"] = totals.means[partons].sum_of_weights();
  const auto [value, error] = summary.cross_section;
  json["cross_section_pb"] = value != 0 ? Json{{"value", value}, {"error", error}} : Json();
  json["energy_removed_on_shell"] = totals.energy_removed;
  json["passed_through"] = static_cast<std::uint64_t>(totals.passed_through);
  totals.for_each_number([&](double& number) { json["sums"].push_back(number); });
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Summary read_summary(const std::string& path) {
  const auto file = lbt::detail::open_input(path);
  try {
    const auto shallow = [](int depth, Json::parse_event_t, const Json&) {
      if (depth > 8) fail("it is nested too deeply");
      return true;
    };
    return from_json(Json::parse(*file, shallow));
  } catch (const std::exception& error) {
    fail<lbt::FileError>(path, ": is not a whole summary from lbt-run: ", error.what());
  }
}

void print_table(const Summary& summary, std::ostream& out) {
  const auto row = [&](std::string_view key) -> std::ostream& {
    return out << std::left << std::setw(35) << key << std::right << std::setw(12);
  };
  const Totals& totals = summary.totals;
  row("events") << events_in(summary) << '\n';
  for (std::size_t i = 0; i < quantities_in(summary); ++i) {
    const auto [mean, error] = totals.means[i].estimate();
    const auto [key, unit] = quantity_labels[i];
    row(key) << mean << " +- " << std::setprecision(3) << error << std::setprecision(6)
             << (unit.empty() ? "" : " ") << unit << '\n';
  }
  if (keeps_recoils(summary)) row("max_momentum_imbalance") << totals.max_imbalance << " GeV\n";
  if (totals.energy_removed != 0) {
    row("energy_removed_on_shell") << totals.energy_removed << " GeV in all\n";
  }
  if (totals.passed_through != 0) {
    row("passed_through") << static_cast<std::uint64_t>(totals.passed_through)
                          << " particles in all\n";
  }
  if (summary.cross_section[0] != 0) {
    row("cross_section") << summary.cross_section[0] << " +- " << summary.cross_section[1]
                         << " pb\n";
  }
}

Summary merge_shards(const std::vector<std::string>& paths) {
  std::vector<Summary> shards;
  std::multimap<std::uint64_t, std::pair<std::uint64_t, std::size_t>>
      ranges;  // first → count, shard
  for (const std::string& path : paths) {
    shards.push_back(read_summary(path));
    require_same_settings(shards.back(), path, shards.front(), paths.front());
    for (const auto& [first, count] : shards.back().ranges) {
      ranges.insert({first, {count, shards.size() - 1}});
    }
  }

  // In the order of the events, so that the order of the files does not matter.
  Summary whole{shards.at(0).version, shards[0].settings, {}, {}, {}};
  std::size_t previous = 0;
  for (const auto& [first, owned] : ranges) {
    const auto [count, owner] = owned;
    const std::uint64_t reached =
        whole.ranges.empty() ? 0 : whole.ranges.back().first + whole.ranges.back().count;
    if (first < reached) {
      fail("the shards overlap: event ", first, " is in both ", paths[previous], " and ",
           paths[owner]);
    }
    if (whole.ranges.empty() || first > reached) whole.ranges.push_back({first, 0});
    whole.ranges.back().count += count;
    if (first == shards[owner].ranges.front().first) whole.totals += shards[owner].totals;
    if (shards[owner].cross_section[0] != 0) whole.cross_section = shards[owner].cross_section;
    previous = owner;
  }
  for (const char* key : execution_settings) whole.settings[key] = {};
  whole.settings["first_event"] = whole.ranges.front().first;
  whole.settings["events"] = events_in(whole);
  return whole;
}

}  // namespace programs
