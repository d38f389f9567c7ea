#include <lbt/medium/glauber.hpp>
#include <lbt/medium/heavy_ion.hpp>
#include <lbt/medium/ideal.hpp>
#include <lbt/transport/transport.hpp>

#include "support/checks.hpp"
#include "support/grids.hpp"
#include "support/physics.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// The energy that a 100 GeV gluon loses, from a drawn vertex and in any transverse direction.
Sample loss_in(const MediumEnsemble& media, int events, std::uint64_t seed) {
  std::vector<Transport<ElasticKernel<FixedCoupling>, Grid>> transports;
  for (const MediumEnsemble::Member& member : media.members()) {
    transports.emplace_back(paper_kernel(), member.grid, TransportOptions{Response::leading_only});
  }
  Sample loss;
  for (int n = 0; n < events; ++n) {
    auto rng = event_stream(seed, n);
    const auto [index, vertex] = media(rng);
    Event event{
        {.momentum = massless(100 * std::cos(n), 100 * std::sin(n), 0), .position = vertex}};
    const double before = event[0].momentum.e();
    transports[index].evolve(event, until_end, rng);
    loss.add(before - event[0].momentum.e());
  }
  return loss;
}

/// Against Simpson's rule for the mean of single impact parameters, with the weight b T_AB.
template <class Make>
void check_against_single_collisions(const Centrality& centrality, double last_b, int steps,
                                     Make make) {
  GlauberCollision collision = centrality.collision();
  const NuclearOverlap overlap{collision.nucleus, collision.cross_section};
  double sum = 0;
  double variance = 0;
  double weights = 0;
  for (int i = 0; i <= steps; ++i) {
    const double b = std::lerp(centrality.min_impact_parameter(), last_b, 1.0 * i / steps);
    const double weight = (i % steps == 0 ? 1 : 2 + i % 2 * 2) * b * overlap.binary_collisions(b);
    if (weight == 0) continue;
    collision.impact_parameter = b;
    const Sample loss = loss_in(make(collision), 40000, 2 + i);
    sum += weight * loss.mean();
    variance += std::pow(weight * loss.error(), 2);
    weights += weight;
  }
  check_mean(loss_in(make(centrality), 200000, 1), sum / weights, std::sqrt(variance) / weights);
}

/// A square of plasma with the side `size`, around (x, 0).
Grid square_of(double temperature, double x, double size) {
  return make_grid({{0.6, 1, 2}, {x - size / 4, size / 2, 2}, {-size / 4, size / 2, 2}},
                   [&](auto...) {
                     return Eigen::Array4d{temperature, 0, 0, 0};
                   });
}

}  // namespace

TEST_CASE("the beam energy sets the temperature and the cross section, and nothing else") {
  constexpr GlauberCollision lead{.impact_parameter = 3, .tau0 = 0.4};
  const GlauberCollision at_rhic = lead.at_beam_energy(200);
  CHECK(at_rhic.temperature == near(0.351, 1e-3));
  CHECK(at_rhic.cross_section == near(41.4, 1e-3));
  CHECK(at_rhic.impact_parameter == 3);
  CHECK(at_rhic.tau0 == 0.4);
  const GlauberCollision back = at_rhic.at_beam_energy(GlauberCollision::default_beam_energy);
  CHECK(back.temperature == lead.temperature);
  CHECK(back.cross_section == near(lead.cross_section, 1e-14));
  CHECK(lead.at_beam_energy(20).temperature < lead.at_beam_energy(40000).temperature);
  CHECK_ERROR("5.02", lead.at_beam_energy(5.02));
  CHECK_ERROR("40001", lead.at_beam_energy(40001));
  CHECK_ERROR("nan", lead.at_beam_energy(std::nan("")));
}

