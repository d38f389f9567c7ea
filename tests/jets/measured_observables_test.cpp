#include <array>
#include <numbers>

#include <lbt/analysis/anisotropy.hpp>
#include <lbt/jets/balance.hpp>
#include <lbt/jets/boson_hadrons.hpp>
#include <lbt/jets/jet_structure.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

#include "support/checks.hpp"
#include "support/pulls.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

constexpr double opposite = std::numbers::pi;

FourVector towards(double pt, double phi = 0, double eta = 0) {
  return massless(pt * std::cos(phi), pt * std::sin(phi), pt * std::sinh(eta));
}

Parton track(double pt, double phi, double eta, double weight = 1) {
  return {.flavour = {211}, .momentum = towards(pt, phi, eta), .weight = weight};
}

Jet signed_jet(double pt, double phi = 0, double eta = 0, int sign = 1) {
  return {towards(pt, phi, eta), sign, {}};
}

/// Fills 500 copies of `empty` with 1500 weighted events each, and checks the first bin's value at
/// each stage, their ratio and their difference against the truth.
template <class Observable, class Fill>
void check_errors(const Observable& empty, double before, double after, Fill fill) {
  std::array<Pulls, 4> pulls;
  for (int repeat = 0; repeat < 500; ++repeat) {
    auto rng = event_stream(3, repeat);
    std::array halves{empty, empty};
    for (int n = 0; n < 1500; ++n) {
      fill(halves[n % 2], rng);
      halves[n % 2].end_event(0.2 + uniform(rng));
    }
    halves[0] += halves[1];
    pulls[0].add(halves[0].value(Stage::before, 0), before);
    pulls[1].add(halves[0].value(Stage::after, 0), after);
    pulls[2].add(halves[0].difference(0), after - before);
    if (before != 0) pulls[3].add(halves[0].ratio(0).value(), after / before);
  }
  for (std::size_t i = 0; i < (before != 0 ? 4U : 3U); ++i) {
    INFO("before, after, difference, ratio: ", i);
    pulls[i].check();
  }
}

}  // namespace

TEST_CASE("the fragmentation function by hand") {
  // The jet lies across the seam of the azimuth. The last two tracks are outside it.
  const Event tracks{
      track(41, -3.1, 1.3), track(5, 3.1, 1.1),  track(6, 3, 0.9),          track(7, 3, 1),
      track(4, 3.1, 1, -1), track(5, 3.1, 1.41), {.momentum = {5, 0, 0, 5}}};
  using Variable = FragmentationFunction::Variable;
  FragmentationFunction in_pt{Variable::pt, {2, 10, 50}, 0.4};
  FragmentationFunction in_z{Variable::z, {0.02, 0.3, 0.4, 1}, 0.4};
  for (FragmentationFunction* function : {&in_pt, &in_z}) {
    function->add(Stage::before, signed_jet(100, 3.1, 1), {tracks[1]});
    function->add(Stage::after, signed_jet(100, 3.1, 1), tracks);
    function->add(Stage::after, signed_jet(100), tracks);
    function->end_event(3);
  }
  CHECK(in_pt.value(Stage::after, 0).mean == near(2.0 / 2 / 8, 1e-13));
  CHECK(in_pt.value(Stage::after, 1).mean == near(1.0 / 2 / 40, 1e-13));
  CHECK(in_pt.ratio(0).value().mean == near(1, 1e-13));
  CHECK(in_z.value(Stage::after, 0).mean == near(2.0 / 2 / 0.28, 1e-13));
  CHECK(in_z.value(Stage::after, 1).mean == near(1.0 / 2 / 0.1, 1e-13));  // z = 0.41 cos 0.31
  CHECK(in_z.value(Stage::after, 2).mean == 0);
  CHECK_ERROR("radius", FragmentationFunction{Variable::z, {0, 1}, 0});
}

TEST_CASE("the jet shape by hand, with its sidebands") {
  JetShape shape{{0, 0.2, 1}};
  shape.add(Stage::after, signed_jet(100, 1, 0.5),
            {track(90, 1.1, 0.5),
             track(5, 1, 0.6, -1),
             track(20, 1.3, 0.1),
             track(3, 1, 2.1),      // in the sideband, at 0.1
             track(4, 1.4, -1.3),   // in the other, at 0.5
             track(2, 1, 2.9, -1),  // negative, and in the sideband at 0.9
             track(50, 1, 1.7),     // between the jet and the sideband
             track(50, 1, 3.1),     // beyond the sideband
             {.momentum = {5, 0, 0, 5}}});
  shape.end_event();
  CHECK(shape.value(Stage::after, 0).mean == near(0.82 / 0.2, 1e-13));
  CHECK(shape.value(Stage::after, 1).mean == near(0.18 / 0.8, 1e-13));
  CHECK_ERROR("starts at 0.5", JetShape{{0, 1}, 0.5});
}

