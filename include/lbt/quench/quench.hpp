#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include <lbt/hadrons/hadroniser.hpp>
#include <lbt/medium/ensemble.hpp>
#include <lbt/quench/any_transport.hpp>
#include <lbt/quench/focus.hpp>
#include <lbt/quench/nuclear_densities.hpp>
#include <lbt/quench/quenched_event.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt {

/// Which events are moved to a vertex that is drawn from the medium.
enum class DrawVertex : std::uint8_t {
  never,          ///< none: each is moved by `QuenchOptions::position`
  where_missing,  ///< those whose record does not say `has_vertex`
  always,         ///< an event's own vertex is added to the one that is drawn
};

/// The settings of a Quench. By default, partons go on until no plasma is left, and stay partons.
struct QuenchOptions {
  double until = until_end;  ///< the lab time at which the transport stops, in fm
  DrawVertex draw_vertex = DrawVertex::where_missing;  ///< which events get a drawn vertex
  FourVector position{};       ///< what an event is moved by if no vertex is drawn for it
  AnyHadroniser hadroniser{};  ///< without one, events stay partons
  AnyNuclearDensities nuclear_densities{};  ///< with them, `after` has a weight of its own
  std::optional<Focus> focus{};  ///< with one, events are dropped or weighed by `focus_weight`
};

/// Takes events through the mass shell, the choice of a medium and a vertex, the transport, and
/// hadronisation. Threads may share one.
class Quench {
 public:
  using DrawSite = std::function<Site(RandomStream&)>;  ///< draws an event's medium and vertex

  /// In one medium, with no vertices to draw.
  explicit Quench(AnyTransport transport, QuenchOptions options = {})
      : Quench{{std::move(transport)}, nullptr, std::move(options)} {}

  /// In the media of an ensemble. `transport_in(grid)` gives the transport through each.
  template <std::invocable<const Grid&> TransportIn>
  Quench(const MediumEnsemble& media, TransportIn transport_in, QuenchOptions options = {})
      : Quench{transports_in(media, transport_in), sites_in(media), std::move(options)} {}

  /// In any media. `draw_site` chooses one of the transports and a vertex, and may be empty if
  /// there is only one. The kernels must have the same masses.
  Quench(std::vector<AnyTransport> transports, DrawSite draw_site, QuenchOptions options = {})
      : transports_{std::move(transports)},
        draw_site_{std::move(draw_site)},
        options_{std::move(options)} {
    if (transports_.empty()) detail::fail("a Quench needs at least one transport");
    if (!draw_site_ && (transports_.size() > 1 || options_.draw_vertex == DrawVertex::always)) {
      detail::fail("a Quench needs a function that draws the site, to choose among several ",
                   "transports or to draw every vertex");
    }
  }

  /// The whole way. The observer hears of every collision.
  QuenchedEvent operator()(EventRecord record, RandomStream& rng,
                           const AnyTransport::Observer& observer = {}) const {
    QuenchedEvent event = prepare(std::move(record), rng);
    complete(event, rng, observer);
    return event;
  }

  /// The way after `prepare`. Hadrons before the medium are made only if the event has none, so
  /// copies of one event can go through several Quenches, and share their reference.
  void complete(QuenchedEvent& event, RandomStream& rng,
                const AnyTransport::Observer& observer = {}) const {
    place(event, rng);
    evolve(event, rng, observer);
    if (!event.hadrons_before) hadronise(event, Stage::before, options_.hadroniser);
    hadronise(event, Stage::after, options_.hadroniser);
  }

  /// Puts the partons on the kernel's mass shells, and seeds `for_hadrons` from a copy of `rng`.
  /// A Focus plays its roulette here. An event that it keeps goes on as it would without.
  QuenchedEvent prepare(EventRecord record, RandomStream rng) const {
    QuenchedEvent event{.before = std::move(record), .for_hadrons{rng(), rng()}};  // in this order
    event.energy_removed = transports_.front().put_on_shell(event.before.partons);
    if (options_.focus) {
      RandomStream luck{rng(), 0};
      const double chance = options_.focus->chance(event.before);
      event.focus_weight = uniform(luck) < chance ? 1 / chance : 0;
      plan_hadrons(event, Stage::before);
    }
    return event;
  }

