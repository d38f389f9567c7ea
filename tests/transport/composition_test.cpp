// The manual's two examples of a user's own physics.

#include "../../examples/compose/k_factor.hpp"
#include "../../examples/compose/photon_conversion.hpp"
#include "support/checks.hpp"
#include "support/flights.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Γ of an up quark in the fluid's frame, in 1/fm, for α_s = 0.3.
double conversion_rate(double alpha, double energy, double t) {
  return 2 * std::numbers::pi / 9 * alpha * 0.3 * 4 / 9 * t * t / energy *
         std::log(1 + 4 * energy / (6 * std::numbers::pi * 0.3 * t)) / 0.1973269804;
}

}  // namespace

TEST_CASE("a K factor scales the rate, q-hat and the emissions, of heavy quarks too if outside") {
  const auto inside = with_k_factor(0.3, 2.5);
  const RadiatingKernel outside{KFactor{heavy_kernel(), 2.5}};
  const FluidCell cell{0.3, {0.2, -0.4, 0.1}};
  for (const Flavour flavour : {gluon, up, charm}) {
    Parton parton = parton_of(flavour, {20, 3, 0});
    parton.formation_time = -2;
    const double k = flavour == charm ? 1 : 2.5;
    const double qhat = full_kernel().emitter(parton, cell).qhat;
    CHECK(inside.rate(parton, cell) == near(k * full_kernel().rate(parton, cell), 1e-12));
    CHECK(inside.emitter(parton, cell).qhat == near(k * qhat, 1e-12));
    CHECK(outside.rate(parton, cell) == near(2.5 * full_kernel().rate(parton, cell), 1e-12));
  }
}

TEST_CASE("with a K factor, transport follows the closed form, and a scaled matrix element") {
  const Transport transport{with_k_factor(0.3, 2.5), flat_grid(), {Response::shower}};

  // At E ≫ T and at rest, Γ = 42 C_A ζ(3) α_s² T³/(π μ²).
  const Grid still = make_grid({{0.5, 9, 2}, {-9, 18, 2}, {-9, 18, 2}}, [](auto...) {
    return Eigen::Array4d{0.3, 0, 0, 0};
  });
  const double rate = 42 * 3 * 1.2020569 * 0.3 * 0.3 / (6 * std::pow(std::numbers::pi, 2) * hbar_c);
  const Tally hard = tally(Transport{with_k_factor(0.3, 2.5), still, {Response::leading_only}},
                           along_x(1e7), {2.5}, 20000);
  check_mean(hard.of.at("scatterings"), 2.5 * rate * 2 + hard.of.at("emissions").mean(),
             hard.of.at("emissions").error());

  const auto scaled = [](Channel channel, Mandelstam at) {
    return 2.5 * LeadingOrder{}(channel, at);
  };
  const FullKernel same{
      HeavyQuarkKernel{ElasticKernel{FixedCoupling{0.3}, {.matrix_elements = scaled}}}};
  tally(transport, along_x(20), {3}, 8000)
      .check_same(
          tally(Transport{same, flat_grid(), {Response::shower}}, along_x(20), {3}, 8000, 2));
}

TEST_CASE("a sum draws each process by its rate, and conversion conserves all") {
  const KernelSum kernel{paper_kernel(), PhotonConversion{10}, PhotonConversion{30}};
  const FluidCell cell{0.4, {0.3, -0.5, 0.2}};
  Parton quark = along_x(5, anti(up));
  quark.momentum = boosted(quark.momentum, cell.flow);
  const double unit = 5 / quark.momentum.e() * conversion_rate(10, 5, 0.4);
  const double elastic = paper_kernel().rate(quark, cell);
  CHECK(kernel.rate(quark, cell) == near(elastic + 4 * unit, 1e-8));
  CHECK(kernel.rate(along_x(5), cell) == paper_kernel().rate(along_x(5), cell));
  CHECK(kernel.rate(quark, {}) == 0);

  auto rng = event_stream(1, 0);
  std::vector<double> counts(3);
  Sample energy;
  Sample drift;
  Balance balance;
  for (int i = 0; i < 100000; ++i) {
    const Interaction outcome = kernel.interact(quark, cell, rng).value();
    counts.at(outcome.process) += 1;
    balance.others += (outcome.leading.flavour.pdg == 22) == outcome.is_elastic();
    if (outcome.is_elastic()) continue;
    balance.add(quark, {outcome.leading, outcome.recoil, outcome.negative});
    energy.add(fluid_frame_energy(outcome.negative.momentum, cell));
    drift.add(boosted(outcome.negative.momentum, -cell.flow).py());
  }
  const double per_rate = 100000 / (elastic + 4 * unit);
  check_counts(counts, {per_rate * elastic, per_rate * unit, per_rate * 3 * unit});
  check_mean(energy, 0.4 * 12 * 1.2020569 / std::pow(std::numbers::pi, 2));  // 2ζ(3)/ζ(2) T
  check_mean(drift, 0);
  balance.check();

  const auto check = [&](const auto& medium) {
    check_mean(stops_in_batches(kernel, medium, quark, 5, 10000),
               depth_along(kernel, medium, quark, 5));
  };
  check(Brick{0.4, {0.3, -0.5, 0.2}});
  check(Bjorken{0.4});
  check(OnlyAt<Grid>{lumpy_grid()});
}