TEST_CASE("the dijet balance by hand") {
  DijetBalance balance{{0.2, 0.6, 1},
                       {.min_leading_pt = 100, .max_leading_pt = 200, .max_rapidity = 2}};
  const auto add = [&](double weight, const std::vector<Jet>& jets) {
    balance.add(Stage::after, jets);
    balance.end_event(weight);
  };
  add(3, {signed_jet(20, 1), signed_jet(70, 3), signed_jet(140, 3, 1, -1), signed_jet(150)});
  add(1, {signed_jet(150), signed_jet(150, opposite)});
  add(9, {signed_jet(150), signed_jet(140, 2.7), signed_jet(70, 3)});
  add(9, {signed_jet(150), signed_jet(140, 3, 2.1), signed_jet(70, 3)});
  add(9, {signed_jet(150, 0, -2.1), signed_jet(140, 3)});
  add(9, {signed_jet(200), signed_jet(140, 3)});
  add(9, {signed_jet(99), signed_jet(90, 3)});
  add(9, {signed_jet(150), signed_jet(20, 3)});
  add(9, {signed_jet(150)});
  add(9, {});
  CHECK(balance.value(Stage::after, 0).mean == near(0.75 / 0.4, 1e-13));
  CHECK(balance.value(Stage::after, 1).mean == near(0.25 / 0.4, 1e-13));
  CHECK_ERROR("3 to 2", DijetBalance{{0, 1}, {.min_leading_pt = 3, .max_leading_pt = 2}});
  CHECK_ERROR("rapidity", DijetBalance{{0, 1}, {.max_rapidity = -1}});
  CHECK_ERROR("is 157", DijetBalance{{0, 1}, {.min_azimuth = 157}});
}

TEST_CASE("the balance of a photon and its jets by hand") {
  const std::vector jets{signed_jet(80, 3), signed_jet(30, -3), signed_jet(35, 3, 2),
                         signed_jet(25, 3, -1, -1), signed_jet(90, 2.7)};
  CHECK(jets_opposite(towards(100), jets).size() == 4);
  CHECK(jets_opposite(towards(100), jets, 2.6).size() == 5);
  PhotonJetBalance balance{{0, 0.5, 2}};
  balance.add(Stage::after, towards(100), jets);
  balance.end_event(1);
  balance.add(Stage::after, towards(100), {});
  balance.end_event(3);
  CHECK(balance.value(Stage::after, 0).mean == near(0.25 / 0.5, 1e-13));
  CHECK(balance.value(Stage::after, 1).mean == near(0.25 / 1.5, 1e-13));
  CHECK_ERROR("photon's pT", balance.add(Stage::after, {5, 0, 0, 5}, jets));
}

TEST_CASE("the anisotropy by hand") {
  Anisotropy v2{{10, 30}};
  Anisotropy v3{{10, 30}, 3};
  for (Anisotropy* flow : {&v2, &v3}) {
    flow->add(Stage::after, towards(20, 1), 2, 1);
    flow->add(Stage::after, towards(20, opposite / 3, 2));
    flow->add(Stage::after, towards(20, opposite / 2), -1);
    flow->add(Stage::after, towards(31));
    flow->end_event();
  }
  CHECK(v2.value(Stage::after, 0).mean == near((2 - 0.5 + 1) / 2, 1e-13));
  CHECK(v3.value(Stage::after, 0).mean == near((2.0 - 1 - 0) / 2, 1e-13));
  CHECK_ERROR("harmonic", Anisotropy{{1, 2}, 0});
}

