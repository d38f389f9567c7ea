#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <string_view>
#include <utility>

#include <lbt/io/detail/lhe/cross_section.hpp>
#include <lbt/io/detail/lhe/weights.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt::detail {

/// Les Houches event files (hep-ph/0609017). The particles of status 1 are the hard process's.
class LheSource final : public EventSource {
 public:
  LheSource(TextInput input, const ReadOptions& options)
      : input_{std::move(input)}, max_particles_{options.max_particles} {
    warn(input_, "a Les Houches file holds the hard partons only, with no shower");
  }

  bool read(EventRecord& record) override {
    if (!skip_to_event()) return false;
    next_row(6, "an event starts with 'particles process weight scale alpha_QED alpha_s'");
    const std::int64_t count = input_.integer(words_[0], "the number of particles");
    if (count < 0 || std::cmp_greater(count, max_particles_)) {
      input_.reject("the event claims ", count, " particles; the limit is ", max_particles_);
    }
    record.number = events_++;
    const double weight = input_.number(words_[2], "the weight");
    weights_.begin_event(weight);
    cross_section_.add_event(weight, is_in_group_ && std::exchange(group_has_events_, true));
    record.cross_section = cross_section_.estimate();
    record.sample = sample_;
    record.beams = beams_;
    for (std::int64_t i = 0; i < count; ++i) add_row(record);

    input_.advance();
    split(input_.line(), ' ', words_);
    if (words_.size() == particle_fields && parse_number(words_[0])) {
      input_.reject("the event has more than the ", count, " particles that it claims");
    }
    skip_past("</event", [&] { weights_.read_values(input_); });
    if (!weights_.fill(record)) warn(input_, "some further weights are no numbers, and count as 0");
    input_.advance();
    return true;
  }

 private:
  static constexpr std::size_t particle_fields = 13;

  bool is_tag(std::string_view start) const {
    return detail::is_tag(trimmed(input_.line()), start);
  }

  /// Moves to the line that holds `end`, and visits each up to it.
  template <std::invocable Visit>
  void skip_past(std::string_view end, const Visit& visit) {
    for (;; input_.advance()) {
      const bool is_last = input_.line().find(end) != std::string_view::npos;
      if (!is_last && (input_.at_end() || (end == "</event" && is_tag("<event")))) {
        input_.reject(shown(end), " is missing: the file is cut off");
      }
      visit();
      if (is_last) return;
    }
  }

  bool skip_to_event() {
    for (; !input_.at_end(); input_.advance()) {
      if (is_tag("<LesHouchesEvents")) {
        if (std::exchange(is_open_, true)) {
          input_.reject("a new file starts before </LesHouchesEvents>: a joined file was cut off");
        }
        weights_.begin_file();
      } else if (is_tag("<header") && input_.line().find("/>") == std::string_view::npos) {
        skip_past("</header", [&] { weights_.read_declarations(input_); });
      } else if (trimmed(input_.line()).starts_with("<!--")) {
        skip_past("-->", [] {});
      } else if (is_tag("<init")) {
        read_init();
      } else if (is_tag("<event")) {
        if (!is_open_ || !has_init_)
          input_.reject("an event comes before <init>, or after the end");
        return true;
      } else if (is_tag("<eventgroup") || is_tag("</eventgroup")) {
        is_in_group_ = is_tag("<eventgroup");
        group_has_events_ = false;
      } else if (is_tag("</event")) {
        input_.reject("</event> closes no <event>");
      } else if (input_.line().find("</LesHouchesEvents>") != std::string_view::npos) {
        is_open_ = false;
        if (cross_section_.contradicts_init()) {
          warn(input_,
               "the cross section is the mean weight, as IDWTUP asks, but <init> has another");
        }
      } else {
        weights_.read_declarations(input_);
      }
    }
    if (is_open_) input_.reject("</LesHouchesEvents> is missing: the file is cut off");
    if (events_ == 0) input_.reject("the file has no events");
    return false;
  }

  void next_row(std::size_t fields, std::string_view form) {
    do {
      input_.advance();
    } while (input_.is_comment());
    if (input_.at_end()) input_.reject("the file is cut off");
    split(input_.line(), ' ', words_);
    if (words_.size() != fields) input_.reject(form, ", but here is ", shown(input_.line()));
  }

  void read_init() {
    next_row(10, "<init> starts with a line of 10 numbers");
    beams_ = {beam(0, 1), beam(1, -1)};
    if (!is_known((*beams_)[0].flavour) || !is_known((*beams_)[1].flavour)) beams_.reset();
    const std::int64_t processes = input_.integer(words_[9], "the number of processes");
    cross_section_ = LheCrossSection{input_.integer(words_[8], "IDWTUP")};
    for (std::int64_t i = 0; i < processes; ++i) {
      next_row(4, "a process needs 'cross_section error maximum id'");
      cross_section_.add_process({read_estimate(input_, words_[0], "the cross section"),
                                  read_estimate(input_, words_[1], "its error")});
    }
    has_init_ = true;
    ++sample_;
  }

  /// The file gives only the energy.
  Beam beam(std::size_t side, double direction) {
    constexpr double proton_mass = 0.938272;
    const Flavour flavour = read_flavour(input_, words_[side]);
    const double energy = input_.number(words_[2 + side], "the beam's energy");
    const double mass = std::abs(flavour.pdg) == 2212 && energy > proton_mass ? proton_mass : 0;
    return {flavour, {energy, 0, 0, direction * std::sqrt(energy * energy - mass * mass)}};
  }

  void add_row(EventRecord& record) {
    next_row(particle_fields, "a particle needs 13 numbers");
    if (input_.integer(words_[1], "the status") != 1) return;
    const Parton parton{
        .flavour = read_flavour(input_, words_[0]),
        .momentum = {input_.number(words_[9], "E"), input_.number(words_[6], "px"),
                     input_.number(words_[7], "py"), input_.number(words_[8], "pz")}};
    add_particle(record, parton, input_, max_particles_);
  }

  TextInput input_;
  std::size_t max_particles_;
  bool is_open_ = false;
  bool has_init_ = false;
  std::int64_t events_ = 0;
  std::size_t sample_ = 0;
  bool is_in_group_ = false;
  bool group_has_events_ = false;
  LheCrossSection cross_section_;
  LheWeights weights_;
  std::optional<std::array<Beam, 2>> beams_;
  Fields words_;
};

}  // namespace lbt::detail
