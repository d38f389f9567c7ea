// A transport loop of your own, compared with lbt::Transport.

#include <iostream>

#include <lbt/analysis/mean.hpp>
#include <lbt/lbt.hpp>

namespace {

// [own_loop]
template <lbt::Kernel Kernel, lbt::Medium Medium>
void evolve(lbt::Event& event, double until, const Kernel& kernel, const Medium& medium,
            lbt::RandomStream& rng) {
  const lbt::ContinuousTime propagator;
  const lbt::Freezing rates{kernel, /*freeze_below=*/1.0};  // kernel.rate, but 0 for soft partons

  for (std::size_t i = 0; i < event.size(); ++i) {  // the event grows as we go
    if (event[i].weight < 0) {
      event[i].position = lbt::position_at(event[i], until);
      continue;
    }
    while (const lbt::Stop stop = propagator.advance(event[i], until, rates, medium, rng)) {
      for (int n = 0; n < stop.scatterings; ++n) {
        const auto outcome = kernel.scatter(event[i], stop.cell, rng);
        if (!outcome) break;
        event[i] = outcome->leading;
        event.push_back(outcome->recoil);
        event.push_back(outcome->negative);
      }
    }
  }
}
// [own_loop]

struct Measured {
  lbt::Mean partons;
  lbt::Mean leading_energy;

  void add(const lbt::Event& event) {
    partons.add(static_cast<double>(event.size()));
    leading_energy.add(event[0].momentum.e());
  }
};

/// Within four standard errors.
bool agree(const char* what, const lbt::Estimate& own, const lbt::Estimate& library) {
  std::cout << what << ": " << own.mean << " +- " << own.error << " here, " << library.mean
            << " from Transport\n";
  return std::abs(own.mean - library.mean) < 4 * std::hypot(own.error, library.error);
}

}  // namespace

int main() {
  const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
  const lbt::Brick medium{0.4};
  const lbt::Transport transport{kernel, medium};

  Measured own;
  Measured library;
  for (std::uint64_t n = 0; n < 20000; ++n) {
    auto rng = lbt::event_stream(1, n);
    lbt::Event first{{.momentum = lbt::massless(100, 0, 0)}};
    lbt::Event second = first;
    evolve(first, 5, kernel, medium, rng);
    transport.evolve(second, 5, rng);
    own.add(first);
    library.add(second);
  }
  return agree("partons", own.partons.estimate(), library.partons.estimate()) &&
                 agree("leading energy", own.leading_energy.estimate(),
                       library.leading_energy.estimate())
             ? 0
             : 1;
}