TEST_CASE("classes have the impact parameters and binary collisions of an independent program") {
  struct Class {
    const char* nucleus;
    double sqrt_s, from, to, cross_section, min_b, max_b, collisions;
  };
  for (const Class& row : {Class{"Pb", 5020, 0, 10, 67.4, 0, 5.02, 1591},
                           {"Pb", 5020, 30, 40, 67.4, 8.68, 10.02, 312},
                           {"Pb", 5020, 50, 60, 67.4, 11.20, 12.28, 71.6},
                           {"Au", 200, 0, 10, 41.4, 0, 4.74, 950},
                           {"O", 5360, 0, 100, 68.1, 0, 2 * (2.608 + 5.13), 12.5}}) {
    const Centrality found{GlauberCollision{parse_nucleus(row.nucleus)}.at_beam_energy(row.sqrt_s),
                           row.from, row.to};
    CHECK(found.collision().cross_section == near(row.cross_section, 1e-3));
    CHECK(std::abs(found.min_impact_parameter() - row.min_b) <= 0.01 * row.min_b);
    CHECK(found.max_impact_parameter() == near(row.max_b, 0.01));
    CHECK(found.mean_binary_collisions() == near(row.collisions, 0.01));
  }
}

TEST_CASE("a class's impact parameters are quantiles of its binary collisions") {
  const NuclearOverlap overlap{{}, 10};  // so that σ = 1 fm²
  const auto collisions_between = [&](double from, double to) {
    double sum = 0;
    for (int i = 0; i < 100; ++i) {
      const double b = std::lerp(from, to, (i + 0.5) / 100);
      sum += 2 * std::numbers::pi * b * overlap.binary_collisions(b) * (to - from) / 100;
    }
    return sum;
  };
  CHECK(collisions_between(0, 24) == near(208 * 208, 1e-3));
  for (const auto& [from, to, count] : {std::array{0, 10, 4}, {30, 50, 4}, {0, 100, 8}}) {
    const Centrality chosen{{}, 1.0 * from, 1.0 * to};
    const std::vector<double> b = chosen.impact_parameters();
    REQUIRE(b.size() == static_cast<std::size_t>(count));
    const double first = chosen.min_impact_parameter();
    const double all = collisions_between(first, chosen.max_impact_parameter());
    for (const int i : {0, count - 1}) {
      CHECK(collisions_between(first, b[i]) / all == near((i + 0.5) / count, 2e-3));
    }
  }
  for (const double from : {0.0, 40.0, 100 - 1e-12}) {
    const Centrality narrow{{}, from, from + 1e-12};
    const double b = narrow.impact_parameters(1).at(0);
    const double collisions = 6.74 * overlap.binary_collisions(b);
    CHECK(narrow.mean_binary_collisions() == near(collisions / -std::expm1(-collisions), 0.03));
  }
}

TEST_CASE("a class gives the binary-weighted mean of single collisions" *
          doctest::test_suite("long")) {
  const Centrality wide{{}, 0, 80};
  check_against_single_collisions(wide, wide.max_impact_parameter(), 8,
                                  [](const auto& collisions) { return glauber_media(collisions); });
  const Centrality middle{{}, 30, 50};
  check_against_single_collisions(middle, middle.max_impact_parameter(), 4,
                                  [](const auto& collisions) { return ideal_media(collisions); });
}

TEST_CASE("a Glauber medium in a class is that of its impact parameter, without the cold rim") {
  const Centrality chosen{{}, 40, 50};
  const Grid trimmed = glauber_media(chosen).members()[2].grid;
  const Grid whole = glauber_medium({.impact_parameter = chosen.impact_parameters()[2]});
  CHECK(trimmed.nodes().size() < whole.nodes().size() / 2);
  auto rng = event_stream(1, 0);
  int hot = 0;
  for (int n = 0; n < 20000; ++n) {
    const FourVector place{0.6 + exponential(rng),
                           8 * random_direction(rng).cwiseProduct(ThreeVector{0.6, 1, 0})};
    hot += whole.at(place).temperature > 0;
    REQUIRE(std::abs(trimmed.at(place).temperature - whole.at(place).temperature) < 1e-9);
  }
  CHECK(hot > 2000);
}

TEST_CASE("where a class has no plasma, the event passes unchanged") {
  const Centrality grazing{{}, 97, 100};
  for (const MediumEnsemble& media : {ideal_media(grazing), glauber_media(grazing)}) {
    CHECK(!media.has_plasma());
    const Sample loss = loss_in(media, 100, 1);
    CHECK(loss.mean() == 0);
    CHECK(loss.error() == 0);
  }
  const MediumEnsemble partly = ideal_media(Centrality{{}, 85, 100});
  CHECK(partly.has_plasma());
  CHECK(partly.members().back().grid.last_tau() == 0);
  CHECK(loss_in(partly, 5000, 1).mean() > 0);
}

