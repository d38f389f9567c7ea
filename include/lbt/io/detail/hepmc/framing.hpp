#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include <lbt/io/detail/hepmc/event_text.hpp>
#include <lbt/io/detail/hepmc/weights.hpp>
#include <lbt/io/detail/text/input.hpp>

namespace lbt::detail {

/// Cuts a HepMC2 or HepMC3 file into the text of single events, checked and with only the records
/// that we use. The HepMC3 library would read a cut-off file as a short one.
class HepMCFraming {
 public:
  HepMCFraming(TextInput input, std::size_t max_particles)
      : input_{std::move(input)}, max_particles_{max_particles} {}

  const TextInput& input() const { return input_; }
  bool is_version2() const { return is_version2_; }
  std::size_t event_line() const { return event_line_; }
  std::int64_t final_particles() const { return finals_; }
  const std::optional<IncomingPartons>& incoming_partons() const { return incoming_partons_; }
  std::size_t listings() const { return listings_; }
  HepMCWeights& weights() { return weights_; }

  /// The next event, or false after the last.
  bool read(std::string& text) {
    skip_to_event();
    if (input_.at_end()) {
      if (is_open_) input_.reject("END_EVENT_LISTING is missing: the file is cut off");
      if (event_line_ == 0) input_.reject("the file has no events");
      return false;
    }
    event_line_ = input_.line_number();
    text.clear();
    HepMCEventText event{input_, weights_, is_version2_, max_particles_};
    do {
      if (is_version2_ && starts_with("N ")) {
        read_weight_names();
      } else {
        event.take_line(text);
      }
      input_.advance();
      if (input_.at_end()) {
        input_.reject("the file ends inside an event, with no END_EVENT_LISTING: it is cut off");
      }
    } while (!starts_with("E ") && !starts_with("HepMC::"));
    event.require_whole();
    finals_ = event.final_particles();
    incoming_partons_ = event.incoming_partons();
    return true;
  }

 private:
  bool starts_with(std::string_view start) const {
    return trimmed(input_.line()).starts_with(start);
  }

  /// Between listings, and before the first event, there may be anything that a generator prints.
  void skip_to_event() {
    for (; !input_.at_end() && !(is_open_ && starts_with("E ")); input_.advance()) {
      split(input_.line(), ' ', words_);
      const bool is_record = words_.size() > 3 && parse_exactly<int>(words_[1]) &&
                             (starts_with("E ") || starts_with("V ") || starts_with("P "));
      if (starts_with("HepMC::Asciiv3-START_EVENT_LISTING") ||
          starts_with("HepMC::IO_GenEvent-START_EVENT_LISTING")) {
        if (is_open_) {
          input_.reject("a new listing starts before END_EVENT_LISTING: a joined file was cut off");
        }
        is_version2_ = starts_with("HepMC::IO");
        is_open_ = true;
        ++listings_;
        weights_.begin_listing();
      } else if (starts_with("HepMC::Asciiv3-END_EVENT_LISTING") ||
                 starts_with("HepMC::IO_GenEvent-END_EVENT_LISTING")) {
        is_open_ = false;
      } else if (is_open_ && !is_version2_ && starts_with("W ")) {
        weights_.read_names3(trimmed(trimmed(input_.line()).substr(1)));
      } else if (is_record || (starts_with("HepMC::") && !starts_with("HepMC::Version"))) {
        input_.reject(shown(input_.line()),
                      " does not belong in a HepMC2 (IO_GenEvent) or HepMC3 (Asciiv3) listing");
      }
    }
  }

  /// HepMC2 writes a line break in a weight's name as it is.
  void read_weight_names() {
    const auto has_odd_quotes = [&] {
      return std::count(input_.line().begin(), input_.line().end(), '"') % 2 == 1;
    };
    const std::size_t first = input_.line_number();
    std::string names{input_.line()};
    for (bool is_in_name = has_odd_quotes(); is_in_name; is_in_name = !has_odd_quotes()) {
      input_.advance();
      if (input_.at_end() || starts_with("V ") || names.size() > TextInput::max_line_length) {
        input_.reject_at(first, "a weight's name has no closing quote");
      }
      names.append(" ").append(input_.line());
    }
    weights_.read_names2(names);
  }

  TextInput input_;
  std::size_t max_particles_;
  bool is_open_ = false;
  bool is_version2_ = false;
  std::size_t listings_ = 0;
  std::size_t event_line_ = 0;
  std::int64_t finals_ = 0;
  std::optional<IncomingPartons> incoming_partons_;
  HepMCWeights weights_;
  Fields words_;
};

}  // namespace lbt::detail
