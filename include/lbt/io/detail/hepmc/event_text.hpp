#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include <lbt/io/detail/hepmc/weights.hpp>
#include <lbt/io/detail/text/input.hpp>

namespace lbt::detail {

/// Checks the lines of one event, from the one that `input` stands on. The HepMC3 library reads a
/// word as zero, crashes on counts that do not fit, and knows no line numbers.
class HepMCEventText {
 public:
  HepMCEventText(TextInput& input, HepMCWeights& weights, bool is_version2,
                 std::size_t max_particles)
      : input_{input},
        weights_{weights},
        is_version2_{is_version2},
        max_particles_{max_particles},
        event_line_{input.line_number()} {
    weights.begin_event();
  }

  std::int64_t final_particles() const { return finals_; }
  const std::optional<IncomingPartons>& incoming_partons() const { return incoming_partons_; }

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

  /// After the last line.
  void require_whole() const {
    if (is_version2_ && particles_ != promised_) {
      input_.reject("the last vertex lacks particles, or has too many");
    }
    if (!is_version2_) require_count(claimed_particles_, particles_, " particles");
    require_count(claimed_vertices_, vertices_, " vertices");
    for (const std::int64_t id : awaited_) {
      if (!is_declared_[id]) input_.reject_at(event_line_, "the event lacks its vertex ", -id);
    }
  }

