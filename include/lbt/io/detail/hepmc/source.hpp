#pragma once

#include <HepMC3/GenEvent.h>
#include <HepMC3/ReaderAscii.h>
#include <HepMC3/ReaderAsciiHepMC2.h>

#include <algorithm>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/detail/hepmc/framing.hpp>
#include <lbt/io/detail/hepmc/generators.hpp>
#include <lbt/io/detail/hepmc/output.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt::detail {

/// The final partons of HepMC events, and whatever else is final beside them.
class HepMCSource final : public EventSource {
 public:
  HepMCSource(TextInput input, const ReadOptions& options)
      : framing_{std::move(input), options.max_particles},
        status_{options.status},
        times_from_shower_{options.formation_times == FormationTimes::shower} {}

  bool read(EventRecord& record) override {
    if (!framing_.read(text_)) return false;
    HepMC3::GenEvent event;
    parse(event);
    event.set_units(HepMC3::Units::GEV, HepMC3::Units::MM);
    record.number = event.event_number();
    if (!framing_.weights().fill(record)) {
      note("the weights and their names differ in number, so the weights are numbered from 0");
    }
    // A run of ours may write several samples into one listing.
    const std::pair place{framing_.listings(), event.attribute_as_string("lbt_sample")};
    if (std::exchange(place_, place) != place) ++sample_;
    record.sample = sample_;
    record.incoming = framing_.incoming_partons();

    const History history{event};
    record.beams = find_beams(history);
    if (record.beams && (*record.beams)[0].flavour == unknown_beam.flavour) record.beams.reset();
    const Generator generator = generator_of(event, history);
    convert(generator, event, history, record.partons);
    if (generator == Generator::lbt) read_site(event, record);
    record.has_vertex = record.vertex || has_vertex(generator, history, record.partons);
    return true;
  }

 private:
  template <Printable... Parts>
  [[noreturn]] void reject(const Parts&... parts) const {
    framing_.input().reject_at(framing_.event_line(), parts...);
  }

  void note(const std::string& message) { warn(framing_.input(), message); }

  void parse(HepMC3::GenEvent& event) const {
    // The library wants to see that something follows the event.
    std::istringstream stream{text_ + "E 0 0 0\n"};
    bool parsed = false;
    try {
      parsed = framing_.is_version2() ? HepMC3::ReaderAsciiHepMC2{stream}.read_event(event)
                                      : HepMC3::ReaderAscii{stream}.read_event(event);
    } catch (const std::exception& error) {
      reject("the HepMC3 library refuses the event: ", error.what());
    }
    // It drops what it cannot connect.
    const auto finals = std::count_if(event.particles().begin(), event.particles().end(),
                                      [](const auto& particle) { return particle->status() == 1; });
    if (!parsed || finals != framing_.final_particles()) {
      reject(
          "the HepMC3 library refuses the event: its particles and vertices do not fit together");
    }
  }

  Generator generator_of(const HepMC3::GenEvent& event, const History& history) const {
    const std::optional<double> format = parse_number(event.attribute_as_string("lbt_format"));
    if (format > hepmc_output_version) {
      reject("the event has lbt_format ", *format, ", and so needs a later release of lbt");
    }
    return format ? Generator::lbt : recognise_generator(history);
  }

  std::vector<bool> select(Generator generator, const History& history) {
    const std::vector<History::Particle>& particles = history.particles;
    std::vector<bool> taken(particles.size());
    const auto has = [&](bool (*is_kind)(Flavour)) {
      for (std::size_t i = 0; i < taken.size(); ++i) {
        // JEWEL's scattering centres stay partons also in a hadronised event.
        const bool is_centre =
            generator == Generator::jewel && !status_ && particles[i].status == negative_status;
        if (taken[i] && !is_centre && is_kind(particles[i].flavour)) return true;
      }
      return false;
    };
    const auto is_anything = [](Flavour) { return true; };

    if (status_ && !(generator == Generator::lbt && status_ == 1)) {
      taken = last_of_status(history, *status_);
      has_met_status_ = has_met_status_ || has(is_anything);
      if (!has_met_status_ && !particles.empty()) {
        reject("the event has no final particles of status ", *status_);
      }
    } else {
      if (generator == Generator::jetscape) taken = last_of_status(history, 11);
      if (has(is_anything)) return taken;
      for (std::size_t i = 0; i < taken.size(); ++i) {
        taken[i] = !particles[i].to && is_final(generator, particles[i]);
      }
    }
    if (generator == Generator::lbt) return taken;

    if (!has(is_anything)) note("some events have no final particles, and stay empty");
    if (has(is_parton) || !has(is_hadronic)) return taken;
    if (!status_) taken = before_hadronisation(history);
    if (!has(is_parton)) {
      reject("the event is hadronised, and has no final partons of status ", status_.value_or(1),
             ": generate it without hadronisation, or choose the partons with --status");
    }
    note("the events are hadronised, so their last partons are taken in place of the hadrons");
    return taken;
  }

