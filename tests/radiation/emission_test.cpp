#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "support/checks.hpp"
#include "support/kernels.hpp"
#include "support/reference.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// ∫ dx dk² of the formula, written out here a second time, over a box in ω and k/ω.
double emission_integral(const Emitter& e, std::array<double, 2> omega,
                         std::array<double, 2> sine) {
  using Rule = boost::math::quadrature::gauss_kronrod<double, 21>;
  const auto over_k = [&](double log_omega) {
    const double w = std::exp(log_omega);
    const double x = w / e.energy;
    const double p = e.species == Species::gluon ? 2 * std::pow(1 - x + x * x, 3) / (x * (1 - x))
                                                 : (1 - x) * (1 + (1 - x) * (1 - x)) / x;
    const double cone = x * x * e.mass * e.mass;
    const auto density = [&](double log_k2) {
      const double k2 = std::exp(log_k2);
      const double tau = 2 * w * (1 - x) / (k2 + cone) * hbar_c;
      return 6 * e.alpha_s * e.qhat / std::numbers::pi * p * std::pow(k2, 3) /
             std::pow(k2 + cone, 4) * std::pow(std::sin(e.clock / (2 * tau)), 2);
    };
    const double from = std::max(std::pow(w * sine[0], 2), 1e-9);
    const double to = std::min(std::pow(w * sine[1], 2),
                               2 * w * (1 - x) * std::numbers::pi * e.temperature - cone);
    return to > from ? x * Rule::integrate(density, std::log(from), std::log(to), 6, 1e-6) : 0;
  };
  const double top = e.species == Species::gluon ? e.energy / 2 : e.energy - e.mass - e.debye_mass;
  const double from = std::max(omega[0], e.debye_mass);
  const double to = std::min(omega[1], top);
  return to > from ? Rule::integrate(over_k, std::log(from), std::log(to), 6, 1e-5) : 0;
}

/// The gluon as it was drawn: in the fluid's frame, it and the leading parton may have swapped.
struct GluonTap {
  double operator()(const Emitter& emitter, double x, double k2) const {
    *last = {x * emitter.energy, k2};
    return HigherTwist{}(emitter, x, k2);
  }
  std::array<double, 2>* last;
};

}  // namespace

TEST_CASE("q-hat matches the reference") {
  for (const Row& row : reference("qhat.csv")) {
    const Emitter emitter = full_kernel(row["alpha_s"]).emitter(parton_of(row), {row["T"]});
    CHECK(emitter.qhat == near(row["qhat"], 1e-5));
    const TransportCoefficients integrated = transport_coefficients(
        heavy_kernel(row["alpha_s"]), parton_of(row).flavour, row["p"], row["T"]);
    CHECK(integrated.qhat == near(row["qhat"], 1e-6));
    CHECK(integrated.rate == near(row["rate"], 1e-6));
  }
}

TEST_CASE("q-hat follows the matrix element, the cutoff and the coupling") {
  auto rng = event_stream(1, 0);
  for (const ElasticModel& model : varied_models()) {
    const ElasticKernel elastic{RunningCoupling{}, model};
    const Parton parton = along_x(8, up);
    const double rate = elastic.rate(parton, {0.3});
    Sample kicks;
    for (int i = 0; i < 40000; ++i) {
      const Scattering outcome = elastic.scatter(parton, {0.3}, rng).value();
      const FourVector& partner = outcome.negative.momentum;
      kicks.add(rate * 2 * dot(partner, outcome.leading.momentum) *
                dot(partner, outcome.recoil.momentum) / dot(partner, parton.momentum));
    }
    check_mean(kicks, RadiatingKernel{elastic}.emitter(parton, {0.3}).qhat);
  }
}

TEST_CASE("emission rates and moments match the reference") {
  auto rng = event_stream(1, 0);
  for (const Row& row : reference("emission.csv")) {
    CAPTURE(row["pdg"]);
    CAPTURE(row["p"]);
    std::array<double, 2> drawn{};
    const RadiatingKernel kernel{heavy_kernel(row["alpha_s"]), GluonTap{&drawn}};
    Parton parton = parton_of(row);
    parton.formation_time = -row["clock"];
    const FluidCell cell{row["T"]};
    CHECK(emission_integral(kernel.emitter(parton, cell), {0, 1e9}, {0, 1}) ==
          near(row["rate"], 2e-4));

    const double total = kernel.rate(parton, cell);
    std::array<Sample, 3> samples;
    for (int i = 0; i < 200000; ++i) {
      const auto outcome = kernel.interact(parton, cell, rng);
      const bool emitted = outcome && outcome->radiated;
      samples[0].add(emitted ? total : 0);
      if (emitted) samples[1].add(drawn[0]), samples[2].add(drawn[1]);
    }
    check_mean(samples[0], row["rate"]);
    check_mean(samples[1], row["mean_omega"]);
    check_mean(samples[2], row["mean_k2"]);
  }
}

