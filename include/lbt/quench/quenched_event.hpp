#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include <lbt/core/event_record.hpp>
#include <lbt/quench/any_transport.hpp>
#include <lbt/quench/stage.hpp>
#include <lbt/random/stream.hpp>

namespace lbt {

/// Where an event takes place.
struct Site {
  std::size_t medium = 0;                    ///< its place among the media of the Quench
  std::optional<double> impact_parameter{};  ///< in fm and along x, if the medium is a collision's
  FourVector vertex{};                       ///< of the hard process, in fm
};

/// One event before and after the medium, and what happened to it.
struct QuenchedEvent {
  EventRecord before{};  ///< the input, with its partons on shell and at the vertex
  EventRecord
      after{};  ///< the same, with the partons that leave the medium, and the nuclei's weight
  std::optional<Event> hadrons_before{};  ///< those of `before`, if it was hadronised
  std::optional<Event> hadrons_after{};   ///< those of `after`, likewise

  Site site{};                              ///< its medium and vertex
  CollisionCounts collisions{};             ///< of its partons with the plasma
  double energy_removed = 0;                ///< in GeV, in putting the input on shell
  std::uint64_t failed_fragmentations = 0;  ///< as `Hadronised::failures`, of both stages

  /// Both stages are hadronised with a copy of it, so an event that met no plasma gives the same
  /// hadrons twice, and ratios have smaller errors.
  RandomStream for_hadrons{0, 0};

  /// What the event counts for, beside its records' weights: with a Focus, 1 over its chance to be
  /// kept, or 0 if it was dropped. A dropped event has no partons after the medium, and no hadrons.
  double focus_weight = 1;
  /// How many hadronisations a Focus asks for, before and after the medium; see `hadronised_again`.
  std::array<std::size_t, 2> hadronisations{1, 1};

  /// `before` or `after`.
  const EventRecord& record(Stage stage) const { return stage == Stage::before ? before : after; }

  /// The hadrons if the stage was hadronised, and else its partons.
  const Event& particles(Stage stage) const {
    const std::optional<Event>& hadrons = stage == Stage::before ? hadrons_before : hadrons_after;
    return hadrons ? *hadrons : record(stage).partons;
  }
};

}  // namespace lbt
