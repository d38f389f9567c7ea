#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <optional>
#include <vector>

#include <lbt/io/detail/hepmc/history.hpp>
#include <lbt/io/event_record.hpp>
#include <lbt/io/formation_times.hpp>

// What can be told from an event's history, whichever generator wrote it.

namespace lbt::detail {

inline constexpr int beam_status = 4;

inline bool is_parton(Flavour flavour) {
  return is_light_parton(flavour, 6);
}

inline bool is_cluster(Flavour flavour) {
  return flavour.pdg == 81 || flavour.pdg == 91;
}

/// With the clusters and strings that lead to hadrons. Diquarks, whose code has a zero before its
/// last digit, are none; nor are new particles and diffractive states, from 10⁶ to below 9·10⁶ or
/// from 99·10⁵.
inline bool is_hadronic(Flavour flavour) {
  const int code = std::abs(flavour.pdg);
  if (is_cluster(flavour) || code == 92) return true;
  const bool is_exotic = (code >= 1'000'000 && code < 9'000'000) || code / 100'000 == 99;
  return code > 100 && code / 10 % 10 != 0 && !is_exotic;
}

/// Nucleons, nuclei and the pomeron, which may stand between a beam and its partons.
inline bool is_in_beam(Flavour flavour) {
  const int code = std::abs(flavour.pdg);
  return code == 2212 || code == 2112 || code == 990 || code > 1'000'000'000;
}

/// The particles of a status, but for those with a descendant of the same one.
inline std::vector<bool> last_of_status(const History& history, int status) {
  std::vector<bool> taken(history.particles.size());
  std::vector<bool> is_ancestor(history.particles.size());
  for (auto v = history.order.rbegin(); v != history.order.rend(); ++v) {
    bool leads_to_one = false;
    for (const std::size_t i : history.vertices[*v].out) {
      taken[i] = history.particles[i].status == status && !is_ancestor[i];
      leads_to_one = leads_to_one || taken[i] || is_ancestor[i];
    }
    for (const std::size_t i : history.vertices[*v].in) is_ancestor[i] = leads_to_one;
  }
  return taken;
}

/// Clusters are made of quarks, so each gluon is given a mass (0.95 GeV in Herwig) and split. That
/// is part of hadronisation. A gluon that splits in the shower is above its cutoff, and heavier.
inline bool splits_for_clusters(const History& history, const History::Vertex& vertex) {
  constexpr double heaviest = 1.5;  // GeV
  if (vertex.in.size() != 1 || vertex.out.size() != 2) return false;
  const auto enters_cluster = [&](std::size_t i) {
    const History::Particle& quark = history.particles[i];
    if (quark.flavour == gluon || !quark.to) return false;
    const std::vector<std::size_t>& made = history.vertices[*quark.to].out;
    return !made.empty() && is_cluster(history.particles[made[0]].flavour);
  };
  const History::Particle& parent = history.particles[vertex.in[0]];
  return parent.flavour == gluon && dot(parent.momentum, parent.momentum) < heaviest * heaviest &&
         enters_cluster(vertex.out[0]) && enters_cluster(vertex.out[1]);
}

/// The event as it was before hadronisation: each line ends where it turns into hadrons. A hadron
/// that the hard process made, such as a J/ψ, is taken whole.
inline std::vector<bool> before_hadronisation(const History& history) {
  const std::vector<History::Particle>& particles = history.particles;
  std::vector<bool> makes_hadrons(history.vertices.size());
  for (std::size_t v = 0; v < history.vertices.size(); ++v) {
    const auto makes = [&](bool (*is_kind)(Flavour)) {
      return std::any_of(history.vertices[v].out.begin(), history.vertices[v].out.end(),
                         [&](std::size_t i) { return is_kind(particles[i].flavour); });
    };
    makes_hadrons[v] = (makes(is_hadronic) && !makes(is_parton)) ||
                       splits_for_clusters(history, history.vertices[v]);
  }

  std::vector<bool> taken(particles.size());
  std::vector<bool> is_over(particles.size());  // it, or an ancestor, is taken
  std::vector<bool> is_beam(particles.size());
  for (const std::size_t v : history.order) {
    const std::vector<std::size_t>& in = history.vertices[v].in;
    const bool over = std::any_of(in.begin(), in.end(), [&](std::size_t i) { return is_over[i]; });
    const bool of_beams =
        std::all_of(in.begin(), in.end(), [&](std::size_t i) { return is_beam[i]; });
    for (const std::size_t i : history.vertices[v].out) {
      const History::Particle& particle = particles[i];
      const bool hadron = is_hadronic(particle.flavour);
      is_beam[i] =
          in.empty() ? !is_parton(particle.flavour) : of_beams && is_in_beam(particle.flavour);
      const bool ends = particle.to ? !is_beam[i] && (hadron || makes_hadrons[*particle.to])
                                    : particle.status == 1;
      taken[i] = ends && !over;
      is_over[i] = ends || over;
    }
  }
  return taken;
}

/// The first two particles without parents, unless they are partons or have no children.
inline std::optional<std::array<Beam, 2>> find_beams(const History& history) {
  std::vector<Beam> beams;
  for (const History::Particle& particle : history.particles) {
    if (history.source_of(particle).in.empty() && is_known(particle.flavour) &&
        (particle.status == beam_status || (particle.to && !is_parton(particle.flavour)))) {
      beams.push_back({particle.flavour, particle.momentum});
    }
  }
  if (beams.size() < 2) return std::nullopt;
  return std::array{beams[0], beams[1]};
}

/// Where the first particle without parents ends, or else starts.
inline FourVector primary_vertex(const History& history) {
  for (const History::Particle& particle : history.particles) {
    if (!history.source_of(particle).in.empty()) continue;
    return history.vertices[particle.to.value_or(particle.from)].position.value_or(FourVector{});
  }
  return {};
}

/// Where two particles first meet and make a parton.
inline std::optional<FourVector> first_collision(const History& history) {
  const auto is_a_parton = [&](std::size_t i) { return is_parton(history.particles[i].flavour); };
  for (const std::size_t v : history.order) {
    const auto& [in, out, position] = history.vertices[v];
    if (in.size() > 1 && std::any_of(out.begin(), out.end(), is_a_parton)) return position;
  }
  return std::nullopt;
}

/// The timelike branchings of two partons into three, for which we have no formation time.
inline std::size_t count_antennae(const History& history) {
  const auto is_antenna = [&](const History::Vertex& vertex) {
    return vertex.in.size() == 2 && vertex.out.size() == 3 &&
           std::any_of(vertex.out.begin(), vertex.out.end(),
                       [&](std::size_t i) { return history.particles[i].status == 51; });
  };
  return std::count_if(history.vertices.begin(), history.vertices.end(), is_antenna);
}

/// The record for shower_formation_times. Pythia gives the daughters of a timelike branching the
/// status 51, or 1 if they are final. Of several parents, the most energetic carries the line on.
inline std::vector<ShowerEntry> shower_of(const History& history) {
  std::vector<ShowerEntry> shower(history.particles.size());
  for (const History::Vertex& vertex : history.vertices) {
    std::optional<std::size_t> parent;
    for (const std::size_t i : vertex.in) {
      if (!parent || history.particles[i].momentum.e() > history.particles[*parent].momentum.e()) {
        parent = i;
      }
    }
    const bool is_split =
        vertex.in.size() == 1 && is_parton(history.particles[vertex.in[0]].flavour);
    for (const std::size_t i : vertex.out) {
      const History::Particle& particle = history.particles[i];
      shower[i] = {particle.momentum, parent,
                   is_split && (particle.status == 51 || particle.status == 1)};
    }
  }
  return shower;
}

}  // namespace lbt::detail
