#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include <lbt/qcd/channel.hpp>
#include <lbt/qcd/coupling.hpp>

namespace lbt::detail {

/// The flavour choices of every incident flavour and channel, laid out to be drawn with no branch.
class FlavourTable {
 public:
  [[gnu::cold]] explicit FlavourTable(int flavours) {
    for (int pdg = -flavours; pdg <= flavours; ++pdg) {
      const Flavour incident = pdg == 0 ? gluon : Flavour{pdg};
      species_[row(incident)] = species_of(incident);
      for (const Channel channel : channels) {
        if (incident_species(channel) != species_of(incident)) continue;
        const std::vector<FlavourChoice> found = flavour_choices(channel, incident, flavours);
        ranges_[row(incident)][index(channel)] = {static_cast<std::uint16_t>(choices_.size()),
                                                  static_cast<std::uint16_t>(found.size())};
        choices_.insert(choices_.end(), found.begin(), found.end());
      }
    }
  }

  /// Empty unless it is a light parton. Looked up, as a branch would be mispredicted.
  std::optional<Species> species(Flavour flavour) const {
    return row(flavour) < rows ? species_[row(flavour)] : std::nullopt;
  }

  const FlavourChoice& draw(Flavour incident, Channel channel, std::uint64_t bits) const {
    const Range range = ranges_[row(incident)][index(channel)];
    return choices_[range.first + ((bits >> 8) * range.count >> 56)];
  }

 private:
  struct Range {
    std::uint16_t first;
    std::uint16_t count;
  };

  static constexpr std::size_t rows = gluon.pdg + max_flavours + 1;
  static std::size_t row(Flavour incident) {
    return static_cast<unsigned>(incident.pdg) + max_flavours;
  }

  std::array<std::optional<Species>, rows> species_{};
  std::array<std::array<Range, channels.size()>, rows> ranges_{};
  std::vector<FlavourChoice> choices_;
};

}  // namespace lbt::detail
