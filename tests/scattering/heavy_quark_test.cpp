#include <fstream>

#include "support/checks.hpp"
#include "support/kernels.hpp"
#include "support/reference.hpp"

using namespace lbt;
using namespace lbt::test;

TEST_CASE("heavy rates and q-hat match the reference") {
  for (const Row& row : reference("heavy_rates.csv")) {
    const auto& kernel = heavy_kernel(row["alpha_s"]);
    const Parton quark = parton_of(row);
    const FluidCell cell{row["T"]};
    for (const Channel channel : heavy_channels) {
      const double truth = row[std::string{name(channel)}];
      CHECK(kernel.rate(channel, quark, cell) == near(truth, 1e-3));
      CHECK(integrated_rate(kernel, channel, quark.flavour, row["p"], row["T"]) ==
            near(truth, 1e-6));
    }
    CHECK(kernel.rate(quark, cell) == near(row["Qq_Qq"] + row["Qg_Qg"], 1e-3));
    CHECK(full_kernel(row["alpha_s"]).emitter(quark, cell).qhat == near(row["qhat"], 1e-3));
    CHECK(transport_coefficients(kernel, quark.flavour, row["p"], row["T"]).qhat ==
          near(row["qhat"], 1e-6));
  }
}

TEST_CASE("the heavy table is the integral, at any mass, temperature and coupling") {
  auto rng = event_stream(1, 0);
  for (const ElasticModel& model :
       {ElasticModel{}, ElasticModel{.cutoff = DebyeScreening{}, .flavours = 2}}) {
    const RadiatingKernel kernel{
        HeavyQuarkKernel{ElasticKernel{RunningCoupling{}, model}, {.masses = {0.3, 40}}}};
    for (int i = 0; i < 100; ++i) {
      const Flavour flavour = i % 2 == 0 ? charm : anti(bottom);
      const double p = i % 10 < 2 ? 0 : std::pow(10, 6 * uniform(rng) - 2);
      const double temperature = std::pow(10, 2 * uniform(rng) - 1.5);
      CAPTURE(p);
      CAPTURE(temperature);
      const Parton quark{.flavour = flavour,
                         .momentum = massive(kernel.masses().of(flavour), p, 0, 0)};
      const TransportCoefficients truth =
          transport_coefficients(kernel.elastic(), flavour, p, temperature);
      if (truth.rate < 1e-4 * kernel.elastic().max_rate(flavour, temperature)) continue;
      CHECK(kernel.elastic().rate(quark, {temperature}) == near(truth.rate, 1e-3));
      CHECK(kernel.emitter(quark, {temperature}).qhat == near(truth.qhat, 1e-3));
    }
  }
}

TEST_CASE("sampled heavy scatterings have the integral's channels, q-hat and drag") {
  auto rng = event_stream(1, 0);
  const auto check = [&](const auto& kernel, Flavour flavour, double p) {
    const Parton quark = parton_of(flavour, {0, p, 0});
    const TransportCoefficients truth = transport_coefficients(kernel, flavour, p, 0.3);
    const double mass2 = dot(quark.momentum, quark.momentum);
    std::array<Sample, 5> samples;
    std::vector<double> partners(2 * kernel.model().flavours);
    for (int i = 0; i < 150000; ++i) {
      const Scattering outcome = kernel.scatter(quark, {0.3}, rng).value();
      const double s = 2 * dot(quark.momentum, outcome.negative.momentum);
      const double t = -2 * dot(outcome.recoil.momentum, outcome.negative.momentum);
      samples[0].add(outcome.channel == Channel::Qg_Qg ? truth.rate : 0);
      samples[1].add(-truth.rate * t * (1 + t * (s + mass2) / (s * s)));
      samples[2].add(truth.rate * (1 - outcome.leading.momentum.py() / p));
      samples[3].add(outcome.leading.momentum.px());
      samples[4].add(std::pow(outcome.leading.momentum.px(), 2) -
                     std::pow(outcome.leading.momentum.pz(), 2));
      const int pdg = outcome.recoil.flavour.pdg;
      if (pdg != 21) partners.at(2 * std::abs(pdg) - (pdg > 0 ? 1 : 2)) += 1;
    }
    const double with_gluons = integrated_rate(kernel, Channel::Qg_Qg, flavour, p, 0.3);
    for (std::size_t i = 0;
         const double expected : {with_gluons, truth.qhat, truth.drag, 0.0, 0.0}) {
      CAPTURE(i);
      check_mean(samples[i++], expected);
    }
    check_counts(partners, std::vector(partners.size(), 150000 * (1 - with_gluons / truth.rate) /
                                                            static_cast<double>(partners.size())));
  };
  for (const double p : {0.3, 4.0, 300.0}) check(heavy_kernel(), charm, p);
  check(heavy_kernel(), anti(bottom), 3);
  const auto contact = [](Channel, Mandelstam, double mass2) { return 1 / (1 + mass2); };
  const ElasticKernel screened{RunningCoupling{}, {.cutoff = DebyeScreening{}, .flavours = 2}};
  check(HeavyQuarkKernel{screened}, charm, 5);
  check(HeavyQuarkKernel{paper_kernel(), {.matrix_elements = contact}}, charm, 5);
}

