#include <lbt/lbt.hpp>
#include <lbt/quench/quench.hpp>

#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// A loop of a user's own: one collision for each parton, which keeps this share of its momentum.
struct Slowing {
  double share;

  template <class Observer>
  void evolve(Event& event, double until, RandomStream& rng, Observer&& observer) const {
    for (std::size_t i = 0; i < event.size(); ++i) {
      const Parton incident = event[i];
      event[i].momentum = share * incident.momentum;
      event[i].formation_time = std::min(until, 100.0) + uniform(rng);
      observer(Observation{i,
                           incident,
                           {},
                           {{}, event[i], {}, {}},
                           i == 0 ? &incident : nullptr,
                           static_cast<int>(i)});
    }
  }
};

/// Each parton becomes a pion of a random energy.
Hadronised into_pions(const Event& partons, RandomStream& rng) {
  Hadronised made{partons, 1};
  for (Parton& pion : made.particles)
    pion = {{211}, Origin::fragment, uniform(rng) * pion.momentum};
  return made;
}

EventRecord two_partons(bool has_vertex = false) {
  return {.number = 7,
          .weight = 3,
          .partons = {{.momentum = {11, 10, 0, 0}, .position = {2, 5, 0, 0}},
                      {.flavour = charm, .momentum = {4, 0, 3, 0}, .position = {0, 1, 0, 0}}},
          .has_vertex = has_vertex};
}

}  // namespace

TEST_CASE("a Quench gives the event before and after, and what happened to it") {
  const Quench quench{Slowing{0.5}, {.until = 4, .position = {1, 0, 2, 0}}};
  RandomStream rng = event_stream(1, 0);
  int heard = 0;
  const QuenchedEvent event = quench(two_partons(), rng, [&](const Observation&) { ++heard; });
  CHECK(event.before.partons[0].momentum == FourVector{10, 10, 0, 0});
  CHECK(event.before.partons[0].position == FourVector{3, 5, 2, 0});
  CHECK(event.before.partons[0].formation_time == 1);
  CHECK(event.particles(Stage::after)[0].momentum == FourVector{5, 5, 0, 0});
  CHECK(std::floor(event.after.partons[0].formation_time) == 4);
  CHECK(event.energy_removed == 1);
  CHECK(event.site.vertex == FourVector{1, 0, 2, 0});
  CHECK(!event.site.impact_parameter);
  CHECK(event.after.number == 7);
  CHECK(event.after.weight == 3);
  const auto [all, emissions, added] = event.collisions;
  CHECK(std::array{all, emissions, added} == std::array<std::size_t, 3>{2, 1, 1});
  CHECK(heard == 2);
}

TEST_CASE("the shells are those of the kernel") {
  const auto charm_mass = [](const auto& kernel) {
    Event event = two_partons().partons;
    detail::put_on_shell_of(KernelSum{kernel}, event);
    return std::sqrt(std::abs(dot(event[1].momentum, event[1].momentum)));
  };
  const ElasticKernel light{FixedCoupling{0.3}};
  CHECK(charm_mass(light) == near(std::sqrt(7), 1e-12));
  CHECK(charm_mass(ElasticKernel{FixedCoupling{0.3}, {.flavours = 4}}) == 0);
  CHECK(charm_mass(HeavyQuarkKernel{light, {.masses = {.charm = 1.5}}}) == near(1.5, 1e-12));
}

TEST_CASE("both stages are hadronised with the same numbers, and a scan shares the reference") {
  const Quench untouched{Slowing{1}, {.hadroniser = into_pions}};
  RandomStream rng = event_stream(1, 0);
  const QuenchedEvent event = untouched(two_partons(), rng);
  const FourVector reference = total_momentum(event.particles(Stage::before));
  CHECK(total_momentum(event.particles(Stage::after)) == reference);
  CHECK(event.particles(Stage::after)[0].flavour.pdg == 211);
  CHECK(event.failed_fragmentations == 2);
  CHECK(total_momentum(untouched(two_partons(), rng).particles(Stage::before)) != reference);

  QuenchedEvent shared = untouched.prepare(two_partons(), event_stream(1, 0));
  Quench::hadronise(shared, Stage::before, into_pions);
  for (const double share : {0.5, 0.25}) {
    QuenchedEvent copy = shared;
    Quench{Slowing{share}, {.hadroniser = into_pions}}.complete(copy, rng);
    CHECK(total_momentum(copy.particles(Stage::after)) == share * reference);
    CHECK(copy.failed_fragmentations == 2);  // the reference was not made again
  }
}

