#include <fastjet/ClusterSequenceArea.hh>

#include <lbt/jets/recombiner.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;
using fastjet::PseudoJet;

namespace {

PseudoJet negative(PseudoJet particle) {
  mark_negative(particle);
  return particle;
}

PseudoJet merged(const PseudoJet& a, const PseudoJet& b) {
  PseudoJet sum = negative({1, 2, 3, 4});  // whatever it held must not matter
  SignedRecombiner{}.recombine(a, b, sum);
  return sum;
}

}  // namespace

TEST_CASE("+1 and -3 GeV, collinear, are a negative 2 GeV jet") {
  const PseudoJet sum = merged({0, 1, 0, 1}, negative({0, 3, 0, 3}));
  CHECK(is_negative(sum));
  CHECK(sum.py() == 2);
  CHECK(sum.e() == 2);
  CHECK(merged(sum, sum).e() == 4);
  CHECK(is_negative(merged(sum, sum)));
  CHECK(merged(sum, {0, 5, 0, 5}).e() == 3);
  CHECK(!is_negative(merged(sum, {0, 5, 0, 5})));
}

TEST_CASE(
    "user_index is the user's: neither its default nor a negative one means a negative parton") {
  PseudoJet other{2, 0, 0, 2};
  other.set_user_index(-7);
  CHECK(merged({1, 0, 0, 1}, other).e() == 3);
  CHECK(negative(other).user_index() == -7);
}

TEST_CASE("user info can carry the mark, and is never overwritten") {
  struct Label : PseudoJet::UserInfoBase {};
  struct NegativeLabel : NegativeMark {};
  PseudoJet particle{1, 0, 0, 1};
  particle.set_user_info(new Label);
  CHECK(!is_negative(particle));
  CHECK_ERROR("derive", mark_negative(particle));
  particle.set_user_info(new NegativeLabel);
  CHECK(is_negative(particle));
}

TEST_CASE("subtraction that leaves E < |pz|, no energy or nothing gives no NaN") {
  for (const PseudoJet& sum :
       {merged({3, 0, 4, 5}, negative({3, 0, 0, 3})), merged({3, 0, 4, 5}, negative({3, 0, 4, 5})),
        merged({3, 4, 0, 5}, negative({4, 3, 0, 5})),
        merged({3, 0, 4, 5}, negative({4, 0, 0, 4}))}) {
    CHECK(std::isfinite(sum.rap()));
    CHECK(std::isfinite(sum.phi()));
    CHECK(std::isfinite(sum.squared_distance(sum)));
  }
}

TEST_CASE("it works with every algorithm, and with jet areas") {
  const SignedRecombiner recombiner;
  const std::vector<PseudoJet> particles{
      fastjet::PtYPhiM(50, 0, 1), negative(fastjet::PtYPhiM(4, 0.1, 1.1)),
      negative(fastjet::PtYPhiM(7, 0.5, 4)), fastjet::PtYPhiM(2, 0.5, 4.05)};
  const auto check = [&](const fastjet::ClusterSequence& sequence) {
    auto jets = fastjet::sorted_by_pt(sequence.inclusive_jets(1));
    REQUIRE(jets.size() == 2);
    CHECK(jets[0].e() == near(particles[0].e() - particles[1].e(), 1e-12));
    CHECK(jets[1].e() == near(particles[2].e() - particles[3].e(), 1e-12));
    CHECK(!is_negative(jets[0]));
    CHECK(is_negative(jets[1]));
    return jets;
  };
  for (const auto algorithm :
       {fastjet::antikt_algorithm, fastjet::kt_algorithm, fastjet::cambridge_algorithm}) {
    check(fastjet::ClusterSequence{particles, {algorithm, 0.4, &recombiner}});
  }
  check(fastjet::ClusterSequence{particles, {fastjet::genkt_algorithm, 0.4, 0.5, &recombiner}});
  check(fastjet::ClusterSequence{particles, {fastjet::ee_genkt_algorithm, 0.4, -1.0, &recombiner}});
  for (const auto type :
       {fastjet::active_area, fastjet::active_area_explicit_ghosts, fastjet::passive_area}) {
    const fastjet::ClusterSequenceArea sequence{particles,
                                                {fastjet::antikt_algorithm, 0.4, &recombiner},
                                                {type, fastjet::GhostedAreaSpec{1.5}}};
    for (const PseudoJet& jet : check(sequence)) {
      CHECK(jet.area() == near(M_PI * 0.16, 0.15));
      CHECK(jet.area_4vector().pt() == near(jet.area(), 0.05));
    }
  }
}