TEST_CASE("each observable's error is its spread between repeats") {
  using Rng = decltype(event_stream(0, 0));
  SUBCASE("fragmentation") {
    // A jet has 0 to 7 tracks, and two jets share them. The medium takes three jets in ten, and
    // adds a negative track to half the rest.
    const FragmentationFunction empty{FragmentationFunction::Variable::pt, {1, 3}, 0.4};
    check_errors(empty, 3.5 / 2, 3.0 / 2, [](FragmentationFunction& function, Rng& rng) {
      Event tracks(static_cast<std::size_t>(8 * uniform(rng)), track(2, 0, 0));
      const int jets = static_cast<int>(3 * uniform(rng));
      for (int n = 0; n < jets; ++n) function.add(Stage::before, signed_jet(100), tracks);
      if (uniform(rng) < 0.5) tracks.push_back(track(2, 0, 0, -1));
      for (int n = 0; n < jets; ++n) {
        if (uniform(rng) < 0.7) function.add(Stage::after, signed_jet(100), tracks);
      }
    });
  }
  SUBCASE("shape") {
    // The medium adds 5 GeV near the axis on average, and a background that is flat in η.
    check_errors(JetShape{{0, 0.5, 1}}, 0.8 / 0.5, 45.0 / 55 / 0.5, [](JetShape& shape, Rng& rng) {
      Event tracks{track(80 * uniform(rng), 0, 0), track(20 * uniform(rng), 0.7, 0)};
      shape.add(Stage::before, signed_jet(100), tracks);
      tracks.push_back(track(10 * uniform(rng), 0.1, 0));
      tracks.push_back(track(30, 0.2, 6 * uniform(rng) - 3));
      tracks.push_back(track(10, 0.2, 6 * uniform(rng) - 3, -1));
      shape.add(Stage::after, signed_jet(100), tracks);
    });
  }
  SUBCASE("dijets") {
    // x is uniform, and the medium takes a fifth of it.
    const DijetBalance empty{{0.2, 0.6, 1}};
    check_errors(empty, 0.5 / 0.4, 2.0 / 3 / 0.4, [](DijetBalance& balance, Rng& rng) {
      const double pt = 100 * uniform(rng);
      balance.add(Stage::before, {signed_jet(100), signed_jet(pt, 3)});
      balance.add(Stage::after, {signed_jet(100), signed_jet(0.8 * pt, 3)});
    });
  }
  SUBCASE("photons") {
    check_errors(PhotonJetBalance{{0.4, 1}}, 1, 0.4 / 0.6, [](PhotonJetBalance& balance, Rng& rng) {
      if (uniform(rng) < 0.3) return;
      const double pt = 100 * uniform(rng);
      const int sign = uniform(rng) < 0.1 ? -1 : 1;
      balance.add(Stage::before, towards(100), {signed_jet(pt, 3)});
      balance.add(Stage::after, towards(100), {signed_jet(0.8 * pt, 3, 0, sign)});
    });
  }
  SUBCASE("anisotropy") {
    // Back-to-back jets survive with the chance 0.6 (1 + 2 v₂ cos 2φ).
    check_errors(Anisotropy{{50, 150}}, 0, 0.1, [](Anisotropy& v2, Rng& rng) {
      const double phi = opposite * uniform(rng);
      for (const FourVector& jet : {towards(100, phi), towards(100, phi + opposite)}) {
        v2.add(Stage::before, jet);
        if (uniform(rng) < 0.6 * (1 + 0.2 * std::cos(2 * phi))) v2.add(Stage::after, jet);
      }
    });
  }
}

TEST_CASE("the energy correlator by hand, with a negative particle") {
  EnergyCorrelator pairs{{0.05, 0.15, 0.35}, 0.4};
  const Event tracks{track(10, 0, 0), track(4, 0, 0.1), track(1, 0.3, 0, -1), track(50, 0, -0.41)};
  pairs.add(Stage::after, signed_jet(100), tracks);
  pairs.end_event(3);
  // The pairs weigh 40 at 0.1, −10 at 0.3, and −4 at 0.316.
  CHECK(pairs.value(Stage::after, 0).mean == near(40.0 / 26 / 0.1, 1e-12));
  CHECK(pairs.value(Stage::after, 1).mean == near(-14.0 / 26 / 0.2, 1e-12));
  CHECK_ERROR("radius", EnergyCorrelator({0, 1}, 0));
}

TEST_CASE("hadrons against a boson by hand, with a negative particle") {
  using Variable = BosonHadrons::Variable;
  BosonHadrons around{Variable::azimuth, {0, opposite / 4, opposite}};
  BosonHadrons along{Variable::rapidity, {0, 1, 3}};
  const Event tracks{track(1, 1.1, 0.2, -1), track(1, 1 + opposite, 0.4), track(1, -1, 2),
                     track(1, -2, -1.5), track(1, 0, 3)};
  for (BosonHadrons* each : {&around, &along}) {
    each->add(Stage::after, towards(50, 1, 0.5), tracks);
    each->add(Stage::after, towards(50), {});
    each->end_event();
  }
  // Each bin holds both signs, of two bosons. The mean is 3 particles in 2π.
  CHECK(around.value(Stage::after, 0).mean ==
        near((-1 / (opposite / 2) - 3 / (2 * opposite)) / 2, 1e-12));
  CHECK(around.value(Stage::after, 1).mean ==
        near((4 / (1.5 * opposite) - 3 / (2 * opposite)) / 2, 1e-12));
  // On the boson's side are −1 of 0 particles in the first bin, and 1 of 3 in the second.
  CHECK(along.value(Stage::after, 0).mean == near((-1 - 0.0 / 2) / 2 / 2, 1e-12));
  CHECK(along.value(Stage::after, 1).mean == near((1 - 3.0 / 2) / 4 / 2, 1e-12));
  CHECK_ERROR("-1", BosonHadrons(Variable::azimuth, {-1, 1}));
}
