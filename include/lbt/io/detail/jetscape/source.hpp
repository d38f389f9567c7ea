#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/detail/table/status.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt::detail {

inline constexpr double picobarn_per_millibarn = 1e9;

/// JETSCAPE's final-state files: a `#` line for each event, then `index pid status E px py pz …`.
class JetscapeSource final : public EventSource {
 public:
  static bool recognises(std::string_view first_line) {
    const std::string lower = lower_case(trimmed(first_line));
    if (!lower.starts_with('#')) return false;
    const auto has = [&](std::string_view word) { return lower.find(word) != std::string::npos; };
    return has("jetscape_final_state") ||
           (has("event") && (has("pstat-") || has("n_partons") || has("n_hadrons")));
  }

  /// `path` is empty for a stream.
  JetscapeSource(TextInput input, const ReadOptions& options, const std::filesystem::path& path)
      : input_{std::move(input)}, max_particles_{options.max_particles} {
    if (std::error_code error; std::filesystem::is_regular_file(path, error)) scout_.emplace(path);
  }

  bool read(EventRecord& record) override {
    skip_to_event();
    if (input_.at_end()) {
      if (events_ == 0) input_.reject("the file has no events");
      // One event may have been cut out by hand, and its own count vouches for it.
      if (awaits_closing_line_ && events_ > 1) reject_unclosed();
      if (awaits_closing_line_) {
        warn(input_, "it ends after one event, with no closing line: is it cut off?");
      }
      return false;
    }
    if (std::exchange(is_between_samples_, false)) {
      ++sample_;
      cross_section_ = look_ahead();
    }
    const auto [count, vertex] = read_event_line(record);
    std::size_t rows = 0;
    statuses_.clear();
    for (input_.advance(); !input_.at_end() && !input_.is_comment(); input_.advance(), ++rows) {
      add_row(record, vertex);
    }
    if (rows < count && !input_.at_end()) {
      warn(input_, "some events have fewer particles than they claim, as with statusToSkip");
    } else if (rows != count) {
      input_.reject("event ", record.number, " should have ", count, " particles, but has ", rows);
    }
    mark_jetscape_recoils(record.partons, statuses_);
    ++events_;
    skip_to_event();
    record.cross_section = cross_section_;
    record.sample = sample_;
    record.has_vertex = is_off_centre(vertex);
    return true;
  }

 private:
  static std::optional<std::string_view> after(const Fields& words, std::string_view key) {
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
      if (equals_in_lower_case(words[i], key)) return words[i + 1];
    }
    return std::nullopt;
  }

  static std::optional<CrossSection> closing_line(TextInput& input, const Fields& words) {
    const auto value = after(words, "sigmagen");
    if (!value || after(words, "event")) return std::nullopt;  // X-SCAPE has one in each event
    const auto error = after(words, "sigmaerr");
    if (!error) input.reject("sigmaGen has no sigmaErr: the file is cut off");
    return CrossSection{picobarn_per_millibarn * read_estimate(input, *value, "sigmaGen"),
                        picobarn_per_millibarn * read_estimate(input, *error, "sigmaErr")};
  }

  static bool is_file_header(std::string_view line) {
    return lower_case(line).find("jetscape_final_state") != std::string::npos;
  }

  /// A sample's cross section stands in its last line. Reading that first lets every event carry
  /// it. From a pipe, only the last event does.
  CrossSection look_ahead() {
    if (!scout_) return {};
    try {
      Fields words;
      for (TextInput& scout = *scout_; !scout.at_end(); scout.advance()) {
        if (scout.line_number() <= input_.line_number() || !scout.is_comment()) continue;
        if (is_file_header(scout.line())) break;
        split(scout.line(), ' ', words);
        if (const std::optional<CrossSection> closing = closing_line(scout, words)) return *closing;
      }
    } catch (const FileError&) {
      scout_.reset();  // the fault is reported when the reading gets there
    }
    return {};
  }

  [[noreturn]] void reject_unclosed() const {
    input_.reject("the closing line with sigmaGen is missing: the file is cut off");
  }

  void skip_to_event() {
    for (; !input_.at_end(); input_.advance()) {
      if (!input_.is_comment()) input_.reject("a particle stands outside any event");
      split(input_.line(), ' ', words_);
      if (is_file_header(input_.line())) {
        if (std::exchange(awaits_closing_line_, true)) reject_unclosed();
        is_between_samples_ = true;
      } else if (const std::optional<CrossSection> closing = closing_line(input_, words_)) {
        if (!std::exchange(is_between_samples_, true)) cross_section_ = *closing;
        awaits_closing_line_ = false;
      } else if (words_.size() > 1 &&
                 (lower_case(words_[1]) == "event" || recognises(input_.line()))) {
        return;
      }
    }
  }

  /// Returns the number of particles, and where they start.
  std::pair<std::size_t, FourVector> read_event_line(EventRecord& record) {
    std::optional<std::string_view> count = after(words_, "n_partons");
    if (!count) count = after(words_, "n_hadrons");
    if (const auto number = after(words_, "event")) {
      record.number = input_.integer(*number, "the event number");
    }
    for (std::size_t i = 0; !count && i + 1 < words_.size();
         ++i) {  // the oldest form: Event7ID <count>
      const std::string word = lower_case(words_[i]);
      if (!word.starts_with("event") || !word.ends_with("id")) continue;
      record.number = input_.integer(word.substr(5, word.size() - 7), "the event number");
      count = words_[i + 1];
    }
    if (!count) input_.reject("the event line gives no number of particles");
    const std::int64_t particles = input_.integer(*count, "the number of particles");
    if (particles < 0 || std::cmp_greater(particles, max_particles_)) {
      input_.reject("the event claims ", particles, " particles; the limit is ", max_particles_);
    }
    const auto number = [&](std::string_view key, double otherwise) {
      const auto field = after(words_, key);
      return field ? input_.number(*field, key) : otherwise;
    };
    record.weight = number("weight", 1);
    return {static_cast<std::size_t>(particles),
            {0, number("vertex_x", 0), number("vertex_y", 0), number("vertex_z", 0)}};
  }

  void add_row(EventRecord& record, const FourVector& vertex) {
    split(input_.line(), ' ', words_);
    if (words_.size() < 7) {
      input_.reject("a particle needs 'index pid status E px py pz', but has ", words_.size(),
                    " values");
    }
    const std::int64_t status = input_.integer(words_[2], "the status");
    const bool hole = status == -1;
    const Parton parton{
        .flavour = read_flavour(input_, words_[1]),
        .origin = hole ? Origin::negative : Origin::jet,
        .momentum = {input_.number(words_[3], "E"), input_.number(words_[4], "px"),
                     input_.number(words_[5], "py"), input_.number(words_[6], "pz")},
        .position = vertex,
        .weight = hole ? -1.0 : 1.0};
    add_particle(record, parton, input_, max_particles_);
    statuses_.resize(record.partons.size(), status);
  }

  TextInput input_;
  std::size_t max_particles_;
  std::optional<TextInput> scout_;  // the same file, further on
  CrossSection cross_section_;
  std::size_t sample_ = 0;
  bool is_between_samples_ = true;
  std::size_t events_ = 0;
  bool awaits_closing_line_ = false;
  Fields words_;
  std::vector<std::int64_t> statuses_;  // of this event's particles
};

}  // namespace lbt::detail
