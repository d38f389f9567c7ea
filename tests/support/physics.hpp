#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <lbt/scattering/elastic_kernel.hpp>

namespace lbt::test {

/// The paper's kernel, built once.
inline const ElasticKernel<FixedCoupling>& paper_kernel() {
  static const ElasticKernel kernel{FixedCoupling{0.3}};
  return kernel;
}

inline Parton along_x(double energy, Flavour flavour = gluon) {
  return {.flavour = flavour, .momentum = massless(energy, 0, 0)};
}

inline double pt2_from_x(const FourVector& p) {
  return p.py() * p.py() + p.pz() * p.pz();
}

inline double largest_component(const FourVector& v) {
  return std::max({std::abs(v.t()), std::abs(v.x()), std::abs(v.y()), std::abs(v.z())});
}

inline ThreeVector random_direction(RandomStream& rng) {
  const double cosine = 2 * uniform(rng) - 1;
  const double phi = 2 * std::numbers::pi * uniform(rng);
  const double sine = std::sqrt(1 - cosine * cosine);
  return {sine * std::cos(phi), sine * std::sin(phi), cosine};
}

/// The weighted number of quarks minus antiquarks, by PDG code.
inline std::array<double, 7> quark_numbers(const Event& event) {
  std::array<double, 7> numbers{};
  for (const Parton& parton : event) {
    const int pdg = parton.flavour.pdg;
    if (std::abs(pdg) <= 6) numbers[std::abs(pdg)] += pdg > 0 ? parton.weight : -parton.weight;
  }
  return numbers;
}

/// S₂ at a twentieth of μ².
struct LowCutoff {
  static double minimum_transfer() { return 0.05; }
  static double factor(Mandelstam) { return 1; }
};

/// Models that between them use every shipped policy, and some of a user's own.
inline std::vector<ElasticModel> varied_models() {
  const auto contact = [](Channel, Mandelstam) { return 5.0; };
  return {{},
          {.cutoff = DebyeScreening{}},
          {.matrix_elements = SmallAngle{}, .statistics = BoltzmannStatistics{}, .flavours = 2},
          {.matrix_elements = contact, .flavours = 5},
          {.cutoff = LowCutoff{}}};
}

}  // namespace lbt::test
