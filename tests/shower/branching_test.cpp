#include <functional>
#include <map>

#include <lbt/jets/jet.hpp>
#include <lbt/lbt.hpp>
#include <lbt/quench/any_transport.hpp>
#include <lbt/shower/branching.hpp>

#include "shower/showers.hpp"
#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// A user's loop, in which each parton collides once, if it flies past `when`.
struct OneKick {
  double when;
  std::function<void(Parton&)> kick;

  template <class Observer>
  void evolve(Event& event, double until, RandomStream&, Observer&& observer) const {
    for (std::size_t i = 0; i < event.size(); ++i) {
      if (event[i].position.t() < when && when <= until) {
        event[i].position = position_at(event[i], when);
        const Parton incident = event[i];
        kick(event[i]);
        observer(Observation{i, incident, {}, {{}, event[i], {}, {}}});
      }
      event[i].position = position_at(event[i], until);
    }
    std::erase_if(event, [](const Parton& parton) { return parton.weight == 0; });
  }
};

/// It is resolved at τ = 2.4686 fm.
Event quark_and_gluon(double y = 0) {
  return {parton_at(gluon, 20, y, 0.1), parton_at(up, 80, y, 0)};
}

template <class T>
Event after(const T& transport, Event event, double until, std::uint64_t seed = 0) {
  auto rng = event_stream(3, seed);
  transport.evolve(event, until, rng);
  return event;
}

/// Every test takes this one type, which is slow to compile.
AnyTransport in_plasma(const Grid& grid, Response response) {
  static const RadiatingKernel kernel{HeavyQuarkKernel{ElasticKernel{FixedCoupling{0.25}}}};
  return Transport{kernel, grid, {response}};
}

/// Boost invariant and at rest, at T = 0.3 GeV from τ = `from` to `to`.
Grid plasma_between(double from, double to) {
  const GridAxis wide{-100, 200, 2};
  return {{.tau = {from, to - from, 2}, .x = wide, .y = wide}, std::vector(8, GridNode{0.3F})};
}

double transverse_energy(const Event& event, std::size_t given) {
  double sum = 0;
  for (std::size_t i = 0; i < given; ++i) sum += event[i].momentum.pt();
  return sum;
}

std::map<int, double> quark_numbers(const Event& event) {
  std::map<int, double> numbers;
  for (const Parton& parton : event) {
    const int code = parton.flavour.pdg;
    if (code != 21) numbers[std::abs(code)] += code > 0 ? parton.weight : -parton.weight;
  }
  std::erase_if(numbers, [](const auto& entry) { return entry.second == 0; });
  return numbers;
}

}  // namespace

TEST_CASE("a pair branches at τE/m_T after its vertex, where the softer one's clock starts") {
  for (const double y : {0.0, 1.5}) {
    Event pair = quark_and_gluon(y);
    for (Parton& parton : pair)
      parton = {parton.flavour, Origin::jet, parton.momentum, {1, 2, 3, 0}, 1, 7};
    const Branching walk{OneKick{-1, {}}};
    const Event late = after(walk, pair, 20);
    // The parent's pT is 0.08% below the sum of the two, which raises its rapidity.
    const double time = 1 + 2.46864 * std::hypot(1, std::sinh(y) / 0.9992004);
    CHECK(late[0].formation_time == near(time, 1e-5));
    CHECK(late[1].formation_time == 1);
    const FourVector apart = late[0].position - late[1].position;
    CHECK(apart.pt() == near((20 - time) * 2 * std::sin(0.05) / std::cosh(y), 1e-5));

    const Event early = after(walk, pair, 2);
    CHECK(early[0].formation_time == 2);
    CHECK(early[0].momentum == pair[0].momentum);
  }
}

TEST_CASE("a parton that is under way keeps its radiation clock") {
  Event event{parton_at(gluon, 20, 0, 0)};
  event[0].position = {3, 3, 0, 0};
  event[0].formation_time = 1;
  CHECK(after(Branching{OneKick{-1, {}}}, event, 5)[0].formation_time == 1);
}

TEST_CASE("the daughters follow what happened to their parent") {
  const Event pair = quark_and_gluon();
  const Branching deflected{OneKick{
      1, [](Parton& parton) {
        const FourVector& p = parton.momentum;
        parton = {
            parton.flavour,  Origin::jet, parton_at(gluon, p.pt() / 2, 0.3, p.phi() + 1).momentum,
            parton.position, 1,           0.9};
      }}};
  Event event = pair;
  auto rng = event_stream(1, 0);
  std::vector<std::pair<std::size_t, double>> heard;
  const auto listen = [&](const Observation& seen) {
    heard.emplace_back(seen.index, seen.incident.momentum.pt());
  };
  CHECK(deflected.evolve(event, 10, rng, listen) == 1);
  CHECK(heard == decltype(heard){{1, (pair[0].momentum + pair[1].momentum).pt()}});
  CHECK(event[0].momentum.pt() == near(10, 1e-12));
  CHECK(event[0].momentum.eta() == near(0.3, 1e-12));
  CHECK(event[0].momentum.phi() == near(1.1, 1e-12));
  CHECK(event[1].momentum.pt() == near(40, 1e-12));
  CHECK(event[1].momentum.phi() == near(1, 1e-12));
  CHECK(event[1].formation_time == 0.9);

  const Event quarks{parton_at(charm, 20, 0, 0.1), parton_at(anti(charm), 30, 0, 0),
                     parton_at(gluon, 40, 0, 0.2)};
  const Event turned =
      after(Branching{OneKick{0.01, [](Parton& parton) { parton.flavour = down; }}}, quarks, 10);
  CHECK(quark_numbers(turned) == std::map<int, double>{{1, 1}});
  CHECK(std::count_if(turned.begin(), turned.end(),
                      [](const Parton& p) { return p.flavour == gluon; }) == 2);
  for (const Parton& parton : turned) CHECK(std::abs(dot(parton.momentum, parton.momentum)) < 1e-9);
}

