#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include <lbt/io/detail/text_input.hpp>

namespace lbt::detail {

/// Cuts a HepMC2 or HepMC3 file into the text of single events. The HepMC3 library reads a word as
/// zero and a cut-off file as a short one, and knows no line numbers, so the text is checked here.
class HepMCFraming {
 public:
  HepMCFraming(TextInput input, std::size_t max_particles)
      : input_{std::move(input)}, max_particles_{max_particles} {}

  const TextInput& input() const { return input_; }
  bool is_version2() const { return is_version2_; }
  std::size_t event_line() const { return event_line_; }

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
    particles_ = vertices_ = promised_ = 0;
    lowest_vertex_ = 0;
    do {
      take_line(text);
      input_.advance();
      if (input_.at_end()) {
        input_.reject("the file ends inside an event, with no END_EVENT_LISTING: it is cut off");
      }
    } while (!starts_with("E ") && !starts_with("HepMC::"));

    if (is_version2_ && particles_ != promised_) {
      input_.reject("the last vertex lacks particles, or has too many");
    }
    const std::int64_t found = is_version2_ ? vertices_ : particles_;
    if (found != claimed_ || (!is_version2_ && -lowest_vertex_ > claimed_vertices_)) {
      input_.reject_at(event_line_, "the event should have ", claimed_,
                       is_version2_ ? " vertices" : " particles", ", but has ", found,
                       ", or it refers to a vertex that it does not have");
    }
    return true;
  }

 private:
  bool starts_with(std::string_view start) const {
    return trimmed(input_.line()).starts_with(start);
  }

  void skip_to_event() {
    for (; !input_.at_end() && !(is_open_ && starts_with("E ")); input_.advance()) {
      if (starts_with("HepMC::Asciiv3-START_EVENT_LISTING") ||
          starts_with("HepMC::IO_GenEvent-START_EVENT_LISTING")) {
        if (is_open_) {
          input_.reject("a new listing starts before END_EVENT_LISTING: a joined file was cut off");
        }
        is_version2_ = starts_with("HepMC::IO");
        is_open_ = true;
      } else if (starts_with("HepMC::Asciiv3-END_EVENT_LISTING") ||
                 starts_with("HepMC::IO_GenEvent-END_EVENT_LISTING")) {
        is_open_ = false;
      } else if (!starts_with("HepMC::Version") &&
                 !(is_open_ && (starts_with("W ") || starts_with("T ") || starts_with("A ")))) {
        input_.reject(shown(input_.line()),
                      " does not belong in a HepMC2 (IO_GenEvent) or HepMC3 (Asciiv3) listing");
      }
    }
  }

  /// Checks that the words from `first` on are numbers, and at least `count` of them.
  void require_numbers(std::size_t first, std::size_t count) {
    if (words_.size() < first + count) {
      input_.reject("the line has ", words_.size(), " fields, but needs ", first + count);
    }
    for (std::size_t i = first; i < words_.size(); ++i) {
      if (!parse_exactly<double>(words_[i])) {
        input_.reject("field ", i + 1, " must be a number, but is ", shown(words_[i]));
      }
      input_.number(words_[i], "a field");
    }
  }

  std::int64_t whole(std::string_view word, std::int64_t from, std::int64_t to) const {
    const auto value = parse_exactly<std::int64_t>(word);
    if (!value || *value < from || *value > to) {
      input_.reject("expected a whole number from ", from, " to ", to, ", but found ", shown(word),
                    to == limit() ? "; that is the limit on an event's particles" : "");
    }
    return *value;
  }

  /// Passes on the lines that we use, with single spaces. Of attributes, we use few.
  void take_line(std::string& text) {
    split(input_.line(), ' ', words_);
    const std::string_view kind = words_.empty() ? "" : words_[0];
    const bool used = is_version2_ ? check_version2(kind) : check_version3(kind);
    if (kind == "U" && (words_.size() != 3 || (words_[1] != "GEV" && words_[1] != "MEV") ||
                        (words_[2] != "MM" && words_[2] != "CM"))) {
      input_.reject("the units must be GEV or MEV, and MM or CM, but are ", shown(input_.line()));
    }
    if (kind.size() != 1) input_.reject(shown(input_.line()), " is not a HepMC record");
    if (particles_ > limit() || vertices_ > limit() || text.size() / 1000 > max_particles_) {
      input_.reject("the event passes the limit of ", max_particles_, " particles");
    }
    if (!used && kind != "U") return;
    for (const std::string_view word : words_) text.append(word).push_back(' ');
    text.back() = '\n';
  }

