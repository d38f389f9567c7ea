#include "sources.hpp"

#include <cmath>

#include "messages.hpp"

namespace programs {

std::string Source::name() const {
  return sample == 0 ? input : message("sample ", sample + 1, " of ", input);
}

std::uint64_t count_events(const std::vector<Source>& sources) {
  std::uint64_t sum = 0;
  for (const Source& source : sources) sum += source.count;
  return sum;
}

std::map<SampleKey, TakenSample> samples_in(const std::vector<Source>& sources) {
  std::map<SampleKey, TakenSample> samples;
  std::map<SampleKey, std::uint64_t> reached;
  std::map<SampleKey, lbt::PythiaTally> tallies;
  for (const Source& source : sources) {
    const SampleKey key = source.sample_key();
    TakenSample& sample = samples[key];
    sample.name = source.name();
    sample.events += static_cast<double>(source.count);
    if (source.tally) {
      sample.cross_section = (tallies[key] += *source.tally).cross_section();
    } else if (source.cross_section.value != 0 && source.end_in_file() >= reached[key]) {
      reached[key] = source.end_in_file();
      sample.cross_section = source.cross_section;
    }
  }
  return samples;
}

lbt::CrossSection mean_cross_section(const std::vector<Source>& sources) {
  const auto events = static_cast<double>(count_events(sources));
  lbt::CrossSection mean;
  bool has_error = true;
  for (const auto& [key, sample] : samples_in(sources)) {
    const auto [value, error] = sample.cross_section;
    if (value == 0) return {};
    const double share = sample.events / events;
    mean = {mean.value + share * value, std::hypot(mean.error, share * error)};
    has_error = has_error && error > 0;
  }
  return {mean.value, has_error ? mean.error : 0};
}

bool are_alike(const lbt::CrossSection& a, const lbt::CrossSection& b) {
  return std::abs(a.value - b.value) < 0.1 * std::abs(a.value) + 5 * (a.error + b.error);
}

std::string unlike_samples(const std::vector<Source>& sources) {
  std::optional<TakenSample> first;
  for (const auto& [key, sample] : samples_in(sources)) {
    if (sample.cross_section.value == 0) continue;
    if (!first) first = sample;
    if (are_alike(first->cross_section, sample.cross_section)) continue;
    return message(first->name, " has a cross section of ", first->cross_section.value, " pb and ",
                   sample.name, " of ", sample.cross_section.value, " pb");
  }
  return "";
}

}  // namespace programs
