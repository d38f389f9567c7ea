#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>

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

  /// The cross section stands in the last line. Reading that first lets every event carry it.
  static CrossSection look_ahead(const std::filesystem::path& path) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (error) return {};  // a pipe: only the last event will carry it
    std::unique_ptr<std::istream> stream = open_input(path);
    stream->seekg(static_cast<std::streamoff>(size > 1024 ? size - 1024 : 0));
    CrossSection found;
    try {
      Fields words;
      for (TextInput tail{std::move(stream), path.string()}; !tail.at_end(); tail.advance()) {
        split(tail.line(), ' ', words);
        found = closing_line(tail, words).value_or(found);
      }
    } catch (const FileError&) {
      // It is reported with the right line number when the reading gets there.
    }
    return found;
  }

  JetscapeSource(TextInput input, const ReadOptions& options, CrossSection cross_section)
      : input_{std::move(input)},
        max_particles_{options.max_particles},
        cross_section_{cross_section} {}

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
    const auto [count, vertex] = read_event_line(record);
    for (input_.advance(); !input_.at_end() && !input_.is_comment(); input_.advance()) {
      add_row(record, vertex);
    }
    if (record.partons.size() < count && !input_.at_end()) {
      warn(input_, "some events have fewer particles than they claim, as with statusToSkip");
    } else if (record.partons.size() != count) {
      input_.reject("event ", record.number, " should have ", count, " particles, but has ",
                    record.partons.size());
    }
    ++events_;
    skip_to_event();
    record.cross_section = cross_section_;
    return true;
  }

 private:
  static std::optional<std::string_view> after(const Fields& words, std::string_view key) {
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
      if (lower_case(words[i]) == key) return words[i + 1];
    }
    return std::nullopt;
  }

  static std::optional<CrossSection> closing_line(TextInput& input, const Fields& words) {
    const auto value = after(words, "sigmagen");
    if (!value) return std::nullopt;
    const auto error = after(words, "sigmaerr");
    if (!error) input.reject("sigmaGen has no sigmaErr: the file is cut off");
    return CrossSection{picobarn_per_millibarn * input.number(*value, "sigmaGen"),
                        picobarn_per_millibarn * input.number(*error, "sigmaErr")};
  }

  [[noreturn]] void reject_unclosed() const {
    input_.reject("the closing line with sigmaGen is missing: the file is cut off");
  }

  void skip_to_event() {
    for (; !input_.at_end(); input_.advance()) {
      if (!input_.is_comment()) input_.reject("a particle stands outside any event");
      split(input_.line(), ' ', words_);
      const std::string lower = lower_case(input_.line());
      if (lower.find("jetscape_final_state") != std::string::npos) {
        if (std::exchange(awaits_closing_line_, true)) reject_unclosed();
      } else if (const std::optional<CrossSection> closing = closing_line(input_, words_)) {
        if (cross_section_.value == 0) cross_section_ = *closing;
        if (cross_section_.value != closing->value) {
          warn(input_, "it has several cross sections, and all events carry one of them");
        }
        awaits_closing_line_ = false;
      } else if (words_.size() > 1 && (lower_case(words_[1]) == "event" || recognises(lower))) {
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
    const bool hole = input_.integer(words_[2], "the status") == -1;
    const Parton parton{
        .flavour = read_flavour(input_, words_[1]),
        .origin = hole ? Origin::negative : Origin::jet,
        .momentum = {input_.number(words_[3], "E"), input_.number(words_[4], "px"),
                     input_.number(words_[5], "py"), input_.number(words_[6], "pz")},
        .position = vertex,
        .weight = hole ? -1.0 : 1.0};
    add_particle(record, parton, input_, max_particles_);
  }

  TextInput input_;
  std::size_t max_particles_;
  CrossSection cross_section_;
  std::size_t events_ = 0;
  bool awaits_closing_line_ = false;
  Fields words_;
};

}  // namespace lbt::detail
