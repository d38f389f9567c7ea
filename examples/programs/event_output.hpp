#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <lbt/io/event_writer.hpp>

#include "settings.hpp"
#include "streams.hpp"

namespace programs {

/// The file of --output, or of --reference-output.
class EventOutput {
 public:
  /// An event as text, and what the lines around it need to know.
  struct Encoded {
    std::string text{};
    std::size_t slice = 0;
    lbt::CrossSection cross_section{};
    bool has_other_weights = false;
    bool has_negatives = false;
  };

  /// The input's first event, if there is an input, tells which weights and columns are needed.
  EventOutput(const Settings& settings, lbt::Stage stage, const lbt::EventRecord* first);

  /// Threads may call it at the same time.
  Encoded encode(const lbt::EventRecord& record) const;
  /// After the medium, it gives the record the nuclei's cross section, by its slice's sums so far.
  Encoded encode(lbt::EventRecord record, const Totals& so_far) const;
  void write(const Encoded& event);

  /// Its file, with the last lines ready.
  Output& finish(const Summary& summary);
  std::set<std::string> warnings() const;

 private:
  lbt::Stage stage_;
  std::vector<std::string> weight_names_;
  bool has_slices_;
  bool is_hepmc_ = false;
  bool loses_history_ = false;
  std::optional<lbt::EventEncoder> encoder_;
  std::optional<Output> file_;
  std::optional<Encoded> last_;  // without its text
  bool dropped_weights_ = false;
  bool wrote_negatives_ = false;
};

}  // namespace programs
