#include "event_output.hpp"

#include <filesystem>

#include "data_files.hpp"

namespace programs {

EventOutput::EventOutput(const Settings& settings, std::vector<std::string> weight_names)
    : weight_names_{std::move(weight_names)}, has_slices_{settings.slices} {
  const bool by_option = !settings.output_format.empty();
  std::string name = settings.output == "-" ? "events.csv" : settings.output;
  Compression compression = split_off_compression(name);
  if (by_option) {
    name = "events." + settings.output_format;
    const Compression asked = split_off_compression(name);
    if (asked != compression && std::min(asked, compression) != Compression::none) {
      fail("--output-format '", settings.output_format, "' contradicts the ending of '",
           settings.output, "'");
    }
    compression = std::max(asked, compression);
  }
  encoder_ = format_with_ending(std::filesystem::path{name}.extension().string(),
                                {settings.slices, !settings.without_positions, weight_names_});
  if (!encoder_) {
    fail(by_option ? "--output-format must be csv, dat, hepmc or hepmc3"
                   : "--output must end in .csv, .dat, .hepmc or .hepmc3",
         ", with .gz or .xz after it to compress, but is '",
         by_option ? settings.output_format : settings.output, "'");
  }
  const std::string header = encoder_->header();
  is_hepmc_ = header.starts_with("HepMC::");
  loses_history_ =
      header == lbt::jetscape_format.header() && (settings.hadronise || settings.generator);
  file_.emplace(settings.output, compression).write(header);
}

EventOutput::Encoded EventOutput::encode(const lbt::EventRecord& record) const {
  thread_local std::string text;  // so that it grows only once
  text.clear();
  encoder_.value().append_event(text, record);
  const auto& names = record.weights.names;
  return {text, record.sample, record.cross_section,
          names && names->size() > std::max<std::size_t>(weight_names_.size(), 1)};
}

void EventOutput::write(const Encoded& event) {
  if (last_ && last_->slice != event.slice) {
    file().write(encoder_.value().between_samples(last_->cross_section));
  }
  file().write(event.text);
  last_ = {.slice = event.slice, .cross_section = event.cross_section};
  dropped_weights_ = dropped_weights_ || event.has_other_weights;
}

void EventOutput::finish(const lbt::CrossSection& cross_section) {
  file().write(encoder_.value().footer(has_slices_ ? last_.value().cross_section : cross_section));
}

std::vector<std::string> EventOutput::warnings() const {
  std::vector<std::string> doubts;
  if (loses_history_) {
    doubts.emplace_back(
        "JETSCAPE's format keeps no origins and formation times, which a later run needs for jets "
        "of hadrons and for quenching: use CSV or HepMC for that");
  }
  if (!is_hepmc_) return doubts;
  if (last_.value().cross_section.value == 0) {
    doubts.emplace_back(
        "the HepMC output has no cross section, so Rivet's histograms will be zero unless it is "
        "given one with -x");
  }
  if (dropped_weights_) {
    doubts.emplace_back("the HepMC output has only those weights that the first event names");
  }
  return doubts;
}

}  // namespace programs
