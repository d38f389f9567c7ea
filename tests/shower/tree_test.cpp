#include <algorithm>
#include <cmath>
#include <limits>

#include <lbt/shower/tree.hpp>

#include "shower/showers.hpp"
#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// The times of the parents in the order of joining, by a search of all pairs at each step.
std::vector<double> plain_times(Event open, double qhat) {
  std::erase_if(open, [](const Parton& parton) { return !is_of_shower(parton); });
  const auto mass = [](const Parton& parton) { return QuarkMasses{}.of(parton.flavour); };
  const auto mt = [&](const Parton& p) { return std::hypot(p.momentum.pt(), mass(p)); };
  for (std::vector<double> times;;) {
    double latest = -1;
    std::array<std::size_t, 2> best{};
    for (std::size_t i = 0; i < open.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const Parton& a = open[i];
        const Parton& b = open[j];
        const bool are_twins = a.flavour.pdg == -b.flavour.pdg;
        const double theta2 = 2 * dot(a.momentum, b.momentum) / (mt(a) * mt(b));
        if (!(theta2 <= 1) || mt(a) * mt(b) == 0) continue;
        if (!are_twins && a.flavour != gluon && b.flavour != gluon) continue;
        const double q2 = 2 * dot(a.momentum, b.momentum) + (are_twins ? 2 * mass(a) * mass(a) : 0);
        const double time = std::max(0.1973269804 * 2 * (mt(a) + mt(b)) / q2,
                                     std::cbrt(12 * std::pow(0.1973269804, 2) / (qhat * theta2)));
        if (time > latest) std::tie(latest, best) = std::pair{time, std::array{i, j}};
      }
    }
    if (latest < 0) return times;
    times.push_back(latest);
    Parton& parent = open[best[1]];
    const Parton other = open[best[0]];
    if (other.flavour != gluon) parent.flavour = parent.flavour == gluon ? other.flavour : gluon;
    const ThreeVector p = (parent.momentum + other.momentum).spatial();
    parent.momentum = {std::hypot(p.norm(), mass(parent)), p};
    open.erase(open.begin() + static_cast<std::ptrdiff_t>(best[0]));
  }
}

std::vector<double> times_in(const ShowerTree& tree) {
  std::vector<double> times;
  for (const ShowerLine& line : tree) {
    if (line.daughters) times.push_back(line.branching_time);
  }
  return times;
}

}  // namespace

TEST_CASE("hand-built pairs are resolved at the stated times") {
  const Event pair{parton_at(gluon, 20, 0, 0.1), parton_at(up, 80, 0, 0)};
  const ShowerTree tree = shower_tree(pair);
  REQUIRE(tree.size() == 3);
  const ShowerLine& parent = tree[2];
  CHECK(parent.flavour == up);
  CHECK(parent.place == 1);
  CHECK(parent.daughters == std::array<std::size_t, 2>{1, 0});
  // θ² = 2(1 − cos 0.1) = 0.0099917, and Q² = 15.987 GeV².
  CHECK(parent.branching_time == near(2.46864, 1e-5));
  CHECK(shower_tree(pair, Coherence{1})[2].branching_time == near(3.60280, 1e-5));
  CHECK(shower_tree(pair, Coherence{5})[2].branching_time == parent.branching_time);

  // Two charm quarks of one momentum have Q² = 4M², and m_T = 10.0803 GeV each.
  const ShowerTree heavy =
      shower_tree({parton_at(charm, 10, 1, 2), parton_at(anti(charm), 10, 1, 2)});
  REQUIRE(heavy.size() == 3);
  CHECK(heavy[2].flavour == gluon);
  CHECK(heavy[2].branching_time == near(1.23326, 1e-5));
}

TEST_CASE("only partons of one vertex that a splitting can give are joined") {
  const Parton hard = parton_at(up, 50, 0, 0);
  const Parton soft = parton_at(gluon, 5, 0.2, 0);
  const auto is_joined = [&](const Parton& other, const Parton& first) {
    return !times_in(shower_tree({first, other})).empty();
  };
  CHECK(is_joined(soft, hard));
  CHECK(is_joined(parton_at(anti(up), 5, 0.2, 0), hard));
  CHECK(is_joined(parton_at(gluon, 5, 0.96, 0), hard));  // θ² = 2(cosh Δy − 1)
  CHECK_FALSE(is_joined(parton_at(gluon, 5, 0.97, 0), hard));
  for (const int code : {2, -1, 6, 22, 211, 2101}) {
    CHECK_FALSE(is_joined(parton_at({code}, 5, 0.2, 0), hard));
  }
  std::array changed{soft, soft, soft, soft, soft};
  changed[0].position = {0, 1e-3, 0, 0};
  changed[1].weight = -1;
  changed[2].weight = 0.5;
  changed[3].origin = Origin::recoil;
  changed[4].momentum = massless(0, 0, 5);
  for (const Parton& other : changed) CHECK_FALSE(is_joined(other, hard));
}

TEST_CASE("the tree is that of a plain search of all pairs") {
  for (int n = 0; n < 60; ++n) {
    auto rng = event_stream(1, n);
    const Event event = random_shower(2 * n, rng);
    const double qhat = n % 2 == 0 ? 0.5 : HUGE_VAL;
    const std::vector<double> plain = plain_times(event, qhat);
    const std::vector<double> ours =
        times_in(n % 2 == 0 ? shower_tree(event, Coherence{qhat}) : shower_tree(event));
    REQUIRE(ours.size() == plain.size());
    CHECK(ours.size() >= n / 2);
    for (std::size_t i = 0; i < ours.size(); ++i) CHECK(ours[i] == near(plain[i], 1e-6));
  }
}

TEST_CASE("each parton is in the tree once, and the work grows with their square") {
  for (const int size : {0, 1, 2, 3, 30, 300, 2000}) {
    auto rng = event_stream(2, size);
    // Partons that are all alike share their best partner, which is the worst case of a search.
    for (const Event& event :
         {random_shower(size, rng), Event(size / 4, parton_at(gluon, 3, 1, 2))}) {
      std::size_t calls = 0;
      const ShowerTree tree = shower_tree(event, [&](const PartonPair& pair) {
        ++calls;
        return Formation{}(pair);
      });
      CHECK(calls <= event.size() * event.size());
      std::vector<int> uses(event.size());
      std::vector<int> parents(tree.size());
      for (std::size_t i = 0; i < tree.size(); ++i) {
        if (!tree[i].daughters) uses.at(tree[i].place) += 1;
        if (!tree[i].daughters) continue;
        for (const std::size_t daughter : tree[i].daughters.value()) {
          CHECK(daughter < i);
          parents[daughter] += 1;
        }
      }
      for (std::size_t i = 0; i < event.size(); ++i) CHECK(uses[i] == is_of_shower(event[i]));
      for (std::size_t i = 0; i < tree.size(); ++i) CHECK(parents[i] == tree[i].has_parent);
    }
  }
}

TEST_CASE("a tree refuses what it cannot take, by name") {
  const Parton one = parton_at(gluon, 3, 1, 2);
  CHECK_ERROR("5001 partons start from one vertex", shower_tree(Event(5001, one)));
  CHECK_ERROR("must be massless", shower_tree({{.momentum = {5, 3, 0, 0}}}));
  for (const double bad : {0.0, -1.0, std::numeric_limits<double>::quiet_NaN()}) {
    CHECK_ERROR("coherence's qhat", Coherence{bad});
    CHECK_ERROR("resolved at the time",
                shower_tree({one, one}, [&](const PartonPair&) { return bad - 1; }));
  }
}