TEST_CASE("emitted gluons follow the formula in (x, k), at rest and in a flow") {
  // Read from the products, and below E/4, where the gluon cannot have taken the leading place.
  const std::vector<double> omegas{0, 0.9, 1.2, 1.6, 2.2, 3, 4.5, 7};
  const std::vector<double> sines{0, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1};
  auto rng = event_stream(1, 0);
  for (const Flavour flavour : {gluon, anti(up), bottom}) {
    for (const ThreeVector& flow : {ThreeVector{}, ThreeVector{-0.3, 0.8, 0.4}}) {
      const Parton at_rest = parton_of(flavour, {0, 0, 60});
      Parton parton = at_rest;
      parton.momentum = boosted(at_rest.momentum, flow);
      parton.position = boosted(position_at(at_rest, 1.5), flow);
      const FluidCell cell{0.3, flow};
      const Emitter emitter = full_kernel().emitter(parton, cell);
      REQUIRE(emitter.clock == near(1.5, 1e-12));

      constexpr int draws = 300000;
      std::vector<double> counts((omegas.size() - 1) * (sines.size() - 1));
      std::vector<double> azimuths(8);
      for (int i = 0; i < draws; ++i) {
        const auto outcome = full_kernel().interact(parton, cell, rng);
        if (!outcome || !outcome->radiated || outcome->radiated->flavour != gluon) continue;
        const FourVector k = boosted(outcome->radiated->momentum, -flow);
        if (k.e() >= omegas.back()) continue;
        const auto bin = [](const std::vector<double>& edges, double x) {
          return std::upper_bound(edges.begin(), edges.end(), x) - edges.begin() - 1;
        };
        counts.at(bin(omegas, k.e()) * (sines.size() - 1) +
                  bin(sines, std::hypot(k.px(), k.py()) / k.e())) += 1;
        azimuths.at(static_cast<int>(4 + 4 * std::atan2(k.py(), k.px()) / std::numbers::pi)) += 1;
      }
      const double per_rate =
          draws * emitter.energy / parton.momentum.e() / full_kernel().rate(parton, cell);
      std::vector<double> expected;
      for (std::size_t i = 0; i + 1 < omegas.size(); ++i) {
        for (std::size_t j = 0; j + 1 < sines.size(); ++j) {
          expected.push_back(per_rate * emission_integral(emitter, {omegas[i], omegas[i + 1]},
                                                          {sines[j], sines[j + 1]}));
        }
      }
      check_counts(counts, expected);
      check_counts(azimuths,
                   std::vector(8, std::accumulate(expected.begin(), expected.end(), 0.0) / 8));
    }
  }
}

TEST_CASE("emissions conserve all, from just above threshold to 10 TeV, in flows up to 0.999") {
  auto rng = event_stream(1, 0);
  const std::array flavours{gluon, up, anti(strange), charm, anti(bottom)};
  Balance balance;
  int emissions = 0;
  for (int i = 0; i < 200000; ++i) {
    const Flavour flavour = flavours[rng() % flavours.size()];
    const double mass = QuarkMasses{}.of(flavour);
    const ThreeVector direction =
        i % 7 == 0 ? ThreeVector{0, 0, i % 2 == 0 ? 1.0 : -1.0} : random_direction(rng);
    const FluidCell cell{0.15 + 0.5 * uniform(rng), random_flow(direction, rng)};
    const double threshold = mass + 2 * std::sqrt(debye_mass_squared(cell.temperature, 0.3));
    const double energy = threshold + std::pow(10, 6 * uniform(rng) - 2);
    const ThreeVector p = std::sqrt(energy * energy - mass * mass) * direction;
    Parton parton = parton_of(flavour, boosted({energy, p}, cell.flow).spatial());
    parton.position = {std::pow(10, 3 * uniform(rng) - 1), 1, 2, 3};
    parton.weight = i % 3 == 0 ? -0.5 : 1;
    parton.origin = i % 5 == 0 ? Origin::recoil : Origin::jet;

    const RateBound bound =
        full_kernel().rate_bound(parton, detail::exposure_in(cell, parton.momentum));
    balance.others += full_kernel().rate(parton, cell) > bound.at(parton.position.t());
    const auto outcome = full_kernel().interact(parton, cell, rng);
    if (!outcome) continue;
    const auto& [leading, recoil, negative] =
        std::tie(outcome->leading, outcome->recoil, outcome->negative);
    balance.others +=
        leading.origin != parton.origin || recoil.formation_time != parton.position.t() ||
        negative.formation_time != parton.position.t() || negative.weight != -parton.weight;
    if (!outcome->radiated) {
      balance.others += full_kernel().emitter(leading, cell).clock !=
                        near(full_kernel().emitter(parton, cell).clock, 1e-8);
      continue;
    }
    ++emissions;
    const Parton& third = *outcome->radiated;
    balance.add(parton, {leading, recoil, negative, third});
    balance.others += third.origin != Origin::radiated ||
                      third.formation_time != parton.position.t() ||
                      leading.formation_time != parton.position.t();
    for (const Parton& other : {recoil, third}) {
      balance.others +=
          mass > 0 ? leading.flavour != flavour
                   : fluid_frame_energy(leading.momentum - other.momentum, cell) < -1e-9 * energy;
    }
  }
  CHECK(emissions > 20000);
  balance.check();
}