TEST_CASE("an absorbed parent takes its descendants with it, and nothing else") {
  Event event = quark_and_gluon();
  event.insert(event.begin() + 1, {parton_at({22}, 7, 0, 0), parton_at(gluon, 30, 0, 0.11),
                                   parton_at(gluon, 9, 0, 3)});
  const auto absorb = [](Parton& parton) { parton.weight = parton.momentum.e() > 100 ? 0 : 1; };
  const Event left = after(Branching{OneKick{0.01, absorb}}, event, 10);
  REQUIRE(left.size() == 2);
  CHECK(left[0].momentum == event[1].momentum);
  CHECK(left[1].momentum == event[3].momentum);

  const Branching failing{OneKick{5, [](Parton&) { throw std::runtime_error{"no luck"}; }}};
  const Event given = event;
  auto rng = event_stream(1, 0);
  CHECK_ERROR("no luck", failing.evolve(event, 10, rng));
  for (std::size_t i = 0; i < given.size(); ++i) CHECK(event.at(i).position == given[i].position);
}

TEST_CASE("any shower keeps its momentum and its quarks, and with no plasma all else") {
  const Branching vacuum{in_plasma(plasma_between(0.01, 0.05), Response::recoils), Coherence{2}};
  const Branching hot{in_plasma(plasma_between(0.2, 3), Response::recoils)};
  for (int n = 0; n < 45; ++n) {
    auto rng = event_stream(4, n);
    const Event given = random_shower(n < 40 ? n : 2000 >> (n - 40), rng);
    const double until = n % 3 == 0 ? 1.5 : until_end;
    const Event same = after(vacuum, given, until);
    REQUIRE(same.size() == given.size());
    for (std::size_t i = 0; i < given.size(); ++i) {
      CHECK((same[i].flavour == given[i].flavour && same[i].momentum == given[i].momentum));
      if (!is_of_shower(given[i])) CHECK(same[i].formation_time == given[i].formation_time);
    }

    Event event = given;
    std::size_t products = 0;
    const auto count = [&](const Observation& seen) {
      products += seen.radiated != nullptr ? 3 : 2;
    };
    CHECK(hot.evolve(event, until, rng, count) >= given.size() / 20);
    CHECK(event.size() == given.size() + products);
    CHECK(quark_numbers(event) == quark_numbers(given));
    const FourVector gain = total_momentum(event) - total_momentum(given);
    CHECK(gain.spatial().norm() <= 1e-12 * total_momentum(given).e());
    CHECK(std::abs(gain.e()) <= 0.02 * total_momentum(given).e());
  }
}

TEST_CASE("a pair loses as one parton until it is resolved, and as two from then on") {
  const Event pair = quark_and_gluon();
  const FourVector sum = pair[0].momentum + pair[1].momentum;
  const Event parent{{up, Origin::jet, massless(sum.px(), sum.py(), 0)}};
  const AnyTransport early = in_plasma(plasma_between(0.1, 2.3), Response::leading_only);
  const AnyTransport late = in_plasma(plasma_between(2.5, 4.5), Response::leading_only);
  Event apart = pair;
  apart[0].formation_time = 2.46864;
  std::array<Sample, 6> kept;
  for (int n = 0; n < 20000; ++n) {
    const Event as_one = after(Branching{early}, pair, until_end, n);
    kept[0].add((as_one[0].momentum + as_one[1].momentum).pt());
    kept[1].add(transverse_energy(after(early, parent, until_end, n + 100000), 1));
    kept[2].add(transverse_energy(after(early, pair, until_end, n), 2));
    kept[3].add(transverse_energy(after(Branching{late}, pair, until_end, n), 2));
    kept[4].add(transverse_energy(after(late, apart, until_end, n + 100000), 2));
    kept[5].add(transverse_energy(after(late, parent, until_end, n), 1));
    if (n >= 500) continue;
    CHECK(as_one[0].momentum.pt() / as_one[1].momentum.pt() == near(0.25, 1e-9));
    CHECK(delta_r(as_one[0].momentum, as_one[1].momentum) == near(0.1, 1e-3));
  }
  check_same_mean(kept[0], kept[1]);
  check_same_mean(kept[3], kept[4]);
  CHECK(kept[0].mean() - kept[2].mean() > 10 * kept[2].error());
  CHECK(kept[5].mean() - kept[3].mean() > 10 * kept[3].error());
}

TEST_CASE("the mean loss of a shower does not depend on its rapidity" *
          doctest::test_suite("long")) {
  const Branching walk{in_plasma(plasma_between(0.3, 5), Response::leading_only)};
  std::array<Sample, 2> losses;
  for (std::size_t i = 0; i < 2; ++i) {
    const double y = 3.0 * static_cast<double>(i);
    const Event shower{parton_at(gluon, 50, y, 0), parton_at(gluon, 20, y + 0.12, 0.05),
                       parton_at(up, 15, y - 0.2, 0.1), parton_at(gluon, 6, y - 0.25, 0.3),
                       parton_at(gluon, 4, y + 0.1, -0.5)};
    for (int n = 0; n < 100000; ++n) {
      losses[i].add(95 - transverse_energy(after(walk, shower, until_end, 2 * n + i), 5));
    }
  }
  INFO(losses[0].mean(), " ± ", losses[0].error(), " and ", losses[1].mean());
  CHECK(4 * std::hypot(losses[0].error(), losses[1].error()) < 0.01 * losses[0].mean());
  CHECK(losses[1].mean() == near(losses[0].mean(), 0.01));
}
