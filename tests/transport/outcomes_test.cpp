// Outcomes with any number of products, and the example's kicks.

#include "../../examples/compose/kicks.hpp"
#include "support/checks.hpp"
#include "support/flights.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// A process as a whole kernel, in which nothing freezes.
template <class P>
struct Alone : P {
  static double debye_mass_squared(const Parton& /*parton*/, const FluidCell& /*cell*/) {
    return 0;
  }
  static const ElasticModel& model() { return paper_kernel().model(); }
};

/// Once per fm, a gluon has this outcome.
struct Always {
  std::function<Interaction(const Parton&)> outcome;

  static double rate(const Parton& parton, const FluidCell& /*cell*/) {
    return max_rate(parton.flavour, 0);
  }
  static double max_rate(Flavour flavour, double /*hottest*/) { return flavour == gluon ? 1 : 0; }
  Interaction interact(const Parton& parton, const FluidCell& /*cell*/,
                       RandomStream& /*rng*/) const {
    return outcome(parton);
  }
};

template <class P = ContinuousTime>
Event after(const Always& process, Event event, double until, Response response = Response::recoils,
            P propagator = P{}) {
  auto rng = event_stream(1, 0);
  Transport{Alone<Always>{process}, Brick{0.4}, {response, 1, 100000}, propagator}.evolve(
      event, until, rng);
  return event;
}

constexpr std::array all_responses{Response::leading_only, Response::shower, Response::recoils,
                                   Response::full, Response::net};

}  // namespace

TEST_CASE("under a drag one parton goes in and one comes out, with any response") {
  const Always drag{
      [](const Parton& p) { return Interaction::deflection(p, {0.4}, 0.9 * p.momentum); }};
  const Always by_hand{[](const Parton& p) {
    Interaction outcome{{Channel::gg_gg, p, p, p}};
    outcome.leading.momentum = 0.9 * p.momentum;
    outcome.recoil.weight = outcome.negative.weight = 0;
    return outcome;
  }};
  for (const Response response : all_responses) {
    for (const Always& process : {drag, by_hand}) {
      const Event start(4000, along_x(100));
      for (const Event& event : {after(process, start, 8, response),
                                 after(process, start, 8, response, PoissonSteps{2})}) {
        REQUIRE(event.size() == 4000);
        Sample energy;
        for (const Parton& parton : event) energy.add(parton.momentum.e());
        check_mean(energy, 100 * std::exp(-0.1 * 8));
      }
    }
  }
}

TEST_CASE("absorbed partons leave the event, and a probe of weight 0 stays until then") {
  const Always sink{Interaction::absorption};
  Event start(10000, along_x(100));
  start.push_back(along_x(5, {22}));
  for (const Event& event :
       {after(sink, start, 1), after(sink, start, 1, Response::full, PoissonSteps{1})}) {
    const double left = std::exp(-1);
    CHECK(std::abs(static_cast<double>(event.size()) - 1 - 10000 * left) <
          allowed_deviations * std::sqrt(10000 * left * (1 - left)));
    CHECK(event.back().flavour.pdg == 22);
  }

  Event probe{{.momentum = massless(100, 0, 0), .weight = 0}};
  CHECK(after(sink, probe, 50).empty());
  auto rng = event_stream(1, 0);
  CHECK(Transport{paper_kernel(), Brick{0.4}}.evolve(probe, 8, rng) > 1);
  CHECK(probe.size() == 1);
}

TEST_CASE("splittings double the partons at their rate, and conserve the momentum") {
  const Always halves{[](const Parton& p) {
    return Interaction::splitting(p, {.momentum = 0.5 * p.momentum},
                                  {.momentum = 0.5 * p.momentum});
  }};
  const Event event = after(halves, Event(4000, along_x(100)), 2);
  const double growth = std::exp(2);  // Yule's process, of variance e^t (e^t − 1)
  CHECK(std::abs(static_cast<double>(event.size()) - 4000 * growth) <
        allowed_deviations * std::sqrt(4000 * growth * (growth - 1)));
  CHECK(total_momentum(event).e() == near(4e5, 1e-12));
  CHECK(event.back().origin == Origin::radiated);
  CHECK(event.back().formation_time > 0);
}

