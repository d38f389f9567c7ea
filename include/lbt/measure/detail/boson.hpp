#pragma once

#include <cmath>
#include <cstdlib>
#include <optional>

#include <lbt/analysis/detail/angles.hpp>
#include <lbt/core/parton.hpp>

namespace lbt::detail {

inline constexpr Flavour z_boson{23};

inline bool is_prompt(const Parton& particle) {
  return particle.origin == Origin::jet && particle.weight > 0;
}

/// The prompt leptons. Each prompt photon joins the nearest charged one within ΔR = 0.1.
inline Event dressed_leptons(const Event& event) {
  Event leptons;
  for (const Parton& particle : event) {
    const int code = std::abs(particle.flavour.pdg);
    if (code >= 11 && code <= 16 && is_prompt(particle)) leptons.push_back(particle);
  }
  for (const Parton& photon : event) {
    if (photon.flavour.pdg != 22 || !is_prompt(photon)) continue;
    Parton* nearest = nullptr;
    double reach = 0.1;
    for (Parton& lepton : leptons) {
      const double apart = distance(lepton.momentum, photon.momentum);
      if (charge(lepton.flavour) == 0 || !(apart < reach)) continue;
      nearest = &lepton;
      reach = apart;
    }
    if (nearest != nullptr) nearest->momentum += photon.momentum;
  }
  return leptons;
}

/// For `FinalState::boson`.
inline std::optional<Parton> find_boson(const Event& event) {
  for (const Parton& particle : event) {
    if (particle.flavour == z_boson || std::abs(particle.flavour.pdg) == 24) return particle;
  }
  const Event leptons = dressed_leptons(event);
  std::optional<Parton> boson;
  double window = 30;  // GeV
  for (const Parton& lepton : leptons) {
    for (const Parton& other : leptons) {
      // A lepton and an antilepton of one generation.
      if (lepton.flavour.pdg < 0 || (lepton.flavour.pdg + 1) / 2 != (1 - other.flavour.pdg) / 2) {
        continue;
      }
      const FourVector sum = lepton.momentum + other.momentum;
      const auto units = static_cast<int>(charge(lepton.flavour) + charge(other.flavour));
      const double off =
          std::abs(std::sqrt(std::abs(dot(sum, sum))) - (units == 0 ? 91.19 : 80.37));
      if (off >= window) continue;
      window = off;
      boson = Parton{.flavour = units == 0 ? z_boson : Flavour{24 * units}, .momentum = sum};
    }
  }
  return boson;
}

}  // namespace lbt::detail