  /// Chooses the medium, and moves the partons to the vertex. Call it once for an event.
  void place(QuenchedEvent& event, RandomStream& rng) const {
    const DrawVertex rule = draw_site_ ? options_.draw_vertex : DrawVertex::never;
    const bool has_vertex = event.before.has_vertex;
    const bool draws = rule == DrawVertex::always || (rule != DrawVertex::never && !has_vertex);
    // One medium leaves no choice, and then takes no numbers from `rng`.
    RandomStream spare = rng;
    Site& site = event.site;
    site = draw_site_ ? draw_site_(draws || transports_.size() > 1 ? rng : spare) : Site{};
    if (site.medium >= transports_.size()) {
      detail::fail("medium ", site.medium, " was drawn, counted from 0, but there are only ",
                   transports_.size());
    }
    if (!draws) site.vertex = options_.position;
    Event& partons = event.before.partons;
    for (Parton& parton : partons) {
      parton.position += site.vertex;
      parton.formation_time += site.vertex.t();  // which is a lab time too
    }
    if (!site.impact_parameter && event.before.heavy_ion) {
      site.impact_parameter = event.before.heavy_ion->impact_parameter;
    }
    if (std::optional<FourVector>& given = event.before.vertex) {
      site.vertex = *given += site.vertex;
    } else if (has_vertex && !partons.empty()) {
      site.vertex = std::min_element(partons.begin(), partons.end(), is_earlier)->position;
    }
  }

  /// Takes the partons before the medium through it, which gives `after`, its weight and the
  /// counts.
  void evolve(QuenchedEvent& event, RandomStream& rng,
              const AnyTransport::Observer& observer = {}) const {
    event.after = event.before;
    if (options_.nuclear_densities) {
      event.after.weight *= nuclear_factor(options_.nuclear_densities, event.before);
      event.after.incoming.reset();  // so that the factor is never applied twice
    }
    event.after.partons.swap(event.before.partons);  // the input's memory has room to grow
    event.hadrons_after.reset();
    if (event.focus_weight == 0) return event.after.partons.clear();
    event.collisions =
        transport_of(event).evolve(event.after.partons, options_.until, rng, observer);
    plan_hadrons(event, Stage::after);
  }

  /// Makes the hadrons of one stage, in place of any that it has. An empty `hadroniser` makes none.
  static void hadronise(QuenchedEvent& event, Stage stage, const AnyHadroniser& hadroniser) {
    if (!hadroniser || event.focus_weight == 0) return;
    RandomStream rng = event.for_hadrons;
    Hadronised made = hadroniser(event.record(stage).partons, rng);
    (stage == Stage::before ? event.hadrons_before : event.hadrons_after) =
        std::move(made.particles);
    event.failed_fragmentations += made.failures;
  }

  /// That through the medium in which the event was placed.
  const AnyTransport& transport_of(const QuenchedEvent& event) const {
    return transports_.at(event.site.medium);
  }

  /// Draws a member of the ensemble, and a vertex in it.
  static DrawSite sites_in(const MediumEnsemble& media) {
    return [media](RandomStream& rng) {
      const auto [index, vertex] = media(rng);
      return Site{index, media.members()[index].impact_parameter, vertex};
    };
  }

 private:
  template <std::invocable<const Grid&> TransportIn>
  static std::vector<AnyTransport> transports_in(const MediumEnsemble& media, TransportIn& make) {
    std::vector<AnyTransport> transports;
    for (const MediumEnsemble::Member& each : media.members())
      transports.emplace_back(make(each.grid));
    return transports;
  }

  /// Both stages go by the weight before the medium, so that with no plasma they stay alike.
  void plan_hadrons(QuenchedEvent& event, Stage stage) const {
    if (!options_.focus || event.focus_weight == 0) return;
    event.hadronisations[static_cast<std::size_t>(stage)] = options_.focus->hadronisations(
        event.record(stage), event.before.weight * event.focus_weight);
  }

  static bool is_earlier(const Parton& a, const Parton& b) {
    return a.position.t() < b.position.t();
  }

  std::vector<AnyTransport> transports_;
  DrawSite draw_site_;
  QuenchOptions options_;
};

}  // namespace lbt
