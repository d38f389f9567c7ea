#pragma once

#include <map>

#include <lbt/lbt.hpp>

#include "support/physics.hpp"
#include "support/statistics.hpp"

namespace lbt::test {

using FullKernel = RadiatingKernel<HeavyQuarkKernel<ElasticKernel<FixedCoupling>>>;

/// With heavy quarks and radiation, built once for each coupling.
inline const FullKernel& full_kernel(double alpha_s = 0.3) {
  static std::map<double, FullKernel> kernels;
  if (!kernels.contains(alpha_s)) {
    kernels.emplace(alpha_s, FullKernel{HeavyQuarkKernel{ElasticKernel{FixedCoupling{alpha_s}}}});
  }
  return kernels.at(alpha_s);
}

inline const auto& heavy_kernel(double alpha_s = 0.3) {
  return full_kernel(alpha_s).elastic();
}

/// On its shell, light or heavy.
inline Parton parton_of(Flavour flavour, const ThreeVector& p) {
  const double mass = QuarkMasses{}.of(flavour);
  return {
      .flavour = flavour,
      .momentum = mass > 0 ? massive(mass, p.x(), p.y(), p.z()) : massless(p.x(), p.y(), p.z())};
}

/// From the columns pdg and p of a reference, along x.
template <class Row>
Parton parton_of(const Row& row) {
  return parton_of({static_cast<int>(row["pdg"])}, {row["p"], 0, 0});
}

/// Hides all of a medium but `at`.
template <class M>
struct OnlyAt {
  M medium;
  FluidCell at(const FourVector& position) const { return medium.at(position); }
};

/// Hides all but `at` and `passage`, as in a user's own medium.
template <class M>
struct OnlyPassage : OnlyAt<M> {
  Passage passage(const FourVector& position, const ThreeVector& velocity) const {
    return this->medium.passage(position, velocity);
  }
};

/// The worst of many collisions, each against the energy involved.
struct Balance {
  double momentum = 0;
  double shell = 0;
  int others = 0;

  void add(const Parton& incident, const Event& products, const QuarkMasses& masses = {}) {
    const auto worsen = [](double& worst, double value) {
      worst = value <= worst ? worst : std::isnan(value) ? 1 : value;
    };
    double involved = incident.momentum.e();
    for (const Parton& product : products) {
      const FourVector& p = product.momentum;
      if (product.weight != incident.weight) involved += p.e();
      worsen(shell,
             std::abs(std::hypot(p.spatial().norm(), masses.of(product.flavour)) / p.e() - 1));
      others += !(product.position == incident.position);
    }
    worsen(momentum,
           largest_component((1 / incident.weight) * total_momentum(products) - incident.momentum) /
               involved);
    others += quark_numbers(products) != quark_numbers({incident});
  }

  void check() const {
    CHECK(momentum < 1e-12);
    CHECK(shell < 1e-14);
    CHECK(others == 0);
  }
};

/// No flow, a random one, or 0.999: along `direction`, against it, or anywhere.
inline ThreeVector random_flow(const ThreeVector& direction, RandomStream& rng) {
  const double speed = std::array{0.0, 0.999, uniform(rng)}[rng() % 3];
  const auto choice = rng() % 4;
  return speed *
         (choice < 2 ? ThreeVector{(choice == 0 ? 1.0 : -1.0) * direction} : random_direction(rng));
}

}  // namespace lbt::test