TEST_CASE("an outcome has any number of products, which a response keeps by their origins") {
  const Always burst{[](const Parton& p) {
    const Parton photon = along_x(1, {22});
    Interaction outcome = Interaction::two_to_two(p, {0.4}, photon, along_x(80, {22}), photon);
    for (int i = 0; i < 20; ++i) outcome.add(p, photon);
    outcome.add(p, photon, Origin::recoil);
    outcome.add(p, photon, Origin::negative);
    return outcome;
  }};
  const Parton start{.momentum = massless(100, 0, 0),
                     .position = {1, 2, 3, 4},
                     .weight = 0.5,
                     .formation_time = -1};
  const Interaction outcome = burst.outcome(start);
  CHECK(outcome.products().size() == 25);
  CHECK(total_momentum(outcome.products()) == 0.5 * start.momentum);
  CHECK(name(outcome.channel) == "none");
  CHECK(heavy_kernel().rate(outcome.channel, parton_of(charm, {5, 0, 0}), {0.3}) == 0);
  CHECK(outcome.leading.formation_time == -1);
  CHECK(outcome.further.back().formation_time == 1);
  CHECK(outcome.further.back().position == start.position);

  for (std::size_t i = 0; const std::size_t kept : {1, 21, 25, 25, 25}) {
    CHECK(after(burst, Event(100, start), 50, all_responses[i++]).size() == 100 * kept);
  }
  CHECK_ERROR("100000 partons", after(burst, Event(4001, start), 50));
  CHECK(after(burst, Event(4000, start), 50).size() == 100000);

  auto rng = event_stream(1, 0);
  Event event{start};
  std::size_t further = 0;
  Transport{Alone<Always>{burst}, Brick{0.4}}.evolve(
      event, 50, rng, [&](const Observation& seen) { further += seen.further.size(); });
  CHECK(further == 21);
}

TEST_CASE("a deflection keeps the radiation clock in the fluid's frame") {
  const FluidCell cell{0.3, {0.6, 0, 0}};
  const Parton before{.momentum = massless(20, 0, 0), .formation_time = -4};
  const Parton kicked = Interaction::deflection(before, cell, massless(0, 20, 0)).leading;
  CHECK(full_kernel().emitter(kicked, cell).clock == near(2, 1e-12));  // 4 γ (1 − v)
}

TEST_CASE("a product that is not finite, or has no energy, is refused") {
  const Always overshoot{
      [](const Parton& p) { return Interaction::deflection(p, {0.4}, -0.5 * p.momentum); }};
  CHECK_ERROR("product must be positive and finite, but is -50",
              after(overshoot, {along_x(100)}, 50));
  const Always broken{[](const Parton& p) {
    return Interaction::splitting(p, p, {.flavour = {22}, .momentum = {1, std::nan(""), 0, 0}});
  }};
  CHECK_ERROR("(1, nan, 0, 0)", after(broken, {along_x(100)}, 50));
  auto rng = event_stream(1, 0);
  Event event{along_x(100)};
  CHECK_ERROR("(1, nan, 0, 0)",
              Transport{KernelSum{paper_kernel(), broken}, Brick{0.4}, {Response::shower}}.evolve(
                  event, 50, rng));
}

TEST_CASE("the example's kicks follow their closed forms, also in a flow") {
  // With dΓ/dq² = K/q⁴ and cos θ = 1 − q²/2p², ⟨cos θ⟩ = exp(−t K ln(4p²/q₀²)/2p²).
  const double k = 4 * std::numbers::pi * 0.09 * 3 * std::pow(0.4, 3) / 0.1973269804;
  const double rate = k * (1 - 1 / 36.0);
  auto rng = event_stream(1, 0);
  Event event(20000, along_x(3));
  const std::size_t kicks = Transport{Alone<Kicks>{{.least = 1}}, Brick{0.4}}.evolve(event, 4, rng);
  CHECK(std::abs(static_cast<double>(kicks) - 8e4 * rate) <
        allowed_deviations * std::sqrt(8e4 * rate));
  REQUIRE(event.size() == 20000);
  Sample cosine;
  Sample sideways;
  for (const Parton& parton : event) {
    cosine.add(parton.momentum.px() / 3);
    sideways.add(std::pow(parton.momentum.py(), 2) - std::pow(parton.momentum.pz(), 2));
  }
  check_mean(cosine, std::exp(-4 * k * std::log(36) / 18));
  check_mean(sideways, 0);

  const FluidCell cell{0.4, {0.3, -0.5, 0.2}};
  const Parton moved{.momentum = boosted(massless(3, 0, 0), cell.flow)};
  CHECK(Kicks{.least = 1}.rate(moved, cell) == near(rate * 3 / moved.momentum.e(), 1e-12));
  Sample transfer;
  double worst = 0;
  for (int n = 0; n < 20000; ++n) {
    const FourVector p = Kicks{.least = 1}.interact(moved, cell, rng).leading.momentum;
    transfer.add(2 * dot(p, moved.momentum));
    worst = std::max(worst, std::abs(fluid_frame_energy(p, cell) - 3));
  }
  check_mean(transfer, k * std::log(36) / rate);
  CHECK(worst < 1e-12);
}
