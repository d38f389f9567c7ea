#include <lbt/jets/suppression.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

Jet jet_at(double pt, double phi = 0, double y = 0) {
  return {{pt * std::cosh(y), pt * std::cos(phi), pt * std::sin(phi), pt * std::sinh(y)}, 1, {}};
}

}  // namespace

TEST_CASE("R_AA by hand, in one part or two") {
  Suppression first{{10, 20, 40, 50}};
  Suppression second = first;
  first.add({jet_at(10), jet_at(19), jet_at(20)}, {jet_at(15), jet_at(9), jet_at(45)}, 3);
  second.add({jet_at(12)}, {jet_at(11)}, 1);
  second.add({}, {}, 2);
  first += second;
  CHECK(first.vacuum(0).mean == near(7.0 / 6 / 10, 1e-14));
  CHECK(first.medium(0).mean == near(4.0 / 6 / 10, 1e-14));
  CHECK(first.medium(0).error == near(std::sqrt(1.5 * (1 + 1.0 / 9 + 16.0 / 9)) / 60, 1e-14));
  CHECK(first.raa(0).value().mean == near(4.0 / 7, 1e-14));
  CHECK(first.raa(0).value().error == near(std::sqrt(1.5 * 18 / 49) / 7, 1e-14));
  CHECK(first.raa(1).value().mean == 0);
  CHECK(!first.raa(2));
  CHECK(Suppression{{1, 2}}.vacuum(0).error == 0);
  CHECK_ERROR("20 follows 30", Suppression{{10, 30, 20}});
  CHECK_ERROR("two edges", Suppression{{10}});
  CHECK_ERROR("different bins", first += Suppression{{1, 2}});
}

TEST_CASE("R_AA's error is its spread between samples, and is 0 if nothing happens") {
  // dN/dpT ∝ pT⁻⁵, drawn as pT⁻² with weights. Three jets in ten lose a fifth of their pT.
  const double truth = 0.7 + 0.3 * std::pow(0.8, 4);
  Sample pulls;
  Sample squared_pulls;
  Suppression untouched{{100, 200}};
  for (int sample = 0; sample < 400; ++sample) {
    auto rng = event_stream(1, sample);
    Suppression spectra{{100, 200}};
    for (int n = 0; n < 2000; ++n) {
      const std::array before{80 / uniform(rng)};
      const std::array after{before[0] * (uniform(rng) < 0.3 ? 0.8 : 1)};
      spectra.add_pt(before, after, std::pow(before[0], -3));
      untouched.add_pt(before, before, std::pow(before[0], -3));
    }
    const Estimate raa = spectra.raa(0).value();
    pulls.add((raa.mean - truth) / raa.error);
    squared_pulls.add(std::pow((raa.mean - truth) / raa.error, 2));
  }
  check_mean(pulls, 0);
  check_mean(squared_pulls, 1);
  CHECK(untouched.raa(0).value().mean == 1);
  CHECK(untouched.raa(0).value().error < 1e-9);
}

TEST_CASE("jets are matched by distance") {
  using Matches = std::vector<std::optional<std::size_t>>;
  CHECK(delta_r(jet_at(5, 3, 1).momentum, jet_at(9, -3, 1.5).momentum) ==
        near(std::hypot(2 * std::numbers::pi - 6, 0.5), 1e-13));
  CHECK(rapidity({5, 0, 0, -5}) == -1e5);

  // The two hard jets swap ranks, and the first lands on a soft one, which vanishes.
  const std::vector before{jet_at(100), jet_at(90, 3), jet_at(4, 0.3), jet_at(30, 0, 2)};
  const std::vector after{jet_at(80, 3.1), jet_at(50, 0.25), jet_at(6, 3, 0.01), jet_at(9, 0, 1.8)};
  CHECK(match_jets(before, after) == Matches{1, 0, std::nullopt, 3});
  CHECK(match_jets({jet_at(1)}, {jet_at(0.5), jet_at(3, 2)}) == Matches{1});
  CHECK(match_jets({jet_at(1)}, {}) == Matches{std::nullopt});
  CHECK(match_jets({}, after).empty());
}