TEST_CASE("a light parton's drag is that of its less deflected product") {
  auto rng = event_stream(1, 0);
  const TransportCoefficients truth = transport_coefficients(paper_kernel(), gluon, 10, 0.3);
  Sample drag;
  for (int i = 0; i < 100000; ++i) {
    const auto [channel, a, b, partner] = paper_kernel().scatter(along_x(10), {0.3}, rng).value();
    const bool first = dot(a.momentum - b.momentum, along_x(10).momentum) < 0;
    drag.add(truth.rate * (1 - (first ? a : b).momentum.px() / 10));
  }
  check_mean(drag, truth.drag);
}

TEST_CASE("D_s of a very heavy quark at rest is that of Einstein's relation") {
  // With Boltzmann partners and M ≫ T, D_s = 2T²/κ, where 3κ is the rate of squared momentum.
  const ElasticKernel light{FixedCoupling{0.3}, {.statistics = BoltzmannStatistics{}}};
  const HeavyQuarkKernel kernel{light, {.masses = {.bottom = 3000}}};
  const Parton quark{.flavour = bottom, .momentum = massive(3000, 0, 0, 0)};
  auto rng = event_stream(1, 0);
  Sample kappa;
  for (int i = 0; i < 100000; ++i) {
    kappa.add(kernel.rate(quark, {0.3}) * hbar_c / 3 *
              kernel.scatter(quark, {0.3}, rng).value().leading.momentum.spatial().squaredNorm());
  }
  check_mean(kappa, 4 * std::numbers::pi * std::pow(0.3, 3) /
                        transport_coefficients(kernel, bottom, 0, 0.3).two_pi_t_ds);
}

TEST_CASE("as the mass vanishes, the heavy channels become the light ones") {
  const HeavyQuarkKernel kernel{paper_kernel(), {.masses = {.charm = 1e-4}}};
  for (const double p : {0.2, 3.0, 1000.0}) {
    const Parton quark{.flavour = charm, .momentum = massive(1e-4, p, 0, 0)};
    CHECK(kernel.rate(Channel::Qg_Qg, quark, {0.3}) ==
          near(kernel.rate(Channel::qg_qg, along_x(p, up), {0.3}), 1e-3));
    CHECK(kernel.rate(Channel::Qq_Qq, quark, {0.3}) ==
          near(36.0 / 24 * kernel.rate(Channel::qqp_qqp, along_x(p, up), {0.3}), 1e-3));
  }
}

TEST_CASE("with Boltzmann partners, charm relaxes to the Jüttner distribution, also in a flow") {
  const HeavyQuarkKernel kernel{
      ElasticKernel{FixedCoupling{0.3}, {.statistics = BoltzmannStatistics{}}}};
  for (const ThreeVector& flow : {ThreeVector{}, ThreeVector{0, 0.5, 0.3}}) {
    const Transport transport{kernel, Brick{0.4, flow}, {Response::leading_only}};
    constexpr int quarks = 20000;
    auto rng = event_stream(1, 0);
    Event event(quarks, parton_of(charm, {3, 0, 0}));
    transport.evolve(event, 160, rng);  // a dozen relaxation times

    // At one lab time the density is d³p e^(−p·u/T), which in the fluid's frame is (1 + v·p/E)
    // times that at rest. The factor drops out of the spectrum in |p|, and shows in the mean
    // direction.
    std::vector<double> counts(25);
    Sample drift;
    for (const Parton& quark : event) {
      const FourVector p = boosted(quark.momentum, -flow);
      counts[std::min(static_cast<int>(p.spatial().norm() / 0.2), 24)] += 1;
      drift.add(p.py());
    }
    std::vector<double> expected(25);
    for (int i = 0; i < 20000; ++i) {
      const double p = 0.001 * (i + 0.5);
      expected[std::min(i / 200, 24)] +=
          quarks * 0.001 * p * p * std::exp(-std::hypot(p, 1.27) / 0.4);
    }
    const double norm = std::accumulate(expected.begin(), expected.end(), 0.0) / quarks;
    for (double& value : expected) value /= norm;
    check_counts(counts, expected);
    check_mean(drift, 0.4 * flow.y());
  }
}

