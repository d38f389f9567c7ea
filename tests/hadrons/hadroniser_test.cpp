#include <algorithm>
#include <map>
#include <random>
#include <set>

#include <lbt/hadrons/hadroniser.hpp>

#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace hadroniser_test {

/// Notes the strings, and makes a neutron of each parton.
struct Recorder {
  std::vector<ColourString>* seen;
  bool succeeds = true;

  bool operator()(std::span<const ColourString> strings, Event& hadrons, RandomStream&) const {
    for (const ColourString& string : strings) {
      seen->push_back(string);
      for (const Parton& parton : string) {
        hadrons.push_back({.flavour = {2112}, .momentum = parton.momentum});
      }
    }
    return succeeds;
  }
};

std::vector<ColourString> strings_of(const Event& event, RandomStream& rng) {
  std::vector<ColourString> strings;
  Hadroniser{Recorder{&strings}}(event, rng);
  return strings;
}

/// Tests know a parton by its formation time, which strings keep.
Parton tagged(int tag, int pdg, double pt, double phi, double y = 0) {
  return {.flavour = {pdg},
          .momentum = massless(pt * std::cos(phi), pt * std::sin(phi), pt * std::sinh(y)),
          .formation_time = static_cast<double>(tag)};
}

using Tags = std::set<std::vector<int>>;

/// The medium's closing quarks have the tag 0.
Tags tags_of(const std::vector<ColourString>& strings) {
  Tags all;
  for (const ColourString& string : strings) {
    std::vector<int> tags;
    for (const Parton& parton : string) tags.push_back(static_cast<int>(parton.formation_time));
    all.insert(tags);
  }
  return all;
}

Event random_event(int size, RandomStream& rng) {
  // Some events have only a few of the kinds, so that quarks are absent or all of one sign.
  const std::vector kinds{21, 21, 2, 1, 4, -2, 2101, -1, 3, -3, -4, 5, -5, -2203, 22, 9940003};
  const std::size_t first = rng() % 3 == 0 ? rng() % kinds.size() : 0;
  const std::size_t count = 1 + rng() % (kinds.size() - first);
  Event event;
  for (int tag = 1; tag <= size; ++tag) {
    const int pdg = kinds[first + rng() % count];
    const double pt = 0.05 * std::pow(4000, uniform(rng));
    const double phi = 6.3 * uniform(rng);
    Parton parton = tagged(tag, pdg, pt, phi, 12 * uniform(rng) - 6);
    if (rng() % 10 == 0) parton.momentum = massless(0, 0, rng() % 2 == 0 ? pt : -pt);
    if (rng() % 10 == 0 && tag > 1) parton.momentum = event.back().momentum;
    if (rng() % 10 == 0 && is_heavy_quark(parton.flavour)) parton.momentum = massive(2, 0, 0, 0);
    parton.origin = origins.at(rng() % 4);
    parton.weight = parton.origin == Origin::negative ? -1 : 1;
    event.push_back(parton);
  }
  return event;
}

bool is_triplet(int pdg) {
  return (pdg >= 1 && pdg <= 5) || pdg == -2101 || pdg == -2203;
}

/// Σ weight × the quarks of one heavy flavour, free or in the mesons that stand for them.
double net_quarks(const Event& event, int quark, int meson) {
  double sum = 0;
  for (const Parton& parton : event) {
    for (const int code : {quark, meson}) {
      if (parton.flavour.pdg == code) sum += parton.weight;
      if (parton.flavour.pdg == -code) sum -= parton.weight;
    }
  }
  return sum;
}

void check_three_momentum(const Event& before, const Event& after) {
  double scale = 1;
  for (const Parton& particle : after) scale += particle.momentum.e();
  CHECK((total_momentum(after) - total_momentum(before)).spatial().norm() < 1e-13 * scale);
}

