#pragma once

#include <optional>
#include <string>
#include <vector>

#include <lbt/medium/ensemble.hpp>

#include "any_transport.hpp"
#include "settings.hpp"
#include "summary.hpp"

namespace programs {

/// A run's media, of which each event takes one.
struct Media {
  std::vector<AnyMedium> plasmas{};
  std::optional<lbt::MediumEnsemble> ensemble{};  ///< if a medium or a vertex is to be drawn
  std::vector<MediumFile> files{};
  std::optional<ClassOfCollisions> centrality{};
  std::vector<std::string> warnings{};
};

Media make_media(const MediumSettings& settings);

}  // namespace programs