TEST_CASE("a class names a bad value") {
  CHECK_ERROR("30-10", Centrality{{}, 30, 10});
  CHECK_ERROR("10-10", Centrality{{}, 10, 10});
  CHECK_ERROR("90-110", Centrality{{}, 90, 110});
  CHECK_ERROR("-5-10", Centrality{{}, -5, 10});
  CHECK_ERROR("nan", Centrality{{}, 0, std::nan("")});
  CHECK_ERROR("3.3 fm", Centrality{{.impact_parameter = 3.3}, 0, 10});
  CHECK_ERROR("but 0", Centrality{{}, 0, 10}.impact_parameters(0));
  CHECK_ERROR("-0.6", ideal_media(Centrality{{.tau0 = -0.6}, 0, 10}));
}

TEST_CASE("an ensemble of grids draws each by its integral of T^6, and a vertex from it") {
  const MediumEnsemble media{
      {square_of(0.5, -10, 1), square_of(0.25, 0, 4), square_of(0.125, 10, 8)}};
  const std::vector<double> weights{1.0 / 64, 16.0 / 4096, 64.0 / 262144};
  const double total = weights[0] + weights[1] + weights[2];
  CHECK(media.total_weight() == near(total, 1e-12));
  CHECK(media.has_plasma());
  auto rng = event_stream(1, 0);
  std::vector<double> counts(3);
  for (int n = 0; n < 100000; ++n) {
    const auto [index, vertex] = media(rng);
    counts.at(index) += 1;
    REQUIRE(std::abs(vertex.x() - 10 * (static_cast<double>(index) - 1)) < 4);
  }
  check_counts(counts,
               {1e5 * weights[0] / total, 1e5 * weights[1] / total, 1e5 * weights[2] / total});
}

TEST_CASE("an ensemble of one grid draws what its production points do") {
  const Grid grid = lumpy_grid();
  const MediumEnsemble media{{grid}};
  auto ours = event_stream(1, 0);
  auto theirs = ours;
  CHECK(media(ours).vertex == ProductionPoints{grid}(theirs));
  CHECK(ours() == theirs());
}

TEST_CASE("an ensemble never draws a weight of zero, and names a bad one") {
  using Members = std::vector<MediumEnsemble::Member>;
  const Grid hot = square_of(0.5, 0, 1);
  const ProductionPoints points{hot};
  const MediumEnsemble media{
      Members{{hot, points, 0}, {square_of(0.1, 0, 1), points, 2}, {hot, points, 0}}};
  CHECK(!media.has_plasma());
  auto rng = event_stream(1, 0);
  for (int n = 0; n < 100; ++n) CHECK(media(rng).index == 1);
  CHECK_ERROR("at least one", MediumEnsemble{Members{}});
  CHECK_ERROR("-2", MediumEnsemble{Members{{hot, points, -2}}});
  CHECK_ERROR("is 0", MediumEnsemble{Members{{hot, points, 0}}});
  const GridAxis axis{-1, 1, 3};
  CHECK_ERROR("-1", ProductionPoints{axis, axis, [](double x, double) { return x; }});
  CHECK_ERROR("is 0", ProductionPoints{axis, axis, [](double, double) { return 0.0; }});
  CHECK_ERROR("in y", ProductionPoints{axis, {0, 1, 0}, [](double, double) { return 1.0; }});
}

TEST_CASE("a collision's percentile, participants and binary collisions") {
  const Centrality mid{{}, 30, 40};
  CHECK(mid.percentile(mid.max_impact_parameter()) == near(40, 1e-9));
  CHECK(mid.percentile(0) == 0);
  CHECK(mid.percentile(1e3) == 100);
  // Head-on, all but a few of the 208 nucleons of each nucleus collide.
  const HeavyIon central = heavy_ion_of({});
  CHECK((central.participants > 200 && central.participants < 208));
  CHECK(heavy_ion_of({.impact_parameter = mid.min_impact_parameter()}).centrality.value() ==
        near(30, 1e-9));
  CHECK(heavy_ion_of({.impact_parameter = 19}).binary_collisions == 1);
  CHECK(beam_of({}, {.momentum = {2, 0, 0, 1}}).flavour.pdg == 1000822080);
}
