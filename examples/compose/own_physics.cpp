// A matrix element and a medium of your own.

#include <iostream>

#include <lbt/analysis/mean.hpp>
#include <lbt/lbt.hpp>

namespace {

// [matrix_element]
/// Leading order, on scattering centres of a finite size: a dipole form factor in t.
struct ExtendedCentres {
  double cutoff2 = 25;  // in units of μ², as s, t and u are

  double operator()(lbt::Channel channel, lbt::Mandelstam invariants) const {
    const double transfer = -std::max(invariants.t, invariants.u);
    return lbt::LeadingOrder{}(channel, invariants) / std::pow(1 + transfer / cutoff2, 2);
  }
};
// [matrix_element]

// [medium]
/// A ball of plasma at rest, hottest in the middle.
struct HotSpot {
  double radius = 5;

  lbt::FluidCell at(const lbt::FourVector& position) const {
    const double depth = 1 - position.spatial().squaredNorm() / (radius * radius);
    return {.temperature = depth > 0 ? 0.2 + 0.3 * depth : 0};  // 0 is vacuum
  }
};
// [medium]

}  // namespace

int main() {
  // [use]
  const lbt::ElasticKernel kernel{lbt::RunningCoupling{}, {.matrix_elements = ExtendedCentres{}}};
  const lbt::Transport transport{kernel, HotSpot{}, {.response = lbt::Response::leading_only}};
  // [use]

  // A 10 TeV quark hardly changes, so it must scatter ∫Γ dt times.
  const lbt::Parton quark{.flavour = lbt::up, .momentum = lbt::massless(1e4, 0, 0)};
  double expected = 0;
  for (int i = 0; i < 500; ++i) {
    expected += 0.01 * kernel.rate(quark, HotSpot{}.at(lbt::position_at(quark, 0.01 * (i + 0.5))));
  }

  lbt::Mean scatterings;
  for (std::uint64_t n = 0; n < 20000; ++n) {
    auto rng = lbt::event_stream(1, n);
    lbt::Event event{quark};
    scatterings.add(static_cast<double>(transport.evolve(event, 8, rng)));
  }
  const auto [mean, error] = scatterings.estimate();
  std::cout << "scatterings: " << mean << " +- " << error << ", expected " << expected << '\n';
  return std::abs(mean - expected) < 4 * error ? 0 : 1;
}