TEST_CASE("with Bose and Fermi partners, the mean energy in equilibrium is about 0.5% lower") {
  const Transport transport{heavy_kernel(), Brick{0.3}, {Response::leading_only}};
  auto rng = event_stream(1, 0);
  Event event(4000, parton_of(charm, {1, 0, 0}));
  transport.evolve(event, 100, rng);
  std::vector<double> means(event.size());
  for (int look = 1; look <= 50; ++look) {
    transport.evolve(event, 100 + 10 * look, rng);
    for (std::size_t i = 0; i < event.size(); ++i) means[i] += event[i].momentum.e() / 50;
  }
  double weights = 0;
  double energies = 0;
  for (int i = 0; i < 20000; ++i) {
    const double p = 0.001 * (i + 0.5);
    weights += p * p * std::exp(-std::hypot(p, 1.27) / 0.3);
    energies += std::hypot(p, 1.27) * p * p * std::exp(-std::hypot(p, 1.27) / 0.3);
  }
  Sample deficit;
  for (const double mean : means) deficit.add(1 - mean * weights / energies);
  CHECK(deficit.mean() > allowed_deviations * deficit.error());
  CHECK(deficit.mean() < 0.01);
}

TEST_CASE("radiation falls with the mass, and most inside the dead cone") {
  std::vector<Sample> energy(3);
  std::vector<Sample> inside(3);
  for (std::size_t i = 0; const Flavour flavour : {up, charm, bottom}) {
    const Transport transport{full_kernel(), Brick{0.3}, {Response::leading_only}};
    for (int n = 0; n < 10000; ++n) {
      auto rng = event_stream(1, n);
      Event event{parton_of(flavour, {20, 0, 0})};
      std::array<double, 2> sums{};
      transport.evolve(event, 4, rng, [&](const Observation& seen) {
        if (!seen.radiated) return;
        const FourVector& k = seen.radiated->momentum;
        sums[0] += k.e();
        sums[1] += k.spatial().normalized().dot(seen.incident.momentum.spatial().normalized()) >
                   std::cos(0.1);
      });
      energy[i].add(sums[0]);
      inside[i].add(sums[1]);
    }
    ++i;
  }
  for (const std::size_t i : {0, 1}) {
    CHECK(energy[i].mean() - energy[i + 1].mean() >
          allowed_deviations * std::hypot(energy[i].error(), energy[i + 1].error()));
  }
  CHECK(inside[2].mean() < 0.05 * inside[0].mean());  // M/E = 0.2
}

TEST_CASE("heavy scatterings conserve all, from rest to 10 TeV, in flows up to 0.999") {
  auto rng = event_stream(1, 0);
  Balance balance;
  for (int i = 0; i < 100000; ++i) {
    const Flavour flavour = std::array{charm, anti(charm), bottom, anti(bottom)}[rng() % 4];
    const ThreeVector direction = random_direction(rng);
    const FluidCell cell{0.15 + uniform(rng), random_flow(direction, rng)};
    Parton quark =
        parton_of(flavour, (i % 5 < 2 ? 0 : std::pow(10, 13 * uniform(rng) - 9)) * direction);
    if (i % 5 == 1) quark.momentum = boosted(quark.momentum, cell.flow);  // at rest in the fluid
    quark.position = {1, 2, 3, 4};
    quark.weight = i % 3 == 0 ? -0.5 : 1;
    const Scattering outcome = heavy_kernel().scatter(quark, cell, rng).value();
    balance.add(quark, {outcome.leading, outcome.recoil, outcome.negative});
    balance.others += outcome.leading.flavour != flavour || outcome.recoil.origin != Origin::recoil;
    balance.others += !(heavy_kernel().rate(quark, cell) > 0);
    const FourVector& partner = outcome.negative.momentum;
    for (const Parton& product : {outcome.leading, outcome.recoil}) {  // |ũ| and |t|
      balance.others += 2 * dot(partner, product.momentum) <
                        debye_mass_squared(cell.temperature, 0.3) * (1 - 1e-9) -
                            1e-13 * partner.e() * product.momentum.e();
    }
  }
  balance.check();
}

