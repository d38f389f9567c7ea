// A spectrum of your own, and a loop of your own with radiation, heavy quarks and the net response.

#include <iostream>

#include <lbt/analysis/mean.hpp>
#include <lbt/lbt.hpp>

namespace {

// [spectrum]
/// Soft gluons with no interference: once a gluon has had the time to form, the higher-twist
/// spectrum's factor sin² is replaced by its mean.
struct Incoherent {
  double operator()(const lbt::Emitter& emitter, double x, double k2) const {
    if (emitter.clock < 2 * emitter.formation_time(x, k2)) return 0;
    const double pole = k2 + std::pow(x * emitter.mass, 2);
    return 6 / std::numbers::pi * emitter.alpha_s * emitter.qhat * (1 - x) / (x * pole * pole);
  }
};
// [spectrum]

// [loop]
template <lbt::InelasticKernel Kernel, lbt::Medium Medium>
void evolve(lbt::Event& event, double until, const Kernel& kernel, const Medium& medium,
            const lbt::NetResponse& net, lbt::RandomStream& rng) {
  const lbt::Freezing rates{kernel, /*freeze_below=*/1.0};
  for (std::size_t i = 0; i < event.size(); ++i) {
    while (const auto stop = lbt::ContinuousTime{}.advance(event[i], until, rates, medium, rng)) {
      const auto outcome = kernel.interact(event[i], stop.cell, rng);
      if (!outcome) continue;  // a vetoed candidate for an emission

      lbt::Survivors kept;  // all, unless the net response says otherwise
      if (outcome->is_elastic()) {
        const double mu2 = kernel.debye_mass_squared(event[i], stop.cell);
        kept = net.survivors(event[i], stop.cell, mu2, *outcome, rng);
      }
      event[i] = outcome->leading;
      if (kept.recoil) event.push_back(outcome->recoil);
      if (kept.negative) event.push_back(outcome->negative);
      if (outcome->radiated) event.push_back(*outcome->radiated);
      if (!kept.leading) {
        event[i].weight = 0;
        break;
      }
    }
  }
  std::erase_if(event, [](const lbt::Parton& parton) { return parton.weight == 0; });
}
// [loop]

}  // namespace

int main() {
  // [kernels]
  const lbt::ElasticKernel light{lbt::FixedCoupling{0.22}};
  const lbt::HeavyQuarkKernel elastic{light, {.masses = {.charm = 1.5}}};
  const lbt::RadiatingKernel kernel{elastic, Incoherent{}};  // or {elastic}, for HigherTwist
  const lbt::Bjorken medium{0.35};
  const lbt::Transport transport{kernel, medium, {.response = lbt::Response::net}};
  const lbt::Parton quark{.flavour = lbt::charm, .momentum = lbt::massive(1.5, 30, 0, 0)};
  // [kernels]

  const lbt::NetResponse net{kernel.model()};
  lbt::Mean more_partons;
  lbt::Mean more_energy;
  for (std::uint64_t n = 0; n < 10000; ++n) {
    auto rng = lbt::event_stream(1, n);
    lbt::Event own{quark};
    lbt::Event library{quark};
    evolve(own, lbt::until_end, kernel, medium, net, rng);
    transport.evolve(library, lbt::until_end, rng);
    more_partons.add(static_cast<double>(own.size()) - static_cast<double>(library.size()));
    more_energy.add(own[0].momentum.e() - library[0].momentum.e());
  }
  bool agree = true;
  for (const auto [mean, error] : {more_partons.estimate(), more_energy.estimate()}) {
    std::cout << "this loop minus Transport: " << mean << " +- " << error << '\n';
    agree = agree && std::abs(mean) < 4 * error;
  }
  return agree ? 0 : 1;
}
