#include <lbt/medium/bjorken.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/medium/glauber.hpp>
#include <lbt/medium/heavy_ion.hpp>
#include <lbt/medium/ideal.hpp>

#include "data_files.hpp"
#include "fingerprint.hpp"
#include "simulation.hpp"

namespace programs {
namespace {

/// The same for the same plasma, under any name, packing and format.
std::string fingerprint_of(const lbt::Grid& grid) {
  Fingerprint fingerprint;
  const lbt::GridShape& shape = grid.shape();
  for (const lbt::GridAxis& axis : {shape.tau, shape.x, shape.y, shape.eta}) {
    const std::array numbers{axis.first, axis.step, static_cast<double>(axis.count)};
    fingerprint.add(std::span{numbers});
  }
  return fingerprint.add(grid.nodes()).text();
}

Media read_files(const MediumSettings& settings, bool is_written) {
  Media media;
  const bool draws = settings.files.size() > 1 || settings.draw_vertex != lbt::DrawVertex::never;
  std::vector<lbt::MediumEnsemble::Member> members;
  for (const std::string& path : settings.files) {
    const lbt::Grid grid =
        read_medium(path, settings.collision.critical_temperature, media.warnings);
    media.plasmas.emplace_back(grid);
    MediumFile& file =
        media.files.emplace_back(MediumFile{path, fingerprint_of(grid), 0, grid.shape().tau.first});
    try {
      const lbt::ProductionPoints vertices{grid};
      file.weight = vertices.total_weight();
      members.push_back({grid, vertices, file.weight});
    } catch (const lbt::InvalidValue& cold_start) {
      if (draws) fail(path, ": ", cold_start.what());
    }
  }
  if (is_written && settings.beam_energy) {
    lbt::HeavyIon label;  // of a class, that of its median hard process
    lbt::GlauberCollision collision = settings.collision;
    if (const auto& range = settings.centrality) {
      collision.impact_parameter =
          lbt::Centrality{collision, (*range)[0], (*range)[1]}.impact_parameters(1)[0];
    }
    if (settings.has_impact_parameter) label = lbt::heavy_ion_of(collision);
    label.event_plane.reset();
    media.collisions.assign(media.plasmas.size(), label);
  }
  if (draws) media.draw_site = lbt::Quench::sites_in(lbt::MediumEnsemble{std::move(members)});
  return media;
}

Media collide(const MediumSettings& settings, bool is_written) {
  Media media;
  const auto fill = [&](const auto& collisions) {
    const lbt::MediumEnsemble ensemble = settings.kind == MediumKind::ideal
                                             ? lbt::ideal_media(collisions)
                                             : lbt::glauber_media(collisions);
    for (lbt::GlauberCollision one = settings.collision; const auto& member : ensemble.members()) {
      media.plasmas.emplace_back(member.grid);
      one.impact_parameter = member.impact_parameter.value();
      if (is_written) media.collisions.push_back(lbt::heavy_ion_of(one));
    }
    media.draw_site = lbt::Quench::sites_in(ensemble);
    return ensemble.has_plasma();
  };
  if (!settings.centrality) {
    fill(settings.collision);
    return media;
  }
  const auto [from, to] = *settings.centrality;
  const lbt::Centrality centrality{settings.collision, from, to};
  media.centrality = {centrality.min_impact_parameter(), centrality.max_impact_parameter(),
                      centrality.mean_binary_collisions(), fill(centrality)};
  return media;
}

}  // namespace

Media make_media(const Settings& all) {
  const MediumSettings& settings = all.medium;
  const lbt::GlauberCollision& plasma = settings.collision;
  switch (settings.kind) {
    case MediumKind::none:
      return {{lbt::Brick{0}}};
    case MediumKind::brick:
      return {{lbt::Brick{plasma.temperature, settings.flow, settings.box}}};
    case MediumKind::bjorken:
      return {{lbt::Bjorken{plasma.temperature, plasma.tau0, plasma.critical_temperature}}};
    case MediumKind::files:
      return read_files(settings, !all.output.empty());
    case MediumKind::own:
      if (!all.own.vertices) return {{all.own.medium.value()}};
      return {{all.own.medium.value()}, [draw = all.own.vertices](lbt::RandomStream& rng) {
                return lbt::Site{.vertex = draw(rng)};
              }};
    default:
      return collide(settings, !all.output.empty());
  }
}

}  // namespace programs
