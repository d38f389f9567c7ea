#include "event_output.hpp"

#include <filesystem>

#include "data_files.hpp"

namespace programs {

EventOutput::EventOutput(const Settings& settings, lbt::Stage stage, const lbt::EventRecord* first)
    : stage_{stage}, has_slices_{settings.slices} {
  if (first != nullptr && first->weights.names) weight_names_ = *first->weights.names;
  const bool has_sites = (stage == lbt::Stage::after && settings.medium.has_sites()) ||
                         (first != nullptr && (first->vertex || first->heavy_ion));
  const std::string& path = settings.output_of(stage);
  const bool by_option = !settings.output_format.empty();
  std::string name = path == "-" ? "events.csv" : path;
  Compression compression = split_off_compression(name);
  if (by_option) {
    name = "events." + settings.output_format;
    const Compression asked = split_off_compression(name);
    if (asked != compression && std::min(asked, compression) != Compression::none) {
      fail("--output-format '", settings.output_format, "' contradicts the ending of '", path, "'");
    }
    compression = std::max(asked, compression);
  }
  encoder_ =
      format_with_ending(std::filesystem::path{name}.extension().string(),
                         {settings.slices, has_sites, !settings.without_positions, weight_names_});
  if (!encoder_) {
    fail(stage == lbt::Stage::before && !by_option ? "--reference-output" : "--output",
         by_option ? "-format must be csv, dat, hepmc or hepmc3"
                   : " must end in .csv, .dat, .hepmc or .hepmc3",
         ", with .gz or .xz after it to compress, but is '",
         by_option ? settings.output_format : path, "'");
  }
  const std::string header = encoder_->header();
  is_hepmc_ = header.starts_with("HepMC::");
  loses_history_ =
      header == lbt::jetscape_format.header() && (settings.hadronise || settings.generator);
  file_.emplace(path, compression).write(header);
}

EventOutput::Encoded EventOutput::encode(const lbt::EventRecord& record) const {
  thread_local std::string text;  // so that it grows only once
  text.clear();
  encoder_.value().append_event(text, record);
  const auto& names = record.weights.names;
  return {text, record.sample, record.cross_section,
          names && names->size() > std::max<std::size_t>(weight_names_.size(), 1),
          std::any_of(record.partons.begin(), record.partons.end(),
                      [](const lbt::Parton& each) { return each.weight < 0; })};
}

EventOutput::Encoded EventOutput::encode(lbt::EventRecord record, const Totals& so_far) const {
  if (stage_ == lbt::Stage::after) {
    record.cross_section = so_far.after_the_medium(record.cross_section);
    if (auto& nominal = record.weights.nominal_cross_section)
      nominal = so_far.after_the_medium(*nominal);
  }
  return encode(record);
}

void EventOutput::write(const Encoded& event) {
  const std::optional<Encoded> last =
      std::exchange(last_, Encoded{.slice = event.slice, .cross_section = event.cross_section});
  if (last && last->slice != event.slice) {
    file_.value().write(encoder_.value().between_samples(last->cross_section));
  }
  file_.value().write(event.text);
  dropped_weights_ = dropped_weights_ || event.has_other_weights;
  wrote_negatives_ = wrote_negatives_ || event.has_negatives;
}

Output& EventOutput::finish(const Summary& summary) {
  lbt::CrossSection whole = has_slices_ ? last_.value().cross_section : summary.cross_section();
  if (stage_ == lbt::Stage::after && !has_slices_) whole = summary.totals().after_the_medium(whole);
  return file_.value().end_with(encoder_.value().footer(whole));
}

std::set<std::string> EventOutput::warnings() const {
  std::set<std::string> doubts;
  if (loses_history_) {
    doubts.emplace(
        "JETSCAPE's format keeps no origins and formation times, which a later run needs for jets "
        "of hadrons and for quenching: use CSV or HepMC for that");
  }
  if (!is_hepmc_) return doubts;
  if (last_.value().cross_section.value == 0) {
    doubts.emplace(
        "the HepMC output has no cross section, so Rivet's histograms will be zero unless it is "
        "given one with -x");
  }
  if (wrote_negatives_) {
    doubts.emplace(
        "the HepMC output has negative particles, which Rivet's own analyses do not subtract, so "
        "they may give a jet R_AA of 0.93 for a true 0.43: see docs/rivet.md");
  }
  if (dropped_weights_) {
    doubts.emplace("the HepMC output has only those weights that the first event names");
  }
  return doubts;
}

}  // namespace programs
