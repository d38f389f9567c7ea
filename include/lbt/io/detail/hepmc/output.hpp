#pragma once

#include <HepMC3/Version.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <lbt/io/detail/hepmc/generators.hpp>
#include <lbt/io/detail/hepmc/output_weights.hpp>
#include <lbt/io/detail/hepmc/site.hpp>
#include <lbt/io/event_writer.hpp>

// HepMC3's text, written directly: building the library's event first takes six times as long.

namespace lbt::detail {

/// 1 had no beams, and a tree of its own for each parton. 2 had one weight and one sample. 3 had
/// no nuclei.
inline constexpr int hepmc_output_version = 4;

/// An event needs beams to be connected. Where none are known we claim none: 90 is the code that
/// generators use for "the system".
inline constexpr Beam unknown_beam{{90}, {}};

/// "pdg px py pz E m "
inline void append_particle(std::string& text, Flavour flavour, const FourVector& p) {
  append(text, flavour.pdg, ' ');
  for (const double component : {p.px(), p.py(), p.pz(), p.e()}) append(text, component, ' ');
  const double mass2 = dot(p, p);
  const bool is_rounding = std::abs(mass2) <= 1e-15 * p.e() * p.e();
  append(text, is_rounding ? 0 : std::copysign(std::sqrt(std::abs(mass2)), mass2), ' ');
}

/// Analyses call a particle prompt unless a decayed hadron is among its ancestors. We do not keep
/// the decays, so one hadron stands in for all: f₀(500), or B₀* where they were bottom
/// hadrons. No analysis counts either.
inline constexpr std::array stand_ins{Flavour{9000221}, Flavour{10511}};

inline std::optional<std::size_t> stand_in_for(const Parton& particle) {
  if (particle.origin == Origin::bottom_decay) return 1;
  if (is_fragment(particle.origin) && !is_hadron(particle.flavour)) return 0;
  return std::nullopt;
}

/// The particles and vertices of one event: the beams, the stand-ins, and the final state.
class HepMCTree {
 public:
  HepMCTree(const EventRecord& record, bool with_positions)
      : record_{&record}, with_positions_{with_positions} {
    for (const Parton& parton : record.partons) {
      if (needs_vertex(parton)) ++copies_;
      if (const std::optional<std::size_t> kind = stand_in_for(parton)) {
        std::optional<FourVector>& sum = decayed_[*kind];
        if (!sum) ++stand_ins_;
        sum = sum.value_or(FourVector{}) + parton.momentum;
      }
    }
  }

  std::int64_t vertices() const { return 1 + stand_ins_ + copies_; }
  std::int64_t particles() const { return 1 + vertices() + std::ssize(record_->partons); }

  void append_attributes(std::string& text) const {
    std::int64_t id = 2 + stand_ins_;
    const auto start = [&](std::string_view key) {
      text += "A ";
      append(text, id, ' ');
      text += key;
    };
    for (const Parton& parton : record_->partons) {
      id += needs_vertex(parton) ? 2 : 1;
      start("lbt_origin ");
      text.append(name(parton.origin)).push_back('\n');
      if (std::abs(parton.weight) != 1) {
        start("lbt_weight ");
        append(text, parton.weight, '\n');
      }
      if (parton.formation_time != 0) {
        start("lbt_formation_time ");
        append(text, parton.formation_time, '\n');
      }
    }
  }

  void append_particles(std::string& text) const {
    std::int64_t id = 0;
    std::int64_t vertex = -1;
    const auto start = [&](std::int64_t from) {
      text += "P ";
      append(text, ++id, ' ');
      append(text, from, ' ');
    };
    const auto end_in_vertex = [&](int status) {
      append(text, status, '\n');
      text += "V ";
      append(text, --vertex, ' ');
      text += "0 [";
      append(text, id, ']');
    };
    for (const Beam& beam : record_->beams.value_or(std::array{unknown_beam, unknown_beam})) {
      start(0);
      append_particle(text, beam.flavour, beam.momentum);
      append(text, beam_status, '\n');
    }
    text += "V -1 0 [1,2]\n";

    std::array<std::int64_t, stand_ins.size()> decays{};
    for (std::size_t kind = 0; kind < stand_ins.size(); ++kind) {
      const std::optional<FourVector>& sum = decayed_[kind];
      if (!sum) continue;
      start(-1);
      append_particle(text, stand_ins[kind], *sum);
      end_in_vertex(decayed_status);
      text += '\n';
      decays[kind] = vertex;
    }

    for (const Parton& parton : record_->partons) {
      const std::optional<std::size_t> kind = stand_in_for(parton);
      start(kind ? decays[*kind] : -1);
      const std::size_t begin = text.size();
      append_particle(text, parton.flavour, parton.momentum);
      if (needs_vertex(parton)) {
        const std::size_t length = text.size() - begin;
        end_in_vertex(copy_status);
        text += " @ ";
        const FourVector x = 1 / fm_per_mm * parton.position;
        for (const double component : {x.x(), x.y(), x.z()}) append(text, component, ' ');
        append(text, x.t(), '\n');
        start(vertex);
        text.append(text, begin, length);
      }
      append(text, parton.weight < 0 ? negative_status : 1, '\n');
    }
  }

 private:
  static constexpr int decayed_status = 2;
  static constexpr int copy_status = 11;  // the first that the standard leaves to generators

  /// A particle has no position. So a parton away from the origin comes from a vertex of its own,
  /// whose parent is a copy of it.
  bool needs_vertex(const Parton& parton) const {
    return with_positions_ && parton.position != FourVector{};
  }

  const EventRecord* record_;
  bool with_positions_;
  std::int64_t copies_ = 0;
  std::int64_t stand_ins_ = 0;
  std::array<std::optional<FourVector>, stand_ins.size()> decayed_{};  // the children's momentum
};

/// We do not keep the densities' values and their set, which are written as 0.
inline void append_pdf_information(std::string& text, const IncomingPartons& partons) {
  if (!is_possible(partons)) fail("the incoming partons need a flavour, 0 < x <= 1 and a scale");
  text += "A 0 GenPdfInfo ";
  for (const Flavour flavour : partons.flavours) append(text, flavour.pdg, ' ');
  for (const double number : {partons.x[0], partons.x[1], partons.scale}) append(text, number, ' ');
  text += "0 0 0 0\n";
}

inline std::string hepmc3_header(const WeightNames& names) {
  return "HepMC::Version " HEPMC3_VERSION "\nHepMC::Asciiv3-START_EVENT_LISTING\n" +
         weight_names_line(names);
}

inline void append_hepmc3(std::string& text, const EventRecord& record, const WeightNames& names,
                          bool with_positions) {
  require_valid(record);
  if (!std::in_range<int>(record.number)) {
    fail("HepMC3 event numbers end at ", std::numeric_limits<int>::max(), ", but this is ",
         record.number);
  }
  const HepMCTree tree{record, with_positions};
  text += "E ";
  append(text, record.number, ' ');
  append(text, tree.vertices(), ' ');
  append(text, tree.particles(), '\n');
  text += "U GEV MM\n";
  append_weights(text, record, names);
  if (record.incoming) append_pdf_information(text, *record.incoming);
  append_site(text, record.heavy_ion, record.vertex);
  text += "A 0 lbt_format ";
  append(text, hepmc_output_version, '\n');
  if (record.sample != 0) {
    text += "A 0 lbt_sample ";
    append(text, record.sample, '\n');
  }
  tree.append_attributes(text);
  tree.append_particles(text);
}

}  // namespace lbt::detail