  std::int64_t limit() const {
    return static_cast<std::int64_t>(std::min<std::size_t>(max_particles_, int_max));
  }

  bool check_version2(std::string_view kind) {
    if (kind == "E") {
      require_numbers(1, 12);
      claimed_ = whole(words_[8], 0, limit());
      const auto left_after = [&](std::size_t i) {
        return static_cast<std::int64_t>(words_.size() - i - 1);
      };
      const std::size_t weights_at = 12 + whole(words_[11], 0, left_after(11) - 1);
      whole(words_[weights_at], left_after(weights_at), left_after(weights_at));
    } else if (kind == "V") {
      require_numbers(1, 9);
      if (particles_ != promised_) {
        input_.reject("the vertex before this one lacks particles, or has too many");
      }
      promised_ += whole(words_[7], 0, limit()) + whole(words_[8], 0, limit());
      ++vertices_;
    } else if (kind == "P") {
      require_numbers(1, 12);
      const auto flows = static_cast<std::int64_t>(words_.size() - 13) / 2;
      whole(words_[12], flows, flows);
      if (vertices_ == 0) input_.reject("a particle comes before any vertex");
      ++particles_;
    } else if (kind == "C") {
      require_numbers(1, 2);
    } else {
      return false;
    }
    return true;
  }

  bool check_version3(std::string_view kind) {
    if (kind == "E") {
      if (words_.size() != 4 && !(words_.size() == 9 && words_[4] == "@")) {
        input_.reject("an event line needs 'E number vertices particles'");
      }
      if (words_.size() == 9) require_numbers(5, 4);
      claimed_vertices_ = whole(words_[2], 0, limit());
      claimed_ = whole(words_[3], 0, limit());
    } else if (kind == "P") {
      require_numbers(1, 9);
      whole(words_[1], particles_ + 1, particles_ + 1);
      lowest_vertex_ = std::min(lowest_vertex_, whole(words_[2], -limit(), particles_));
      whole(words_[3], -int_max, int_max);
      ++particles_;
    } else if (kind == "V") {
      check_vertex3();
    } else if (kind == "W") {
      require_numbers(1, 1);
    } else if (kind == "A") {
      if (words_.size() < 4 || !(words_[2] == "GenCrossSection" || words_[2].starts_with("lbt_"))) {
        return false;
      }
      whole(words_[1], 0, claimed_);
      if (words_[2] != "lbt_origin") require_numbers(3, words_[2] == "GenCrossSection" ? 2 : 1);
    } else {
      return false;
    }
    return true;
  }

  /// V id status [incoming,…] @ x y z t
  void check_vertex3() {
    if (words_.size() < 4 || !words_[3].starts_with('[') || !words_[3].ends_with(']') ||
        (words_.size() > 4 && words_[4] != "@")) {
      input_.reject("a vertex line needs 'V id status [particles]', and may add '@ x y z t'");
    }
    if (words_.size() > 4) require_numbers(5, 4);
    lowest_vertex_ = std::min(lowest_vertex_, whole(words_[1], -limit(), -1));
    split(words_[3].substr(1, words_[3].size() - 2), ',', incoming_);
    for (const std::string_view particle : incoming_) whole(particle, 1, claimed_);
    ++vertices_;
  }

  static constexpr std::int64_t int_max = 2147483647;

  TextInput input_;
  std::size_t max_particles_;
  bool is_open_ = false;
  bool is_version2_ = false;
  std::size_t event_line_ = 0;
  std::int64_t claimed_ = 0;
  std::int64_t claimed_vertices_ = 0;
  std::int64_t particles_ = 0;
  std::int64_t promised_ = 0;  // particles, by the vertices of HepMC2
  std::int64_t vertices_ = 0;
  std::int64_t lowest_vertex_ = 0;
  Fields words_;
  Fields incoming_;
};

}  // namespace lbt::detail