TEST_CASE("each parton is used once, in a colour singlet, and momentum and flavour are conserved") {
  std::vector<int> sizes{300, 1000, 5000, 5000};
  for (int n = 0; n < 1000; ++n) sizes.push_back(n % 25);
  auto rng = event_stream(1, 0);
  for (const int size : sizes) {
    const Event event = random_event(size, rng);
    std::vector<ColourString> strings;
    const auto [hadrons, failures] =
        Hadroniser{Recorder{&strings}, {.max_string_partons = 5000}}(event, rng);
    CHECK(failures == 0);
    check_three_momentum(event, hadrons);

    std::vector<int> uses(event.size() + 1);
    Event joined;
    for (const ColourString& string : strings) {
      REQUIRE(string.size() >= 2);
      CHECK(is_triplet(string.front().flavour.pdg));
      CHECK(is_triplet(-string.back().flavour.pdg));
      for (const Parton& parton : string) {
        const bool is_end = &parton == &string.front() || &parton == &string.back();
        CHECK((is_end || parton.flavour == gluon || parton.flavour.pdg == 9940003));
        CHECK(parton.weight == string.front().weight);
        ++uses.at(static_cast<std::size_t>(parton.formation_time));
        joined.push_back(parton);
      }
    }
    CHECK(net_quarks(joined, 4, 421) == net_quarks(event, 4, 421));
    CHECK(net_quarks(joined, 5, -521) == net_quarks(event, 5, -521));

    // What is in no string is a photon or a pion, with its own three-momentum and weight.
    const auto key = [](const Parton& p) {
      return std::array{p.momentum.px(), p.momentum.py(), p.momentum.pz(), p.weight};
    };
    std::multiset<std::array<double, 4>> single;
    for (const Parton& hadron : hadrons) {
      CHECK(std::isfinite(hadron.momentum.e()));
      CHECK(is_fragment(hadron.origin) == (hadron.flavour.pdg == 2112));
      if (hadron.flavour.pdg != 2112) single.insert(key(hadron));
    }
    for (const Parton& parton : event) {
      const int used = uses[static_cast<std::size_t>(parton.formation_time)];
      if (used == 1) continue;
      REQUIRE(used == 0);
      CHECK((parton.flavour.pdg == 22 ||
             (is_light_parton(parton.flavour) && parton.origin != Origin::jet)));
      REQUIRE(single.contains(key(parton)));
      single.erase(single.find(key(parton)));
    }
    CHECK(static_cast<int>(single.size()) == uses[0]);  // one pion for each closing quark
  }
}

TEST_CASE("a failure of the fragmenter is counted, and leaves no gap") {
  auto rng = event_stream(2, 0);
  std::uint64_t counted = 0;
  for (int n = 0; n < 200; ++n) {
    const Event event = random_event(30, rng);
    std::vector<ColourString> strings;
    const auto [hadrons, failures] = Hadroniser{Recorder{&strings, false}}(event, rng);
    std::set<double> weights;
    for (const ColourString& string : strings) weights.insert(string.front().weight);
    CHECK(failures == weights.size());
    counted += failures;
    check_three_momentum(event, hadrons);
    CHECK(net_quarks(hadrons, 4, 421) == net_quarks(event, 4, 421));
    CHECK(net_quarks(hadrons, 5, -521) == net_quarks(event, 5, -521));
    for (const Parton& hadron : hadrons) {
      CHECK(
          (hadron.flavour.pdg == 22 || (is_hadron(hadron.flavour) && hadron.flavour.pdg != 2112)));
    }
  }
  CHECK(counted > 200);
}

TEST_CASE("a parton of the medium becomes a pion of any charge with the stated chance") {
  constexpr int draws = 20000;
  std::mt19937 engine{3};
  for (const auto& [pt, p0, weight] : {std::array{1.5, 3.0, 1.0}, {3, 3, -1}, {2.5, 2, 1}}) {
    Parton parton = tagged(1, 21, pt, 1, 2);
    parton.weight = weight;
    if (weight > 0) parton.origin = Origin::radiated;
    std::vector<ColourString> strings;
    const Hadroniser hadronise{Recorder{&strings}, {.p0 = p0}};
    std::map<int, double> pions;
    for (int n = 0; n < draws; ++n) {
      const Event hadrons = hadronise({parton}, engine).particles;
      if (hadrons.size() == 1) ++pions[hadrons[0].flavour.pdg];
    }
    const double each = draws * std::exp(-std::pow(pt / p0, 4)) / 3;
    check_counts({pions[111], pions[211], pions[-211], static_cast<double>(strings.size())},
                 {each, each, each, draws - 3 * each});
  }
}