TEST_CASE("a vertex is added to the partons' places, and drawn as the options say") {
  const auto draw = [](RandomStream&) { return Site{1, 6.0, {0, 0, 0, 9}}; };
  const auto vertex_of = [&](DrawVertex rule, bool has_vertex) {
    RandomStream rng = event_stream(1, 0);
    const Quench quench{{Slowing{1}, Slowing{0.5}}, draw, {.draw_vertex = rule}};
    const QuenchedEvent event = quench(two_partons(has_vertex), rng);
    CHECK(event.after.partons[0].momentum.e() == 5);
    CHECK(event.site.impact_parameter == 6);
    CHECK(event.before.partons[0].position == FourVector{2, 5, 0, event.site.vertex.z()});
    return event.site.vertex;
  };
  CHECK(vertex_of(DrawVertex::where_missing, false) == FourVector{0, 0, 0, 9});
  CHECK(vertex_of(DrawVertex::where_missing, true) == FourVector{0, 1, 0, 0});
  CHECK(vertex_of(DrawVertex::always, true) == FourVector{0, 1, 0, 9});
  CHECK(vertex_of(DrawVertex::never, false) == FourVector{});

  RandomStream rng = event_stream(1, 0);
  CHECK_ERROR("at least one", Quench{{}, draw});
  CHECK_ERROR("draws the site", Quench{{Slowing{1}, Slowing{1}}, nullptr});
  CHECK_ERROR("medium 1 was drawn", Quench{{Slowing{1}}, draw}(two_partons(), rng));
}

TEST_CASE("the events of a class know their impact parameters") {
  const Centrality centrality{{parse_nucleus("O")}, 0, 20};
  const auto transport_in = [](const Grid&) { return Slowing{1}; };
  const Quench quench{glauber_media(centrality), transport_in};
  const std::vector<double> expected = centrality.impact_parameters();
  std::vector<double> counts(expected.size());
  RandomStream rng = event_stream(1, 0);
  for (int n = 0; n < 1000; ++n) {
    const Site site = quench(two_partons(), rng).site;
    REQUIRE(site.impact_parameter == expected.at(site.medium));
    counts[site.medium] += 1;
  }
  check_counts(counts, {250, 250, 250, 250});

  const GlauberCollision one{.nucleus = parse_nucleus("O"), .impact_parameter = 1.5};
  CHECK(glauber_media(one).members()[0].impact_parameter == 1.5);
  CHECK(ideal_media(one).members()[0].impact_parameter == 1.5);
}

TEST_CASE("nuclear densities give the event after the medium a weight of its own, once") {
  const auto densities = [](Flavour flavour, double x, double scale) {
    return flavour == up ? x * scale : 1 / x;
  };
  const Quench quench{Slowing{0.5}, {.nuclear_densities = densities}};
  auto rng = event_stream(1, 0);
  EventRecord record = two_partons();
  CHECK_ERROR("incoming partons", quench(record, rng));
  record.incoming = {{up, gluon}, {0.5, 0.25}, 10};
  QuenchedEvent event = quench(record, rng);
  quench.evolve(event, rng);
  CHECK(event.before.weight == 3);
  CHECK(event.after.weight == 3 * 5 * 4);
  CHECK_ERROR("incoming partons", quench(event.after, rng));
  CHECK_ERROR("ratio of nuclear", nuclear_factor([](auto...) { return -1.0; }, record));
  record.beams = {Beam{}, Beam{{-2212}}};
  CHECK_ERROR("-2212", quench(record, rng));
}