TEST_CASE("the bounds hold for every model, also with a running coupling") {
  auto rng = event_stream(1, 0);
  const auto check = [&](const auto& kernel) {
    int broken = 0;
    double closest = 0;
    for (int i = 0; i < 20000; ++i) {
      Parton parton = parton_of(std::array{gluon, down, charm, bottom}[rng() % 4],
                                {std::pow(10, 8 * uniform(rng) - 3), 0, 0});
      parton.position = {i % 2 == 0 ? 0.0 : 100.0, 0, 0, 0};
      const FluidCell cell{std::pow(10, 2 * uniform(rng) - 1.5)};
      const double bound = kernel.rate_bound(parton, detail::exposure_in(cell, parton.momentum))
                               .at(parton.position.t());
      broken += kernel.rate(parton, cell) > bound;
      if (bound > 0) closest = std::max(closest, kernel.rate(parton, cell) / bound);
    }
    CHECK(broken == 0);
    CHECK(closest > 0.5);
  };
  for (ElasticModel model : varied_models()) {
    model.flavours = std::min(model.flavours, 3);
    check(RadiatingKernel{HeavyQuarkKernel{ElasticKernel{FixedCoupling{0.1}, model}}});
    check(RadiatingKernel{HeavyQuarkKernel{ElasticKernel{RunningCoupling{}, model}}});
  }
}

TEST_CASE("nothing radiates below threshold, with a fresh clock, in vacuum or without colour") {
  const double mu = std::sqrt(debye_mass_squared(0.4, 0.3));
  const auto candidates = [](Parton parton, double clock, const FluidCell& cell = {0.4}) {
    parton.formation_time = -clock;
    return full_kernel().rate(parton, cell) - heavy_kernel().rate(parton, cell);
  };
  CHECK(candidates(along_x(2.01 * mu), 1) > 0);
  CHECK(candidates(along_x(1.99 * mu), 1) == 0);
  CHECK(candidates(parton_of(bottom, {3, 0, 0}), 1) == 0);
  CHECK(candidates(along_x(100), 0) == 0);
  CHECK(candidates(along_x(100), 1, {}) == 0);
  CHECK(candidates(along_x(100, {22}), 1) == 0);
}

TEST_CASE("a user's spectrum is sampled exactly with headroom, and refused without") {
  const auto tripled = [](const Emitter& emitter, double x, double k2) {
    return 3 * HigherTwist{}(emitter, x, k2);
  };
  Parton parton = along_x(100);
  parton.formation_time = -0.5;
  auto rng = event_stream(1, 0);
  const auto emission_rate = [&](const auto& kernel) {
    Sample rate;
    for (int i = 0; i < 50000; ++i) {
      const auto outcome = kernel.interact(parton, {0.4}, rng);
      rate.add(outcome && outcome->radiated ? kernel.rate(parton, {0.4}) : 0);
    }
    return rate;
  };
  check_mean(emission_rate(RadiatingKernel{paper_kernel(), tripled, 3}), 3 * 4.350833);
  CHECK_ERROR("more headroom", emission_rate(RadiatingKernel{paper_kernel(), tripled}));
  CHECK_ERROR("-1", RadiatingKernel{paper_kernel(), tripled, -1});
  CHECK_ERROR("without bound", full_kernel().max_rate(gluon, 0.4));
}
