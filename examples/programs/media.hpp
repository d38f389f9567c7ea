#pragma once

#include <optional>
#include <string>
#include <vector>

#include "settings.hpp"
#include "summary.hpp"

namespace programs {

/// A run's media, of which each event takes one.
struct Media {
  std::vector<lbt::AnyMedium> plasmas{};
  lbt::Quench::DrawSite draw_site{};  ///< if a medium or a vertex is to be drawn
  std::vector<MediumFile> files{};
  std::optional<ClassOfCollisions> centrality{};
  std::vector<std::string> warnings{};
};

Media make_media(const Settings& settings);

}  // namespace programs