 private:
  void require_count(std::int64_t claimed, std::int64_t found, std::string_view what) const {
    if (found == claimed) return;
    input_.reject_at(event_line_, "the event should have ", claimed, what, ", but has ", found);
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

  std::int64_t limit() const {
    return static_cast<std::int64_t>(std::min<std::size_t>(max_particles_, int_max));
  }

  void count_particle(std::string_view pdg, std::string_view status) {
    whole(pdg, -int_max, int_max);
    finals_ += whole(status, -int_max, int_max) == 1 ? 1 : 0;
    ++particles_;
  }

  /// The library would make a second particle of it. With 0, a writer leaves the choice to the
  /// reader.
  void require_new_barcode(std::string_view what) {
    const std::int64_t barcode = whole(words_[1], -int_max, int_max);
    if (barcode != 0 && !barcodes_.insert(2 * barcode + (words_[0] == "V" ? 1 : 0)).second) {
      input_.reject("the event already has a ", what, " with the barcode ", barcode);
    }
  }

  /// id₁ id₂ x₁ x₂ Q, with Q in GeV whatever the event's units. Some generators write 0 for the
  /// gluon, and some fill in −1 for "unknown". Few runs need it, so a faulty one counts as missing.
  void read_pdf_information(std::size_t first) {
    if (words_.size() < first + 5) return;
    const auto flavour = [&](std::size_t i) {
      const std::optional<int> code = parse_exactly<int>(words_[first + i]);
      return code == 0 ? gluon : Flavour{code.value_or(0)};
    };
    const auto number = [&](std::size_t i) { return parse_number(words_[first + i]).value_or(0); };
    const IncomingPartons read{{flavour(0), flavour(1)}, {number(2), number(3)}, number(4)};
    if (is_possible(read)) incoming_partons_ = read;
  }

  bool check_version2(std::string_view kind) {
    if (kind == "E") {
      require_numbers(1, 12);
      claimed_vertices_ = whole(words_[8], 0, limit());
      const auto left_after = [&](std::size_t i) {
        return static_cast<std::int64_t>(words_.size() - i - 1);
      };
      const std::size_t weights_at = 12 + whole(words_[11], 0, left_after(11) - 1);
      whole(words_[weights_at], left_after(weights_at), left_after(weights_at));
      weights_.read_values(input_, words_, weights_at + 1);
      words_.resize(weights_at + 1);
      words_.back() = "0";
    } else if (kind == "V") {
      require_numbers(1, 9);
      if (particles_ != promised_) {
        input_.reject("the vertex before this one lacks particles, or has too many");
      }
      require_new_barcode("vertex");
      promised_ += whole(words_[7], 0, limit()) + whole(words_[8], 0, limit());
      ++vertices_;
      words_.resize(10);  // the library crashes on the weights of a vertex that it drops
      words_[9] = "0";
    } else if (kind == "P") {
      require_numbers(1, 12);
      const auto flows = static_cast<std::int64_t>(words_.size() - 13) / 2;
      whole(words_[12], flows, flows);
      if (vertices_ == 0) input_.reject("a particle comes before any vertex");
      require_new_barcode("particle");
      count_particle(words_[2], words_[8]);
      words_.resize(13);  // nor are angles and colours of use
      words_[9] = words_[10] = words_[12] = "0";
    } else {
      if (kind == "C") weights_.read_cross_section(input_, words_, 1);
      if (kind == "F") read_pdf_information(1);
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
      claimed_particles_ = whole(words_[3], 0, limit());
      has_ended_.assign(claimed_particles_ + 1, false);
      is_declared_.assign(claimed_vertices_ + 1, false);
    } else if (kind == "P") {
      require_numbers(1, 9);
      whole(words_[1], particles_ + 1, particles_ + 1);
      check_parent3(whole(words_[2], -claimed_vertices_, particles_));
      count_particle(words_[3], words_[9]);
    } else if (kind == "V") {
      check_vertex3();
    } else if (kind == "W") {
      require_numbers(1, 1);
      weights_.read_values(input_, words_, 1);
      return false;
    } else if (kind == "A" && words_.size() > 3 && words_[2] == "GenCrossSection") {
      if (words_[1] == "0") weights_.read_cross_section(input_, words_, 3);
      return false;
    } else if (kind == "A" && words_.size() > 3 && words_[2] == "GenPdfInfo") {
      if (words_[1] == "0") read_pdf_information(3);
      return false;
    } else if (kind == "A") {
      // By whole names: a long one overruns a buffer in HepMC3 3.1.
      constexpr std::array used{"lbt_format",         "lbt_sample", "lbt_origin", "lbt_weight",
                                "lbt_formation_time", "lbt_vertex", "GenHeavyIon"};
      if (words_.size() < 4 || std::count(used.begin(), used.end(), words_[2]) == 0) return false;
      whole(words_[1], 0, claimed_particles_);
      if (words_[2] != "lbt_origin" && words_[2] != "GenHeavyIon") require_numbers(3, 1);
    } else {
      return false;
    }
    return true;
  }

  /// A parent is a vertex, or a particle whose end is then a vertex with no line of its own.
  void check_parent3(std::int64_t parent) {
    if (particles_ == claimed_particles_) {
      input_.reject_at(event_line_, "the event should have ", claimed_particles_,
                       " particles, but has more");
    }
    if (parent < 0 && !is_declared_[-parent]) awaited_.push_back(-parent);
    if (parent > 0 && !has_ended_[parent]) {
      has_ended_[parent] = true;
      ++vertices_;
    }
  }

  /// V id status [incoming,…] @ x y z t
  void check_vertex3() {
    if (words_.size() < 4 || !words_[3].starts_with('[') || !words_[3].ends_with(']') ||
        (words_.size() > 4 && words_[4] != "@")) {
      input_.reject("a vertex line needs 'V id status [particles]', and may add '@ x y z t'");
    }
    if (words_.size() > 4) require_numbers(5, 4);
    const std::int64_t id = -whole(words_[1], -claimed_vertices_, -1);
    if (is_declared_[id]) input_.reject("there is already a vertex ", -id);
    is_declared_[id] = true;
    split(words_[3].substr(1, words_[3].size() - 2), ',', incoming_);
    for (const std::string_view word : incoming_) {
      const std::int64_t particle = whole(word, 1, claimed_particles_);
      if (has_ended_[particle]) input_.reject("particle ", particle, " ends in two vertices");
      has_ended_[particle] = true;
    }
    ++vertices_;
  }

  static constexpr std::int64_t int_max = 2147483647;

  TextInput& input_;
  HepMCWeights& weights_;
  bool is_version2_;
  std::size_t max_particles_;
  std::size_t event_line_;
  std::int64_t claimed_particles_ = 0;
  std::int64_t claimed_vertices_ = 0;
  std::int64_t particles_ = 0;
  std::int64_t promised_ = 0;  // particles, by the vertices of HepMC2
  std::int64_t vertices_ = 0;
  std::int64_t finals_ = 0;
  std::optional<IncomingPartons> incoming_partons_;
  std::vector<bool> has_ended_;    // by the particle's id
  std::vector<bool> is_declared_;  // by minus the vertex's id
  std::vector<std::int64_t> awaited_;
  std::unordered_set<std::int64_t> barcodes_;  // doubled, and odd for a vertex
  Fields words_;
  Fields incoming_;
};

}  // namespace lbt::detail
