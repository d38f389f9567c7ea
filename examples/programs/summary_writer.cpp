#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "summary.hpp"

namespace programs {
namespace {

using Json = nlohmann::ordered_json;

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

/// What is unknown is null.
Json json_of(const lbt::CrossSection& cross_section) {
  const auto [value, error] = cross_section;
  return value != 0 ? Json{{"value", value}, {"error", error > 0 ? Json(error) : Json()}} : Json();
}

Json json_of(const lbt::PythiaTally& tally) {
  return {{"failures", tally.failures},
          {"trials", tally.trials},
          {"weights", tally.weights},
          {"squared_weights", tally.squared_weights},
          {"luminosity", tally.luminosity}};
}

Json json_of(const std::vector<Source>& sources) {
  Json list;
  for (const Source& source : sources) {
    Json& json = list.emplace_back(
        Json{{"seed", source.seed}, {"first", source.first}, {"count", source.count}});
    if (source.input.empty()) continue;
    json["input"] = source.input;
    json["fingerprint"] = source.fingerprint;
    json["first_in_file"] = source.first_in_file;
    json["cross_section_pb"] = json_of(source.cross_section);
    if (source.sample > 0) json["sample"] = source.sample;
    if (source.tally) json["pythia"] = json_of(*source.tally);
    if (const std::optional<PtHatRange>& range = source.pt_hat) {
      json["pt_hat"] = {{"min", range->min},
                        {"max", range->max ? Json(*range->max) : Json()},
                        {"rest_of_card", range->rest_of_card}};
    }
  }
  return list;
}

Json json_of(const std::vector<MediumFile>& media) {
  Json list;
  for (const auto& [name, fingerprint, weight, first_tau] : media) {
    list.push_back({{"name", name},
                    {"fingerprint", fingerprint},
                    {"weight", weight},
                    {"first_tau", first_tau}});
  }
  return list;
}

Json json_of(const ClassOfCollisions& centrality) {
  return {{"min_impact_parameter", centrality.min_impact_parameter},
          {"max_impact_parameter", centrality.max_impact_parameter},
          {"mean_binary_collisions", centrality.mean_binary_collisions},
          {"has_plasma", centrality.has_plasma}};
}

Json sums_of(Totals totals) {
  Json sums;
  totals.for_each_number([&](double& number) { sums.push_back(number); });
  return sums;
}

Json json_of(const Part& part) {
  return {{"slice", part.slice},
          {"sources", json_of(part.sources)},
          {"media", json_of(part.media)},
          {"sums", sums_of(part.totals)}};
}

/// The spectra of --jet-bins and --particle-bins have keys of their own.
Json bins_of(const lbt::PairedHistogram& histogram, bool is_spectrum) {
  Json bins;
  for (std::size_t bin = 0; bin < histogram.size(); ++bin) {
    const std::optional<lbt::Estimate> ratio = histogram.ratio(bin);
    bins.push_back({{is_spectrum ? "pt_low" : "low", histogram.edges()[bin]},
                    {is_spectrum ? "pt_high" : "high", histogram.edges()[bin + 1]},
                    {"vacuum", json_of(histogram.value(lbt::Stage::before, bin))},
                    {"medium", json_of(histogram.value(lbt::Stage::after, bin))},
                    {is_spectrum ? "raa" : "ratio", ratio ? json_of(*ratio) : Json()}});
    if (!is_spectrum) bins.back()["difference"] = json_of(histogram.difference(bin));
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

/// Those of all parts. Slices repeat them, and count once.
std::vector<MediumFile> media_of(const Summary& summary) {
  std::vector<MediumFile> media;
  std::set<std::string> earlier;
  for (const Part& part : summary.parts) {
    std::copy_if(part.media.begin(), part.media.end(), std::back_inserter(media),
                 [&](const MediumFile& medium) { return !earlier.contains(medium.fingerprint); });
    for (const MediumFile& medium : part.media) earlier.insert(medium.fingerprint);
  }
  return media;
}

std::string dump(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string to_json(const Setting& setting) {
  return dump(json_of(setting), -1);
}

std::string to_json(const Summary& summary) {
  Json json{{"format", summary_format}, {"version", summary.version}};
  for (const auto& [key, value] : summary.settings) json["settings"][key] = json_of(value);
  json["events"] = summary.events();
  json["event_ranges"] = event_ranges(summary.sources());
  json["sources"] = json_of(summary.sources());
  json["media"] = json_of(media_of(summary));
  json["centrality"] = summary.centrality ? json_of(*summary.centrality) : Json();
  const Totals totals = summary.totals();
  for (std::size_t i = 0; i < (summary.has("jets") ? quantity_count : leading_jet_pt); ++i) {
    json[std::string{quantity_labels[i].key}] =
        summary.measures(Quantity{i}) ? json_of(totals.means[i].estimate()) : Json();
  }
  if (totals.jet_spectrum) json["jet_spectrum"] = bins_of(*totals.jet_spectrum, true);
  if (totals.particle_spectrum)
    json["particle_spectrum"] = bins_of(*totals.particle_spectrum, true);
  json["analyses"] = Json::object();
  for (const auto& [analysis, histograms] : totals.analyses) {
    for (const auto& [name, histogram, label] : histograms) {
      const std::string_view norm =
          normalisations.at(static_cast<std::size_t>(histogram.normalised()));
      json["analyses"][analysis][name] = {
          {"label", label},
          {"normalised", norm},
          {"shown", wants_difference(histogram) ? "difference" : "ratio"},
          {"bins", bins_of(histogram, false)}};
    }
  }
  json["max_momentum_imbalance"] =
      summary.conserves_momentum() ? Json(totals.max_imbalance) : Json();
  json["sum_of_weights"] = totals.sum_of_weights();
  json["cross_section_pb"] = json_of(summary.cross_section());
  if (summary.has("nuclear_densities")) {
    json["nuclear_factor"] = json_of(totals.nuclear_factor.estimate());
    json["nuclear_cross_section_pb"] = json_of(totals.after_the_medium(summary.cross_section()));
  }
  json["energy_removed_on_shell"] = totals.energy_removed;
  const auto whole = [](double sum) { return static_cast<std::uint64_t>(std::min(sum, 0x1p63)); };
  if (summary.has("focus")) json["quenched_events"] = whole(totals.quenched_events());
  json["passed_through"] = whole(totals.passed_through);
  if (summary.has("hadronise")) json["failed_fragmentations"] = whole(totals.failed_fragmentations);
  if (summary.is_weighed()) {
    for (const Part& part : summary.parts) json["parts"].push_back(json_of(part));
  } else {
    json["sums"] = sums_of(totals);
  }
  return dump(json, 2) + '\n';
}

}  // namespace programs
