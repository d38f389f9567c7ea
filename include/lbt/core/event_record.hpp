#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <lbt/core/parton.hpp>

namespace lbt {

/// A cross section. Zero means unknown, and a known value may have an unknown error.
struct CrossSection {
  double value = 0;  ///< in pb
  double error = 0;  ///< one standard error, in pb
};

/// One of the two particles that collided.
struct Beam {
  Flavour flavour{2212};  ///< a proton by default
  FourVector momentum{};  ///< in the lab, in GeV
};

/// All the weights of an event, in its file's order.
struct EventWeights {
  /// Null if the event has one weight with no name. `values` is then empty.
  std::shared_ptr<const std::vector<std::string>> names{};
  std::vector<double> values{};                         ///< in the order of `names`
  std::vector<double> sums{};                           ///< of each, over the sample so far
  std::size_t chosen = 0;                               ///< the one that was read as `weight`
  std::optional<CrossSection> nominal_cross_section{};  ///< if the chosen is not the nominal one
};

/// The two partons that entered the hard process, in the order of the beams.
struct IncomingPartons {
  std::array<Flavour, 2> flavours{};  ///< their PDG codes
  std::array<double, 2> x{};          ///< their shares of the beams' momenta
  double scale = 0;                   ///< the factorisation scale, in GeV
};

/// The collision of two nuclei in which an event took place, as far as it is known.
struct HeavyIon {
  std::optional<double> impact_parameter{};       ///< in fm
  std::optional<double> centrality{};             ///< in percent of the inelastic cross section
  std::optional<double> event_plane{};            ///< the azimuth of the impact parameter
  std::optional<int> participants{};              ///< of each of the two nuclei
  std::optional<int> binary_collisions{};         ///< N_coll
  std::optional<double> nucleon_cross_section{};  ///< the inelastic one, in mb

  /// True if the same numbers are known, and equal.
  friend bool operator==(const HeavyIon&, const HeavyIon&) = default;
};

namespace detail {
inline bool is_possible(const IncomingPartons& partons) {
  const auto [a, b] = partons.x;
  return a > 0 && a <= 1 && b > 0 && b <= 1 && partons.scale > 0 && is_finite(partons.scale) &&
         is_known(partons.flavours[0]) && is_known(partons.flavours[1]);
}
}  // namespace detail

/// An event as a generator or a file gives it.
struct EventRecord {
  std::int64_t number = 0;       ///< the event's number in its file
  double weight = 1;             ///< what the event counts for in a mean; it may be negative
  CrossSection cross_section{};  ///< of the whole sample, as far as it is known at this event
  Event partons{};               ///< its final particles, of any kind
  std::optional<std::array<Beam, 2>> beams{};  ///< if the file names them
  std::size_t sample = 0;         ///< from 0; it rises where another file was joined on
  bool has_vertex = false;        ///< the file says where in the medium the event is
  EventWeights weights{};         ///< all of them, if the file has several or names them
  std::optional<Parton> boson{};  ///< the Z or W of the hard process, if the generator names it
  std::optional<IncomingPartons> incoming{};  ///< likewise
  std::optional<HeavyIon> heavy_ion{};  ///< the collision of nuclei around it, if that is known
  std::optional<FourVector> vertex{};   ///< of the hard process, in fm. Files keep its x, y and z
};

}  // namespace lbt