TEST_CASE("quarks are paired as the rule says") {
  auto rng = event_stream(4, 0);
  // Least angle first, whatever the flavours and the pT; a diquark is an antiquark.
  CHECK(tags_of(strings_of({tagged(1, 1, 5, 0), tagged(2, 2, 50, 0.5), tagged(3, -3, 90, 0.4),
                            tagged(4, 2101, 1, 2), tagged(5, 4, 9, -2, 3)},
                           rng)) == Tags{{2, 3}, {1, 4}, {5, 0}});
  // A close pair of one flavour stems from a gluon, and cuts a string. At 1 − cos φ > 1 it does
  // not.
  CHECK(tags_of(strings_of({tagged(1, 4, 9, 0), tagged(2, -4, 9, 1.5)}, rng)) ==
        Tags{{0, 2}, {1, 0}});
  CHECK(tags_of(strings_of({tagged(1, 4, 9, 0), tagged(2, -4, 9, 1.6)}, rng)) == Tags{{1, 2}});
  // Such pairs go by least p·p′, not by angle.
  CHECK(tags_of(strings_of({tagged(1, 3, 9, 0), tagged(2, -3, 90, 0.2), tagged(3, -3, 1, 0.5)},
                           rng)) == Tags{{0, 3}, {1, 2}});
}

TEST_CASE("pairing by chains gives the pairs of a sorted table") {
  auto rng = event_stream(5, 0);
  for (int n = 0; n < 300; ++n) {
    std::array<std::vector<std::size_t>, 2> sides;
    for (std::size_t i = 0; i < 30; ++i) sides.at(rng() % 2).push_back(i);
    std::map<std::array<std::size_t, 2>, double> costs;
    std::map<double, std::array<std::size_t, 2>> table;
    for (const std::size_t a : sides[0]) {
      for (const std::size_t b : sides[1]) {
        const double cost = uniform(rng);
        costs[{a, b}] = cost < n / 300.0 ? cost : detail::forbidden_pair;
        if (cost < n / 300.0) table[cost] = {a, b};
      }
    }
    std::set<std::array<std::size_t, 2>> expected;
    std::set<std::size_t> taken;
    for (const auto& [cost, pair] : table) {
      if (taken.contains(pair[0]) || taken.contains(pair[1])) continue;
      expected.insert(pair);
      taken.insert(pair.begin(), pair.end());
    }
    const auto pairs = detail::pair_cheapest_first(sides, [&](std::size_t a, std::size_t b) {
      return costs.at({a, b});
    });
    CHECK(std::set(pairs.begin(), pairs.end()) == expected);
    CHECK(sides[0].size() + sides[1].size() + taken.size() == 30);
  }
}

TEST_CASE("links are drawn with the weight of the emission, by falling pT") {
  // A quark with an open end, a closed string, two gluons and a pair that is harder than one.
  const Event event{tagged(1, 2, 20, 0, 0.5),  tagged(2, 1, 30, 3, -1), tagged(3, -3, 10, 2, -0.5),
                    tagged(4, 21, 3, 1, 0),    tagged(5, 21, 9, 4, -2), tagged(6, 4, 3, 5, 1),
                    tagged(7, -4, 3, 5.4, 1.2)};
  const auto p = [&](int tag) { return event.at(tag - 1).momentum; };
  const auto end = [&](int tag, int other) {
    return tag != 0 ? p(tag) : FourVector{1, 0, 0, p(other).pz() > 0 ? -1.0 : 1.0};
  };
  std::map<Tags, double> chances{{{{1, 0}, {2, 3}}, 1}};
  for (const int tag : {5, 6, 4}) {
    const FourVector g = tag == 6 ? p(6) + p(7) : p(tag);
    std::map<Tags, double> next;
    for (const auto& [flow, chance] : chances) {
      std::map<Tags, double> weights;
      double sum = 0;
      for (const std::vector<int>& string : flow) {
        for (auto at = string.begin() + 1; at != string.end(); ++at) {
          std::vector<int> head{string.begin(), at};
          std::vector<int> tail{tag};
          tail.insert(tail.end(), at, string.end());
          Tags after = flow;
          after.erase(string);
          if (tag == 6) {
            head.push_back(7);
            after.insert(tail);
          } else {
            head.insert(head.end(), tail.begin(), tail.end());
          }
          after.insert(head);
          const FourVector a = end(at[-1], at[0]);
          const FourVector b = end(at[0], at[-1]);
          sum += weights[after] = dot(a, b) / (dot(a, g) * dot(b, g));
        }
      }
      for (const auto& [after, weight] : weights) next[after] += chance * weight / sum;
    }
    chances = next;
  }
  REQUIRE(chances.size() == 24);

  constexpr int draws = 50000;
  auto rng = event_stream(6, 0);
  std::map<Tags, double> seen;
  for (int n = 0; n < draws; ++n) ++seen[tags_of(strings_of(event, rng))];
  std::vector<double> counts;
  std::vector<double> expected;
  for (const auto& [flow, chance] : chances) {
    counts.push_back(seen[flow]);
    expected.push_back(draws * chance);
  }
  CHECK(seen.size() == chances.size());
  check_counts(counts, expected);
}

