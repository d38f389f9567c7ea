#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/event_record.hpp>
#include <lbt/pythia/tally.hpp>

// Where a summary's events came from, and their cross section.

namespace programs {

/// A file, and the place of a sample among those that were joined in it.
using SampleKey = std::pair<std::string, std::uint64_t>;

/// A card's cuts on pT-hat, in GeV.
struct PtHatRange {
  double min = 0;
  std::optional<double> max{};
  std::string rest_of_card{};  ///< a fingerprint, which the slices of one sample share

  bool reaches_beyond(double pt) const { return !max || *max > pt; }
};

/// Consecutive events of one job: from one sample of an input file, from a card, or from neither.
struct Source {
  std::uint64_t seed = 0;
  std::uint64_t first = 0;  ///< as the job numbered them
  std::uint64_t count = 0;
  std::string input{};              ///< the file or the card
  std::string fingerprint{};        ///< of the input; format 1 has none
  std::uint64_t first_in_file = 0;  ///< without a file of events, the same as `first`
  lbt::CrossSection cross_section{};
  std::uint64_t sample = 0;
  std::optional<lbt::PythiaTally> tally{};  ///< of these events, if Pythia made them
  std::optional<PtHatRange> pt_hat{};       ///< likewise, from format 4 on

  /// The same for the same file.
  const std::string& file() const { return fingerprint.empty() ? input : fingerprint; }
  SampleKey sample_key() const { return {file(), sample}; }
  std::uint64_t end_in_file() const { return first_in_file + count; }
  /// Of the sample, for messages.
  std::string name() const;
};

std::uint64_t count_events(const std::vector<Source>& sources);

/// All that was taken from one sample.
struct TakenSample {
  std::string name{};
  double events = 0;
  lbt::CrossSection cross_section{};  ///< a file's latest, or Pythia's over all its events
};

std::map<SampleKey, TakenSample> samples_in(const std::vector<Source>& sources);

/// The samples' cross sections, averaged by their numbers of events. Unknown if one is.
lbt::CrossSection mean_cross_section(const std::vector<Source>& sources);

/// Whether two known cross sections may be those of one process with the same cuts.
bool are_alike(const lbt::CrossSection& a, const lbt::CrossSection& b);

/// Empty if the samples may be of one process. Else it names two that are not.
std::string unlike_samples(const std::vector<Source>& sources);

}  // namespace programs
