#pragma once

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>

#include <cstddef>
#include <optional>
#include <unordered_map>
#include <vector>

#include <lbt/core/flavour.hpp>
#include <lbt/core/four_vector.hpp>

namespace lbt::detail {

/// A HepMC event as plain arrays, with an order in which one pass meets parents before children.
/// Sherpa's events have loops, in which the library's own searches would never end.
class History {
 public:
  struct Particle {
    Flavour flavour;
    int status;
    FourVector momentum;
    std::size_t from = 0;  ///< its vertex; 0 is the root, from which those without parents come
    std::optional<std::size_t> to{};  ///< where it ends, if it has children
  };

  struct Vertex {
    std::vector<std::size_t> in{};
    std::vector<std::size_t> out{};
    std::optional<FourVector> position{};  ///< in the file's unit
  };

  std::vector<Particle> particles;  ///< in the file's order: the id is the index plus one
  std::vector<Vertex> vertices;
  std::vector<std::size_t>
      order;  ///< of the vertices. An `in` that would close a loop is left out.

  explicit History(const HepMC3::GenEvent& event) : vertices(1) {
    vertices[0].position = converted(event.event_pos());
    std::unordered_map<const HepMC3::GenVertex*, std::size_t> places;
    for (const HepMC3::ConstGenParticlePtr& particle : event.particles()) {
      std::size_t from = 0;
      const HepMC3::ConstGenVertexPtr vertex = particle->production_vertex();
      if (vertex && (vertex->has_set_position() || !vertex->particles_in().empty())) {
        from = places.try_emplace(vertex.get(), vertices.size()).first->second;
        if (from == vertices.size()) vertices.emplace_back();
        if (vertex->has_set_position())
          vertices[from].position = converted(vertex->data().position);
      }
      vertices[from].out.push_back(particles.size());
      particles.push_back(
          {{particle->pid()}, particle->status(), converted(particle->momentum()), from});
    }
    for (std::size_t i = 0; i < particles.size(); ++i) {
      const auto found = places.find(event.particles()[i]->end_vertex().get());
      if (found == places.end()) continue;
      particles[i].to = found->second;
      vertices[found->second].in.push_back(i);
    }
    sort_vertices();
    inherit_positions();
  }

  const Vertex& source_of(const Particle& particle) const { return vertices[particle.from]; }

  /// The parent of a particle that has exactly one, or null.
  const Particle* only_parent(const Particle& particle) const {
    const std::vector<std::size_t>& in = source_of(particle).in;
    return in.size() == 1 ? &particles[in[0]] : nullptr;
  }

 private:
  static FourVector converted(const HepMC3::FourVector& v) { return {v.t(), v.x(), v.y(), v.z()}; }

  /// Kahn's algorithm. Where only loops are left, the vertex that the file has first goes on.
  void sort_vertices() {
    std::vector<std::size_t> waiting(vertices.size());
    std::vector<bool> is_placed(vertices.size());
    std::vector<bool> is_passed(vertices.size());
    const auto place = [&](std::size_t vertex) {
      if (is_placed[vertex]) return;
      is_placed[vertex] = true;
      std::erase_if(vertices[vertex].in,
                    [&](std::size_t i) { return !is_passed[particles[i].from]; });
      order.push_back(vertex);
    };
    for (std::size_t v = 0; v < vertices.size(); ++v) {
      waiting[v] = vertices[v].in.size();
      if (waiting[v] == 0) place(v);
    }
    for (std::size_t next = 0, stuck = 0; next < vertices.size(); ++next) {
      while (next == order.size()) place(stuck++);
      is_passed[order[next]] = true;
      for (const std::size_t i : vertices[order[next]].out) {
        if (particles[i].to && --waiting[*particles[i].to] == 0) place(*particles[i].to);
      }
    }
  }

  /// A vertex with no position has that of its first parent.
  void inherit_positions() {
    for (const std::size_t v : order) {
      Vertex& vertex = vertices[v];
      if (vertex.position) continue;
      vertex.position = vertices[vertex.in.empty() ? 0 : particles[vertex.in[0]].from].position;
    }
  }
};

}  // namespace lbt::detail
