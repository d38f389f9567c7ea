#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include <lbt/core/parton.hpp>
#include <lbt/io/detail/hepmc/selection.hpp>
#include <lbt/io/event_source.hpp>

// What each generator means by its HepMC.

namespace lbt::detail {

inline constexpr double fm_per_mm = 1e12;

enum class Generator : std::uint8_t { standard, jetscape, jewel, lbt };

/// JEWEL gives its scattering centres this status, and we our negative partons.
inline constexpr int negative_status = 3;

inline Generator recognise_generator(const History& history) {
  const auto has = [&](auto is_such) {
    return std::any_of(history.particles.begin(), history.particles.end(), is_such);
  };
  using Particle = const History::Particle&;
  const auto is_final_parton = [](Particle p, int status) {
    return is_parton(p.flavour) && p.status == status && !p.to;
  };
  // JEWEL gives its recoils the status of beams, and has a π⁰ of about 1 keV for each centre.
  const auto is_like_beam = [&](Particle p) {
    return is_final_parton(p, beam_status) && !history.source_of(p).in.empty();
  };
  const auto is_dummy = [](Particle p) { return p.flavour.pdg == 111 && p.momentum.e() < 0.01; };
  if (has(is_like_beam) ||
      (has(is_dummy) && has([&](Particle p) { return is_final_parton(p, negative_status); }))) {
    return Generator::jewel;
  }
  // JETSCAPE has no beams. A parton has the status 12 in a shower, and 11 if hadrons follow.
  const auto is_in_shower = [&](Particle p) {
    return (is_parton(p.flavour) && p.status == 12) || is_final_parton(p, 11);
  };
  return has(is_in_shower) && !has([](Particle p) { return p.status == beam_status; })
             ? Generator::jetscape
             : Generator::standard;
}

/// Whether a particle without children belongs to the final state.
inline bool is_final(Generator generator, const History::Particle& particle) {
  switch (generator) {
    case Generator::jewel:
      return particle.status == 1 ||
             (is_parton(particle.flavour) &&
              (particle.status == beam_status || particle.status == negative_status));
    case Generator::lbt:
      return particle.status == 1 || particle.status == negative_status;
    default:
      return particle.status == 1;
  }
}

/// JETSCAPE's own status stands on the parent of a final parton: −1 for a hole.
inline int jetscape_status(const History& history, const History::Particle& particle) {
  const History::Particle* parent = history.only_parent(particle);
  return particle.status < 0 || parent == nullptr ? particle.status : parent->status;
}

/// Particles that are there only for the generator's own bookkeeping.
inline bool is_left_out(Generator generator, const History& history, std::size_t i) {
  const History::Particle& particle = history.particles[i];
  if (is_blank(particle.flavour, particle.momentum)) return true;
  if (generator == Generator::jewel) {
    return particle.flavour.pdg == 111 && particle.momentum.e() < 0.01;
  }
  if (generator != Generator::jetscape) return false;
  // The end of a shower that never split is written twice, each time with the whole momentum.
  const std::vector<std::size_t>& twins = history.source_of(particle).out;
  const History::Particle* parent = history.only_parent(particle);
  const bool is_second_copy = parent != nullptr && twins.size() == 2 && twins[1] == i &&
                              parent->momentum == particle.momentum &&
                              history.particles[twins[0]].momentum == particle.momentum;
  return is_second_copy || jetscape_status(history, particle) <= -10;
}

/// A scattering centre is timelike, to JEWEL's six digits, and what it took from the jet is not.
inline bool is_momentum_transfer(const History::Particle& particle) {
  const FourVector& p = particle.momentum;
  return particle.status == negative_status && dot(p, p) < -1e-3 * p.e() * p.e();
}

inline bool is_negative(Generator generator, const History& history,
                        const History::Particle& particle) {
  return generator == Generator::jewel || generator == Generator::lbt
             ? particle.status == negative_status
             : jetscape_status(history, particle) == -1;
}

inline bool is_recoil(Generator generator, const History& history,
                      const History::Particle& particle) {
  if (generator == Generator::jewel) return particle.status == beam_status;
  const History::Particle* parent = history.only_parent(particle);
  return generator == Generator::jetscape && parent != nullptr && parent->status == 1;
}

/// What positions count from, in the file's unit. A primary vertex within 1000 fm is a place in the
/// collision. One further out is the collision's place in a detector.
inline FourVector origin_of_positions(Generator generator, const History& history) {
  if (generator == Generator::lbt || generator == Generator::jetscape) return {};
  const FourVector vertex = primary_vertex(history);
  const double reach = std::max(std::abs(vertex.t()), vertex.spatial().norm());
  return fm_per_mm * reach > 1000 ? vertex : FourVector{};
}

/// JETSCAPE's lengths are in fm, though labelled mm. It writes when a parton forms, but not where.
inline void place(Generator generator, const FourVector& vertex, Parton& parton) {
  const FourVector x = generator == Generator::jetscape ? vertex : fm_per_mm * vertex;
  if (generator != Generator::jetscape || is_off_centre(x)) parton.position = x;
  parton.formation_time = x.t();
}

}  // namespace lbt::detail
