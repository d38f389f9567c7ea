#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <lbt/io/event_writer.hpp>

#include "settings.hpp"
#include "streams.hpp"

namespace programs {

/// The file of --output.
class EventOutput {
 public:
  /// An event as text, and what the lines around it need to know.
  struct Encoded {
    std::string text{};
    std::size_t slice = 0;
    lbt::CrossSection cross_section{};
    bool has_other_weights = false;
  };

  /// `weight_names` are those of the first event.
  EventOutput(const Settings& settings, std::vector<std::string> weight_names);

  /// Threads may call it at the same time.
  Encoded encode(const lbt::EventRecord& record) const;
  void write(const Encoded& event);

  /// Writes the last lines, given the run's cross section.
  void finish(const lbt::CrossSection& cross_section);
  Output& file() { return file_.value(); }
  std::vector<std::string> warnings() const;

 private:
  std::vector<std::string> weight_names_;
  bool has_slices_;
  bool is_hepmc_ = false;
  bool loses_history_ = false;
  std::optional<lbt::EventEncoder> encoder_;
  std::optional<Output> file_;
  std::optional<Encoded> last_;  // without its text
  bool dropped_weights_ = false;
};

}  // namespace programs
