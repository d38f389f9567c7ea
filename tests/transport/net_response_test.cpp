#include "support/checks.hpp"
#include "support/kernels.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Signed histograms of an event: the spectrum of each flavour, and the medium's angles and places.
class Profile {
 public:
  void add(const Event& event) {
    std::array<double, bins> sums{};
    const auto bin = [](double x, double from, double width, int count) {
      return std::clamp(static_cast<int>(std::floor((x - from) / width)), 0, count - 1);
    };
    double soft = 0;
    for (const Parton& parton : event) {
      const FourVector& p = parton.momentum;
      const FourVector& x = parton.position;
      const int flavour =
          is_light_parton(parton.flavour) && parton.flavour != gluon ? parton.flavour.pdg : 0;
      sums[(flavour + 3) * 8 + bin(std::log2(p.e()), -2, 0.7, 8)] += parton.weight;
      if (parton.origin == Origin::jet) continue;
      sums[56 + bin(p.px() / p.e(), -1, 0.25, 8)] += parton.weight;
      sums[64 + 3 * bin(x.x() / x.t(), -0.6, 0.4, 4) + bin(x.y() / x.t(), -0.6, 0.4, 3)] +=
          parton.weight * p.e();
      soft += p.e() < 3 ? parton.weight * p.e() : 0;
    }
    for (int i = 0; i < bins; ++i) bins_[i].add(sums[i]);
    soft_energy.add(soft);
    partons.add(static_cast<double>(event.size()));
  }

  /// A χ² test of each histogram. Bins of one event are slightly correlated, which is neglected.
  void check_same(const Profile& other) const {
    for (const auto& [from, to] : {std::pair{0, 24}, {24, 32}, {32, 56}, {56, 64}, {64, bins}}) {
      double chi2 = 0;
      double degrees = 0;
      for (int i = from; i < to; ++i) {
        const double error = std::hypot(bins_[i].error(), other.bins_[i].error());
        if (error == 0) continue;
        chi2 += std::pow((bins_[i].mean() - other.bins_[i].mean()) / error, 2);
        degrees += 1;
      }
      const int first = from;
      INFO("bins from ", first, ": chi2 = ", chi2, " for ", degrees);
      CHECK(chi2_deviations(chi2, degrees) < allowed_deviations);
    }
    check_same_mean(soft_energy, other.soft_energy);
    CHECK(partons.mean() < 0.8 * other.partons.mean());
  }

  Sample soft_energy;
  Sample partons;

 private:
  static constexpr int bins = 76;
  std::array<Sample, bins> bins_;
};

template <class Evolve>
Profile profile_of(const Event& start, int events, std::uint64_t seed, Evolve evolve) {
  Profile profile;
  Event event;
  for (int n = 0; n < events; ++n) {
    auto rng = event_stream(seed, n);
    event = start;
    evolve(event, rng);
    profile.add(event);
  }
  return profile;
}

template <class K>
Profile profile_of(const K& kernel, const Brick& brick, Response response, const Event& start,
                   double until, int events) {
  const Transport transport{kernel, brick, {response, 0}};
  return profile_of(start, events, static_cast<int>(response),
                    [&](Event& event, RandomStream& rng) { transport.evolve(event, until, rng); });
}

template <class K>
void check_against_full(const K& kernel, const Brick& brick, const Event& start, double until,
                        int events) {
  profile_of(kernel, brick, Response::net, start, until, events)
      .check_same(profile_of(kernel, brick, Response::full, start, until, events));
}

}  // namespace

TEST_CASE("the net response is the full one, for a gluon and for a quark in a flow" *
          doctest::test_suite("long")) {
  check_against_full(paper_kernel(), Brick{0.4}, {along_x(100)}, 4, 40000);
  check_against_full(paper_kernel(), Brick{0.4, {-0.2, 0.5, 0.3}}, {along_x(20, anti(down))}, 4,
                     40000);
}

TEST_CASE("the net response is the full one in a second model" * doctest::test_suite("long")) {
  const ElasticKernel kernel{
      RunningCoupling{0.2, 0.5, 2},
      {.cutoff = DebyeScreening{}, .statistics = BoltzmannStatistics{}, .flavours = 2}};
  check_against_full(kernel, Brick{0.4}, {along_x(30, up), along_x(5)}, 5, 30000);
}

TEST_CASE("the net response is the full one beside radiation and heavy quarks" *
          doctest::test_suite("long")) {
  check_against_full(full_kernel(), Brick{0.35}, {along_x(10), parton_of(charm, {8, 0, 0})}, 3,
                     30000);
}

