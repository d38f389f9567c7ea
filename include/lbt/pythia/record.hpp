#pragma once

#include <Pythia8/Pythia.h>

#include <cstddef>
#include <optional>
#include <vector>

#include <lbt/core/parton.hpp>
#include <lbt/io/formation_times.hpp>

namespace lbt {
namespace detail {

inline FourVector momentum_of(const Pythia8::Particle& particle) {
  return {particle.e(), particle.px(), particle.py(), particle.pz()};
}

/// The first Z or W of the hardest process, after the recoils of the shower.
inline std::optional<Parton> hard_boson(const Pythia8::Event& record) {
  for (int i = 1; i < record.size(); ++i) {
    const Pythia8::Particle& particle = record[i];
    const bool is_of_hardest = particle.statusAbs() == 22 || particle.statusAbs() == 23;
    if (!is_of_hardest || (particle.idAbs() != 23 && particle.idAbs() != 24)) continue;
    return Parton{.flavour = {particle.id()},
                  .momentum = momentum_of(record[particle.iBotCopyId()])};
  }
  return std::nullopt;
}

}  // namespace detail

/// The final particles of a record, at the origin, with their formation times from the shower.
/// They are partons if Pythia ran with `HadronLevel:all = off`.
inline Event final_partons(const Pythia8::Event& record) {
  constexpr int made_by_final_state_shower = 51;
  std::vector<ShowerEntry> shower(record.size());
  for (int i = 1; i < record.size(); ++i) {
    const Pythia8::Particle& particle = record[i];
    const Pythia8::Particle& parent = record[particle.mother1()];
    shower[i] = {.momentum = detail::momentum_of(particle),
                 .parent = particle.mother1(),
                 .is_timelike = particle.statusAbs() == made_by_final_state_shower &&
                                (parent.isQuark() || parent.isGluon())};
  }
  const std::vector<double> times = shower_formation_times(shower);
  Event event;
  for (int i = 1; i < record.size(); ++i) {
    if (!record[i].isFinal()) continue;
    event.push_back(
        {.flavour = {record[i].id()}, .momentum = shower[i].momentum, .formation_time = times[i]});
  }
  return event;
}

}  // namespace lbt
