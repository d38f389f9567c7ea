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

/// Γ = c T³ p·u/E. It leaves the parton as it is, and makes two photons, which it spares.
struct CrossSection {
  double c = 100;

  double rate(const Parton& parton, const FluidCell& cell) const {
    if (parton.flavour.pdg == 22) return 0;
    return c * std::pow(cell.temperature, 3) * fluid_frame_energy(parton.momentum, cell) /
           parton.momentum.e();
  }
  double rate_bound(const Parton& /*parton*/, const Exposure& exposure) const {
    return c * exposure.temperature * exposure.temperature * exposure.hottest;
  }
  static std::optional<Interaction> interact(const Parton& parton, const FluidCell&,
                                             RandomStream&) {
    Interaction outcome{{Channel::qg_qg, parton, parton, parton}};
    outcome.recoil.flavour = outcome.negative.flavour = {22};
    outcome.negative.weight = -parton.weight;
    return outcome;
  }
};

/// Nothing below κ = 20, and a narrow bump at p·u/T = 106 for α_s = 0.3.
struct OddRates {
  explicit OddRates(const ElasticModel& /*model*/) {}
  static double reduced_rate(auto selection, double kappa) {
    if (kappa < 20) return 0;
    const double bump = std::exp(-std::pow(std::log(kappa / 75) / 0.1, 2) / 2);
    return (1 + bump) * paper_kernel().rates().reduced_rate(selection, kappa);
  }
};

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
    CHECK(outside.elastic().max_rate(flavour, 0.3) == 2.5 * heavy_kernel().max_rate(flavour, 0.3));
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

TEST_CASE("a user's rates are bounded, and leave q-hat as it is, also where they are 0") {
  const ElasticKernel<FixedCoupling, OddRates> odd{FixedCoupling{0.3}};
  const RadiatingKernel kernel{odd};
  const FluidCell cell{0.3};
  CHECK(odd.rate(along_x(3), cell) == 0);
  int broken = 0;
  for (int step = 0; step < 700; ++step) {
    Parton parton = along_x(std::pow(1.01, step));
    parton.formation_time = -2;
    const Exposure exposure = detail::exposure_in(cell, parton.momentum);
    broken += odd.rate(parton, cell) > odd.rate_bound(parton, exposure);
    broken += kernel.rate(parton, cell) > kernel.rate_bound(parton, exposure).at(2);
    broken +=
        kernel.emitter(parton, cell).qhat != near(full_kernel().emitter(parton, cell).qhat, 1e-12);
  }
  CHECK(broken == 0);
  CHECK_ERROR("factor on q-hat", RadiatingKernel{KFactor{odd, 2}});
}

TEST_CASE("a constant cross section has a bound in a flow") {
  const auto check = [](const auto& medium) {
    check_mean(stops_in_batches(CrossSection{}, medium, along_x(9), 5, 5000),
               depth_along(CrossSection{}, medium, along_x(9), 5));
  };
  check(Brick{0.3, {0.6, 0, 0}});
  check(Bjorken{0.4});
  check(lumpy_grid());
}

TEST_CASE("an added process loses nothing to Poisson steps, nor to the net response") {
  const auto transport = [](Response response) {
    return Transport{
        KernelSum{paper_kernel(), CrossSection{}}, Brick{0.3}, {response}, PoissonSteps{0.5}};
  };
  const auto leading = transport(Response::leading_only);
  const auto net = transport(Response::net);
  auto rng = event_stream(1, 0);
  int added = 0;
  const auto count = [&](const Observation& seen) { added += seen.process; };
  Sample counts;
  for (int n = 0; n < 2000; ++n) {
    Event event{along_x(100)};
    leading.evolve(event, 2, rng, count);
    counts.add(std::exchange(added, 0));
  }
  check_mean(counts, 2 * 100 * 0.027);

  Event event(50, along_x(3));
  net.evolve(event, 1, rng, count);
  CHECK(added > 100);
  CHECK(std::count_if(event.begin(), event.end(),
                      [](const Parton& each) { return each.flavour.pdg == 22; }) == 2 * added);
}

TEST_CASE("a user's kernel draws only for its own partons, and sums of sums number on") {
  struct Strict : ElasticKernel<FixedCoupling> {
    std::optional<Scattering> scatter(const Parton& parton, const FluidCell& cell,
                                      RandomStream& rng) const {
      if (parton.flavour != gluon) throw std::logic_error{"not a gluon"};
      return ElasticKernel::scatter(parton, cell, rng);
    }
  };
  const Strict strict{paper_kernel()};
  const Parton quark = parton_of(charm, {10, 0, 0});
  const std::array partons{quark, along_x(9), along_x(9), quark, quark, along_x(9)};
  const std::vector<FluidCell> cells(6, {0.3});
  auto rng = event_stream(1, 0);
  std::array<std::optional<Scattering>, 6> drawn;
  HeavyQuarkKernel{strict}.scatter(partons, cells, drawn, rng);
  for (int i = 0; i < 6; ++i)
    CHECK(detail::is_heavy(drawn[i].value().channel) == (partons[i].flavour == charm));

  const KernelSum nested{KernelSum{strict, CrossSection{}}, CrossSection{200}};
  std::array<std::optional<Interaction>, 6> outcomes;
  Sample numbers;
  for (int n = 0; n < 1000; ++n) {
    nested.interact(partons, cells, outcomes, rng);
    numbers.add(outcomes[3].value().process);
  }
  check_mean(numbers, 1.0 / 3 + 2 * 2.0 / 3);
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
