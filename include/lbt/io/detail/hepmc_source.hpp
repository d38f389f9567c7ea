#pragma once

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <HepMC3/ReaderAscii.h>
#include <HepMC3/ReaderAsciiHepMC2.h>

#include <algorithm>
#include <optional>
#include <sstream>
#include <string>
#include <utility>

#include <lbt/io/detail/hepmc_framing.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt::detail {

inline constexpr double fm_per_mm = 1e12;
inline constexpr int negative_status = 3;  // as JEWEL marks its scattering centres

/// The final particles of HepMC events, from generators in general, from JETSCAPE and from us.
class HepMCSource final : public EventSource {
 public:
  HepMCSource(TextInput input, const ReadOptions& options)
      : framing_{std::move(input), options.max_particles}, status_{options.status} {}

  bool read(EventRecord& record) override {
    if (!framing_.read(text_)) return false;
    HepMC3::GenEvent event;
    parse(event);
    event.set_units(HepMC3::Units::GEV, HepMC3::Units::MM);
    record.number = event.event_number();
    if (!event.weights().empty()) record.weight = event.weights().front();
    std::istringstream{event.attribute_as_string("GenCrossSection")} >>
        record.cross_section.value >> record.cross_section.error;
    select(event, record.partons);
    return true;
  }

 private:
  using Particle = HepMC3::ConstGenParticlePtr;

  template <Printable... Parts>
  [[noreturn]] void reject(const Parts&... parts) const {
    framing_.input().reject_at(framing_.event_line(), parts...);
  }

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
    if (!parsed) {
      reject(
          "the HepMC3 library refuses the event: its particles and vertices do not fit together");
    }
  }

  static bool is_parton(const Particle& particle) { return is_light_parton({particle->pid()}, 6); }
  static bool is_final(const Particle& particle) {
    return !particle->end_vertex() || particle->end_vertex()->particles_out().empty();
  }

  /// Diquarks, whose code has a zero before its last digit, are none.
  static bool is_hadron(const Parton& parton) {
    return std::abs(parton.flavour.pdg) > 100 && parton.flavour.pdg / 10 % 10 != 0;
  }

  /// JETSCAPE writes no beams, and gives partons the status 12 inside a shower, and 11 at its end
  /// when hadrons follow.
  static bool is_jetscape(const std::vector<Particle>& particles) {
    const auto marked = [](const Particle& p) {
      return is_parton(p) && (p->status() == 12 || (p->status() == 11 && is_final(p)));
    };
    return std::any_of(particles.begin(), particles.end(), marked) &&
           std::none_of(particles.begin(), particles.end(),
                        [](const Particle& p) { return p->status() == 4; });
  }

  /// JETSCAPE writes the end of a shower that never split twice, each with the full momentum.
  static bool is_second_copy(const Particle& particle) {
    const HepMC3::ConstGenVertexPtr vertex = particle->production_vertex();
    return vertex && vertex->particles_in().size() == 1 && vertex->particles_out().size() == 2 &&
           vertex->particles_out()[1] == particle &&
           vertex->particles_out()[0]->momentum() == particle->momentum() &&
           vertex->particles_in()[0]->momentum() == particle->momentum();
  }

  static bool is_hole(const Particle& particle) {
    const HepMC3::ConstGenVertexPtr vertex = particle->production_vertex();
    return particle->status() == -1 || (vertex && vertex->particles_in().size() == 1 &&
                                        vertex->particles_in()[0]->status() == -1);
  }

  /// A vertex with no position has that of its first parent. The library's own search for it would
  /// never end in an event whose vertices form a loop.
  static HepMC3::FourVector position_of(Particle particle, const HepMC3::GenEvent& event) {
    for (std::size_t step = 0; step < event.vertices().size(); ++step) {
      const HepMC3::ConstGenVertexPtr vertex = particle->production_vertex();
      if (vertex && vertex->has_set_position()) return vertex->data().position;
      if (!vertex || vertex->particles_in().empty()) break;
      particle = vertex->particles_in().front();
    }
    return event.event_pos();
  }

  void select(const HepMC3::GenEvent& event, Event& partons) const {
    const std::vector<Particle>& particles = event.particles();
    const bool jetscape = is_jetscape(particles);
    const bool hadrons_follow =
        jetscape && std::any_of(particles.begin(), particles.end(),
                                [](const Particle& p) { return p->status() == 11; });
    const int status = status_.value_or(hadrons_follow ? 11 : 1);
    const bool ours = !event.attribute_as_string("lbt_format").empty();

    for (const Particle& particle : particles) {
      const bool wanted = particle->status() == status ||
                          (ours && status == 1 && particle->status() == negative_status);
      if (!wanted || ((!status_ || jetscape) && !is_final(particle) && particle->status() != 12)) {
        continue;
      }
      if (jetscape && is_second_copy(particle)) continue;

      const HepMC3::FourVector& p = particle->momentum();
      const HepMC3::FourVector x = position_of(particle, event);
      Parton parton{
          .flavour = {particle->pid()},
          .momentum = {p.e(), p.px(), p.py(), p.pz()},
          .position = (jetscape ? 1 : fm_per_mm) * FourVector{x.t(), x.x(), x.y(), x.z()}};
      if (ours ? particle->status() == negative_status : is_hole(particle)) {
        parton.weight = -1;
        parton.origin = Origin::negative;
      }
      if (ours) read_attributes(event, particle->id(), parton);
      const std::string fault = fault_in(parton);
      if (!fault.empty()) reject("in particle ", particle->id(), " of the event, ", fault);
      partons.push_back(parton);
    }

    if (ours || std::any_of(partons.begin(), partons.end(), [](const Parton& parton) {
          return is_light_parton(parton.flavour, 6);
        })) {
      return;
    }
    if (std::any_of(partons.begin(), partons.end(), is_hadron)) {
      reject("the event is hadronised, and has no final partons of status ", status,
             ": generate it without hadronisation, or choose the partons with --status");
    }
    if (partons.empty()) reject("the event has no final particles of status ", status);
  }

  static void read_attributes(const HepMC3::GenEvent& event, int id, Parton& parton) {
    const std::string origin = event.attribute_as_string("lbt_origin", id);
    for (const Origin known : origins) {
      if (origin == name(known)) parton.origin = known;
    }
    parton.weight =
        parse_number(event.attribute_as_string("lbt_weight", id)).value_or(parton.weight);
    parton.formation_time =
        parse_number(event.attribute_as_string("lbt_formation_time", id)).value_or(0);
  }

  HepMCFraming framing_;
  std::optional<int> status_;
  std::string text_;
};

}  // namespace lbt::detail