TEST_CASE("an open end gets a light quark of 0.4 GeV at its neighbour's rapidity") {
  auto rng = event_stream(7, 0);
  std::vector<double> counts(8);
  for (int n = 0; n < 2000; ++n) {
    const ColourString string = strings_of({tagged(1, 21, 50, 1, -1.5)}, rng).at(0);
    REQUIRE(string.size() == 3);
    for (const Parton& quark : {string.front(), string.back()}) {
      const FourVector& p = quark.momentum;
      CHECK(std::hypot(p.px(), p.py()) == near(0.4, 1e-12));
      CHECK(p.pz() == near(0.4 * std::sinh(-1.5), 1e-12));
      ++counts.at(4 * (std::abs(quark.flavour.pdg) - 1) + (p.px() > 0 ? 2 : 0) +
                  (p.py() > 0 ? 1 : 0));
    }
  }
  check_counts(counts, std::vector<double>(8, 500));
  CHECK(strings_of({{.momentum = massless(0, 0, 70)}}, rng).at(0).at(0).momentum.pz() ==
        near(70, 1e-12));
}

TEST_CASE("what cannot be hadronised is refused") {
  auto rng = event_stream(8, 0);
  Parton half = tagged(1, 21, 5, 0);
  half.weight = 0.5;
  CHECK_ERROR("weight 0.5", strings_of({half}, rng));
  half.flavour = {22};
  CHECK(strings_of({half}, rng).empty());
  for (const int pdg : {6, -6, 1000021, 2000002}) {
    CHECK_ERROR(std::to_string(pdg), strings_of({tagged(1, pdg, 5, 0)}, rng));
  }
  CHECK_ERROR("energy", strings_of({Parton{}}, rng));
  CHECK_ERROR("p0", Hadroniser{Recorder{}, {.p0 = 0}});
  CHECK(strings_of(Event(2000, tagged(1, 21, 5, 0)), rng).at(0).size() == 2002);
  CHECK_THROWS_AS(strings_of(Event(2001, tagged(1, 21, 5, 0)), rng), LimitExceeded);
  CHECK_ERROR("2000", strings_of(Event(300000, tagged(1, 21, 5, 0)), rng));
}

TEST_CASE("a code gives the charge, and tells a hadron") {
  const std::map<int, int> thirds{{2, 2},     {-1, 1},   {21, 0},   {11, -3},
                                  {-24, -3},  {211, 3},  {321, 3},  {130, 0},
                                  {-411, -3}, {521, 3},  {2212, 3}, {3334, -3},
                                  {2224, 6},  {2101, 1}, {421, 0},  {1000822080, 246}};
  for (const auto& [pdg, expected] : thirds) CHECK(charge({pdg}) == expected / 3.0);
  for (const int pdg : {111, -211, 130, 2212, 5122, 100443, 9010221}) CHECK(is_hadron({pdg}));
  for (const int pdg : {21, 2, 22, 2101, 990, 9940003, 1000822080}) CHECK(!is_hadron({pdg}));
  static_assert(!is_hadron({std::numeric_limits<int>::min()}));
}

}  // namespace hadroniser_test
