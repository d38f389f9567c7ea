#include <fastjet/ClusterSequence.hh>

#include <lbt/jets/pseudojets.hpp>
#include <lbt/jets/soft_drop.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

Parton prong(double pt, double y, double phi = 0, double weight = 1) {
  return {.momentum = massless(pt * std::cos(phi), pt * std::sin(phi), pt * std::sinh(y)),
          .weight = weight};
}

std::optional<GroomedJet> groomed(const Event& particles,
                                  const SoftDropCuts& cuts = {.z_cut = 0.2}) {
  return soft_drop({total_momentum(particles), 1, particles}, cuts);
}

/// The same from FastJet's tree.
std::optional<GroomedJet> groomed_by_fastjet(const Event& particles, const SoftDropCuts& cuts) {
  const SignedRecombiner recombiner;
  const fastjet::ClusterSequence sequence{pseudojets(particles),
                                          {fastjet::cambridge_algorithm, 900, &recombiner}};
  fastjet::PseudoJet jet = sequence.exclusive_jets(1).at(0);
  for (fastjet::PseudoJet a, b; !is_negative(jet) && jet.has_parents(a, b);) {
    const double z = b.pt() / (a.pt() + b.pt());  // a is the harder one
    if (!is_negative(a) && !is_negative(b) &&
        z > cuts.z_cut * std::pow(a.delta_R(b) / cuts.radius, cuts.beta)) {
      return GroomedJet{{jet.e(), jet.px(), jet.py(), jet.pz()}, a.delta_R(b), z};
    }
    jet = is_negative(a) ? b : a;
  }
  return std::nullopt;
}

}  // namespace

TEST_CASE("Soft Drop by hand, with negative particles") {
  const Event core{prong(70, 0), prong(30, 0.1)};
  const auto with = [&](const Parton& more) { return Event{core[0], more, core[1]}; };
  for (const Parton& dropped : {prong(10, 0, 0.3), prong(40, 0, 0.3, -1), prong(50, 0, 0.3, 0)}) {
    const GroomedJet found = groomed(with(dropped)).value();
    CHECK(found.radius == near(0.1, 1e-12));
    CHECK(found.z == near(0.3, 1e-12));
    CHECK(found.momentum.pt() == near(100, 1e-12));  // above the jet's, if a negative one went
  }
  CHECK(groomed(with(prong(10, 0.1, 0, -1))).value().z == near(20.0 / 90, 1e-12));
  CHECK_FALSE(groomed(with(prong(15, 0.1, 0, -1))));
  CHECK(groomed(with(prong(15, 0.1, 0, -1)), {.z_cut = 0.2, .beta = 1}).value().z ==
        near(15.0 / 85, 1e-12));
  CHECK(groomed({prong(5, 0, 3.1), prong(5, 0, -3.1)}).value().radius == near(0.0831853, 1e-6));
  for (const Event& none :
       {Event{}, Event{core[0]}, Event{prong(5, 0, 0, -1), prong(5, 0.1, 0, -1)},
        Event{prong(5, 0), prong(5, 0, 0, -1)}}) {
    CHECK_FALSE(groomed(none));
  }
  CHECK_ERROR("z_cut", groomed(core, {.z_cut = -1}));
  CHECK_ERROR("radius", groomed(core, {.radius = 0}));
}

TEST_CASE("Soft Drop stops where it does in FastJet's tree") {
  int passed = 0;
  for (int n = 1; n < 400; ++n) {
    auto rng = event_stream(5, n);
    Event particles;
    for (int i = 0; i < 1 + n / 3; ++i) {
      const double pt = std::pow(60, uniform(rng) * uniform(rng));
      const double y = 0.6 * uniform(rng);
      const double phi = n + 0.6 * uniform(rng);
      particles.push_back(prong(pt, y, phi, uniform(rng) < 0.3 ? -1 : 1));
    }
    const SoftDropCuts cuts{.z_cut = 0.3, .beta = n % 3 - 1.0};
    const auto ours = groomed(particles, cuts);
    const auto theirs = groomed_by_fastjet(particles, cuts);
    REQUIRE(ours.has_value() == theirs.has_value());
    if (!ours || !theirs) continue;
    ++passed;
    CHECK(ours->radius == near(theirs->radius, 1e-8));
    CHECK(ours->z == near(theirs->z, 1e-8));
    CHECK(ours->momentum.e() == near(theirs->momentum.e(), 1e-8));
  }
  CHECK(passed > 200);
}