TEST_CASE("one sample is enough, in a user's own loop") {
  const NetResponse net{paper_kernel().model(), 1};
  const Brick brick{0.4};
  const Profile own = profile_of({along_x(100)}, 40000, 1, [&](Event& event, RandomStream& rng) {
    for (std::size_t i = 0; i < event.size(); ++i) {
      while (const Stop stop = ContinuousTime{}.advance(event[i], 3, paper_kernel(), brick, rng)) {
        const Scattering outcome = paper_kernel().scatter(event[i], stop.cell, rng).value();
        const Survivors kept =
            net.survivors(event[i], stop.cell, debye_mass_squared(0.4, 0.3), outcome, rng);
        event[i] = outcome.leading;
        if (kept.recoil) event.push_back(outcome.recoil);
        if (kept.negative) event.push_back(outcome.negative);
        if (kept.leading) continue;
        event[i].weight = 0;
        break;
      }
    }
  });
  own.check_same(profile_of(paper_kernel(), brick, Response::full, {along_x(100)}, 3, 40000));
  CHECK_ERROR("samples", NetResponse{{}, 0});
}

TEST_CASE("what one scattering drops adds up to nothing, in every flavour" *
          doctest::test_suite("long")) {
  // This is the sharpest test of the rule: it sees an error of 2% in L, which the histograms do
  // not.
  auto rng = event_stream(1, 0);
  for (const ElasticModel& model : varied_models()) {
    const ElasticKernel kernel{FixedCoupling{0.3}, model};
    for (const auto& [incident, samples] :
         {std::pair{along_x(2), 1}, {along_x(30), 4}, {along_x(1.5, anti(up)), 5}}) {
      const NetResponse net{model, samples};
      Parton parton = incident;
      parton.origin = samples == 4 ? Origin::jet : Origin::recoil;
      const FluidCell cell{0.4, {0.1, 0.3, -0.2}};
      std::array<Sample, 5> dropped;  // in number, energy, momentum, gluons, and antiquarks of up
      Sample products;
      for (int i = 0; i < 200000; ++i) {
        const Scattering outcome = kernel.scatter(parton, cell, rng).value();
        const Survivors kept =
            net.survivors(parton, cell, kernel.debye_mass_squared(parton, cell), outcome, rng);
        std::array<double, 5> sums{};
        for (const auto& [product, is_kept] : {std::pair{&outcome.leading, kept.leading},
                                               {&outcome.recoil, kept.recoil},
                                               {&outcome.negative, kept.negative}}) {
          const double weight = is_kept ? 0 : product->weight;
          sums = {sums[0] + weight, sums[1] + weight * product->momentum.e(),
                  sums[2] + weight * product->momentum.px(),
                  sums[3] + weight * (product->flavour == gluon),
                  sums[4] + weight * (product->flavour == anti(up))};
        }
        for (std::size_t k = 0; k < sums.size(); ++k) dropped[k].add(sums[k]);
        products.add(kept.negative ? 0 : 1);
      }
      for (const Sample& sample : dropped) check_mean(sample, 0);
      CHECK(products.mean() > 0.01);  // so that there was something to add up
    }
  }
}

TEST_CASE("at 10 fm, momentum and quark numbers are conserved on average, and the jet is whole") {
  const Transport transport{paper_kernel(), Brick{0.4}, {Response::net, 0}};
  std::array<Sample, 7> sums;
  Sample leading;
  Sample leading_alone;
  for (int n = 0; n < 3000; ++n) {
    auto rng = event_stream(1, n);
    Event event{along_x(100, up), along_x(1), along_x(2, {22})};
    transport.evolve(event, 10, rng);
    REQUIRE((event[0].origin == Origin::jet && event[1].origin == Origin::jet &&
             event[2].flavour.pdg == 22));
    REQUIRE(std::all_of(event.begin(), event.end(), [](const Parton& parton) {
      return std::abs(parton.weight) == 1 && parton.flavour.pdg != 0 && parton.position.t() == 10;
    }));
    const FourVector p = total_momentum(event);
    const auto quarks = quark_numbers(event);
    for (std::size_t i = 0; const double sum : {p.e() - 103, p.px() - 103, p.py(), p.pz(),
                                                quarks[1], quarks[2] - 1, quarks[3]})
      sums[i++].add(sum);
    leading.add(event[0].momentum.e());
    event = {along_x(100, up)};
    Transport{paper_kernel(), Brick{0.4}, {Response::leading_only, 0}}.evolve(event, 10, rng);
    leading_alone.add(event[0].momentum.e());
  }
  for (const Sample& sum : sums) check_mean(sum, 0);
  check_same_mean(leading, leading_alone);
}

TEST_CASE("an event past the limit keeps no trace of its cancelled partons") {
  auto rng = event_stream(1, 0);
  Event event{along_x(100)};
  CHECK_ERROR(
      "limit of 2000",
      Transport{paper_kernel(), Brick{0.4}, {Response::net, 0, 2000}}.evolve(event, 60, rng));
  CHECK(std::all_of(event.begin(), event.end(),
                    [](const Parton& parton) { return is_light_parton(parton.flavour); }));
}