TEST_CASE("conversion adds to the full model in the ideal medium, with the net response") {
  const Grid medium = ideal_medium({.impact_parameter = 9});
  const RadiatingKernel full{HeavyQuarkKernel{ElasticKernel{RunningCoupling{0.2, 0.3}}}};

  SUBCASE("a quark too hard to slow down is converted with the chance 1 − exp(−∫Γ dt)") {
    const Parton quark = along_x(1e7, up);
    double depth = 0;
    for (int step = 0; step < 20000; ++step) {
      const FluidCell cell = medium.at(position_at(quark, 1e-3 * (step + 0.5)));
      if (cell.temperature == 0) continue;
      const double energy = fluid_frame_energy(quark.momentum, cell);
      depth += 1e-3 * energy / 1e7 * conversion_rate(1e6, energy, cell.temperature);
    }
    REQUIRE(depth > 0.1);
    // The example's bound is made for the true α, so this one knows that the quark is hard.
    struct Strong : PhotonConversion {
      double rate_bound(const Parton& parton, const Exposure& exposure) const {
        return 1e-4 * PhotonConversion::rate_bound(parton, exposure);
      }
    };
    const KernelSum kernel{full, Strong{{1e6}}};
    auto rng = event_stream(1, 0);
    Sample photons;
    for (int n = 0; n < 10000; ++n) {
      Parton parton = quark;
      while (const Stop stop = ContinuousTime{}.advance(parton, 20, kernel, medium, rng)) {
        if (const auto outcome = kernel.interact(parton, stop.cell, rng)) parton = outcome->leading;
      }
      photons.add(parton.flavour.pdg == 22 ? 1 : 0);
    }
    check_mean(photons, -std::expm1(-depth));
  }

  SUBCASE("in a shower, photons come at their rate, and the means are conserved") {
    // Elastic scatterings sample the leading parton's path at a known rate, which gives its ∫Γ dt.
    const Transport transport{KernelSum{full, PhotonConversion{20}}, medium, {Response::net}};
    Sample excess;
    Sample photons;
    Sample energy;
    Sample ups;
    for (int n = 0; n < 8000; ++n) {
      auto rng = event_stream(1, n);
      Event event{along_x(10, up)};
      double expected = 0;
      transport.evolve(event, until_end, rng, [&](const Observation& seen) {
        const Parton& parton = seen.incident;
        if (seen.index != 0 || seen.process != 0 || seen.radiated || parton.flavour == gluon)
          return;
        const double own = fluid_frame_energy(parton.momentum, seen.cell);
        expected += (std::abs(parton.flavour.pdg) == 2 ? 1 : 0.25) * own / parton.momentum.e() *
                    conversion_rate(20, own, seen.cell.temperature) /
                    full.elastic().rate(parton, seen.cell);
      });
      const double found = event[0].flavour.pdg == 22 ? 1 : 0;
      excess.add(found - expected);
      photons.add(found);
      energy.add(total_momentum(event).e());
      ups.add(quark_numbers(event)[2]);
    }
    check_mean(excess, 0);
    CHECK(allowed_deviations * excess.error() < 0.15 * photons.mean());
    check_mean(energy, 10);
    check_mean(ups, 1);
  }
}

TEST_CASE("the net response cancels nothing of an added process") {
  const KernelSum kernel{paper_kernel(), PhotonConversion{1e9}};
  const NetResponse net{kernel.model()};
  auto rng = event_stream(1, 0);
  int dropped = 0;
  for (int i = 0; i < 1000; ++i) {
    const Parton quark = along_x(3, up);
    const Survivors kept = net.survivors(quark, {0.4}, debye_mass_squared(0.4, 0.3),
                                         kernel.interact(quark, {0.4}, rng).value(), rng);
    dropped += !(kept.leading && kept.recoil && kept.negative);
  }
  CHECK(dropped == 0);
}

TEST_CASE("radiation goes around any ModelKernel, also one that holds ours and has `max_rate`") {
  struct Tripled {
    static const auto& coupling() { return heavy_kernel().coupling(); }
    static const auto& model() { return heavy_kernel().model(); }
    static const auto& rates() { return heavy_kernel().rates(); }
    static const auto& masses() { return heavy_kernel().masses(); }
    static const auto& heavy_model() { return heavy_kernel().heavy_model(); }
    static double rate(const Parton& p, const FluidCell& c) {
      return 3 * heavy_kernel().rate(p, c);
    }
    static double max_rate(Flavour flavour, double t) {
      return 3 * heavy_kernel().max_rate(flavour, t);
    }
    static double debye_mass_squared(const Parton& p, const FluidCell& c) {
      return heavy_kernel().debye_mass_squared(p, c);
    }
    static auto scatter(const Parton& p, const FluidCell& c, RandomStream& rng) {
      return heavy_kernel().scatter(p, c, rng);
    }
  };
  const RadiatingKernel kernel{Tripled{}};
  for (const Flavour flavour : {gluon, bottom}) {
    const Parton parton = parton_of(flavour, {20, 3, 0});
    check_mean(stops_in_batches(kernel, Bjorken{0.4}, parton, 3, 5000),
               3 * depth_along(full_kernel(), Bjorken{0.4}, parton, 3));
  }
}
