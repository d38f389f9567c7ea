// [one_scattering]
#include <lbt/lbt.hpp>
#include <random>

int main() {
  const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
  const lbt::FluidCell cell{.temperature = 0.4};
  const lbt::Parton parton{.flavour = lbt::gluon, .momentum = lbt::massless(0, 0, 100)};
  std::mt19937 rng{7};

  const double per_fm = kernel.rate(parton, cell);         // per fm of lab time, Eq. (11)
  const auto outcome = kernel.scatter(parton, cell, rng);  // empty when there is no phase space
  if (!outcome) return 1;
  const double after =
      outcome->leading.momentum.e() + outcome->recoil.momentum.e() - outcome->negative.momentum.e();
  return std::abs(per_fm - 1.519) < 1e-3 && std::abs(after - 100) < 1e-9 ? 0 : 1;
}
// [one_scattering]