TEST_CASE("a heavy quark moves at p/E, is never frozen, and the top quark passes through") {
  const Transport transport{heavy_kernel(), Brick{0.4}, {Response::leading_only, 1000}};
  auto rng = event_stream(1, 0);
  const Event before{parton_of(charm, {}), {.flavour = {6}, .momentum = massive(173, 50, 0, 0)}};
  Event event = before;
  Parton last = event[0];
  const std::size_t collisions = transport.evolve(event, 200, rng, [&](const Observation& seen) {
    const FourVector flown = seen.incident.position - last.position;
    CHECK((flown.spatial() - flown.t() * last.momentum.spatial() / last.momentum.e()).norm() <
          1e-12);
    last = seen.outcome.leading;
  });
  CHECK(collisions > 10);
  CHECK(event[1].momentum == before[1].momentum);
}

TEST_CASE("heavy quarks go on our shell at fixed momentum, and bad masses are named") {
  Event event{{.flavour = anti(charm), .momentum = massive(1.5, 0, 2, 0), .weight = 2},
              {.flavour = {6}, .momentum = massive(173, 0, 0, 0)}};
  auto rng = event_stream(1, 0);
  CHECK_ERROR("kernel's mass, 1.27", Transport{heavy_kernel(), Brick{0.4}}.evolve(event, 1, rng));
  Event massless_only = event;
  put_on_shell(massless_only);
  CHECK_ERROR("put_on_shell(event, kernel.masses())",
              Transport{heavy_kernel(), Brick{0.4}}.evolve(massless_only, 1, rng));
  CHECK(put_on_shell(event, QuarkMasses{}) == near(2 * (2.5 - std::hypot(2, 1.27)), 1e-14));
  CHECK(event[0].momentum == massive(1.27, 0, 2, 0));
  CHECK(event[1].momentum.e() == 173);
  CHECK_ERROR("charm mass must be positive and finite, but is 0",
              HeavyQuarkKernel{paper_kernel(), {.masses = {.charm = 0}}});
  CHECK_ERROR("it has 4", HeavyQuarkKernel{ElasticKernel{FixedCoupling{0.3}, {.flavours = 4}}});
  CHECK_ERROR("flavour 4 does not scatter", transport_coefficients(paper_kernel(), charm, 1, 0.3));
  CHECK(paper_kernel().rate(Channel::Qq_Qq, along_x(10, up), {0.4}) == 0);
}

TEST_CASE("with the authors' cut and factor, their bottom table is reproduced" *
          doctest::test_suite("real data")) {
  std::ifstream file{real_data("authors_ratedata_bottom.txt")};
  auto rng = event_stream(1, 0);
  int compared = 0;
  for (std::array<double, 6> row{};
       file >> row[0] >> row[1] >> row[2] >> row[3] >> row[4] >> row[5];) {
    const double temperature = 0.1 + 0.02 * row[0];
    const double p = std::exp(row[1] - 2);
    if ((row[0] != 5 && row[0] != 15) || p < 2.7 || p > 1100) continue;
    const Parton quark = parton_of(bottom, {p, 0, 0});
    Sample rate;
    for (int i = 0; i < 200000; ++i) {
      const Parton recoil = heavy_kernel().scatter(quark, {temperature}, rng).value().recoil;
      const double u = 4.19 * 4.19 - 2 * dot(quark.momentum, recoil.momentum);
      const double f = QuantumStatistics::occupation(species_of(recoil.flavour),
                                                     recoil.momentum.e() / temperature);
      const bool passes = u <= -debye_mass_squared(temperature, 0.3);
      rate.add(passes ? hbar_c * heavy_kernel().rate(quark, {temperature}) *
                            (recoil.flavour == gluon ? 1 + f : 1 - f)
                      : 0);
    }
    CAPTURE(p);
    CHECK(std::abs(rate.mean() - row[2]) < 0.01 * row[2] + allowed_deviations * rate.error());
    ++compared;
  }
  CHECK(compared == 14);
}