  std::vector<double> shower_times(const History& history) {
    const std::vector<ShowerEntry> shower = shower_of(history);
    const auto has_51 = [](const History::Particle& particle) { return particle.status == 51; };
    if (std::any_of(history.particles.begin(), history.particles.end(), has_51)) {
      branchings_ += count_shower_branchings(shower);
      antennae_ += count_antennae(history);
    }
    warn_while(branchings_ <= antennae_, framing_.input(),
               "no branching of Pythia's simple shower (one parton into two of status 51) was "
               "found, or most are 2 -> 3, as in Vincia: formation times are zero, or too short");
    return shower_formation_times(shower);
  }

  bool has_vertex(Generator generator, const History& history, const Event& partons) {
    if (generator == Generator::lbt || generator == Generator::jetscape) return has_places(partons);
    const FourVector origin = origin_of_positions(generator, history);
    if (is_off_centre(primary_vertex(history) - origin) ||
        is_off_centre(first_collision(history).value_or(origin) - origin)) {
      return true;
    }
    const auto is_at_centre = [](const Parton& parton) {
      return is_parton(parton.flavour) && !is_off_centre(parton.position);
    };
    const auto is_placed = [](const Parton& parton) { return is_parton(parton.flavour); };
    if (std::any_of(partons.begin(), partons.end(), is_at_centre) ||
        std::none_of(partons.begin(), partons.end(), is_placed)) {
      return false;
    }
    note(
        "the collision is at the origin, but all its partons are elsewhere, and their positions "
        "are taken as places in the medium");
    return true;
  }

  void convert(Generator generator, const HepMC3::GenEvent& event, const History& history,
               Event& partons) {
    const std::vector<bool> taken = select(generator, history);
    const std::vector<double> times =
        times_from_shower_ ? shower_times(history) : std::vector<double>{};
    const FourVector origin = origin_of_positions(generator, history);

    for (std::size_t i = 0; i < taken.size(); ++i) {
      if (!taken[i] || is_left_out(generator, history, i)) continue;
      const History::Particle& particle = history.particles[i];
      Parton parton{.flavour = particle.flavour, .momentum = particle.momentum};
      place(generator, history.source_of(particle).position.value_or(origin) - origin, parton);
      if (is_negative(generator, history, particle)) {
        parton.weight = -1;
        parton.origin = Origin::negative;
      } else if (is_recoil(generator, history, particle)) {
        parton.origin = Origin::recoil;
      }
      if (generator == Generator::lbt) read_attributes(event, static_cast<int>(i + 1), parton);
      if (times_from_shower_) parton.formation_time = parton.position.t() + times[i];

      if (generator == Generator::jewel && is_momentum_transfer(particle)) {
        reject("particle ", i + 1,
               " of the event is a momentum transfer, which JEWEL writes with "
               "status 3 for RECMODE 2 and 3: use RECMODE 0 or 1, or --status 1 to leave them out");
      }
      const std::string fault = fault_in(parton);
      if (!fault.empty()) reject("in particle ", i + 1, " of the event, ", fault);
      if (generator != Generator::lbt && is_parton(parton.flavour) && parton.position.t() > 1e6) {
        note("some partons start over 1e6 fm after the primary vertex, and so meet no medium");
      }
      partons.push_back(parton);
    }
  }

  /// Only from our own files, as generators do not agree on what GenHeavyIon's fields hold.
  void read_site(const HepMC3::GenEvent& event, EventRecord& record) const {
    if (const std::string text = event.attribute_as_string("GenHeavyIon"); !text.empty()) {
      record.heavy_ion = parse_heavy_ion(text);
      if (!record.heavy_ion) reject("GenHeavyIon needs 14 numbers, but is ", shown(text));
    }
    if (const std::string text = event.attribute_as_string("lbt_vertex"); !text.empty()) {
      const std::vector<double> x = numbers_in(text);
      if (x.size() != 3) reject("lbt_vertex needs 3 numbers, but is ", shown(text));
      record.vertex = {0, x[0], x[1], x[2]};
    }
  }

  static void read_attributes(const HepMC3::GenEvent& event, int id, Parton& parton) {
    const std::string origin = event.attribute_as_string("lbt_origin", id);
    for (const Origin known : all_origins) {
      if (origin == name(known)) parton.origin = known;
    }
    parton.weight =
        parse_number(event.attribute_as_string("lbt_weight", id)).value_or(parton.weight);
    parton.formation_time =
        parse_number(event.attribute_as_string("lbt_formation_time", id)).value_or(0);
  }

  HepMCFraming framing_;
  std::optional<int> status_;
  bool times_from_shower_;
  bool has_met_status_ = false;
  std::size_t branchings_ = 0;
  std::size_t antennae_ = 0;
  std::pair<std::size_t, std::string> place_;  // the last event's listing and lbt_sample
  std::size_t sample_ = 0;
  std::string text_;
};

}  // namespace lbt::detail
