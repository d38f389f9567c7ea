#pragma once

#include <Pythia8/Pythia.h>

#include <cmath>
#include <cstdlib>
#include <set>
#include <string>
#include <vector>

#include <lbt/core/parton.hpp>
#include <lbt/pythia/detail/card_rules.hpp>

// What decays in a fragmenter, and the particle data that this needs.

namespace lbt::detail {

/// After a card was read. π⁰ stays unless the card says otherwise, and so does what lives longer
/// than `ParticleDecays:tau0Max`, unless the card has a limit of its own.
inline void keep_long_lived(PythiaInstance& instance) {
  Pythia8::Pythia& pythia = instance.pythia;
  const std::set<std::string>& said = instance.named;
  const auto limit = said.lower_bound("particledecays:limit");
  const bool has_limit = limit != said.end() && limit->starts_with("particledecays:limit");
  const double longest = has_limit ? HUGE_VAL : pythia.settings.parm("ParticleDecays:tau0Max");
  for (const auto& [code, particle] : pythia.particleData) {
    if (said.contains(text(code, ":maydecay")) || said.contains(text(-code, ":maydecay"))) continue;
    if (code == 111 || particle->tau0() > longest) particle->setMayDecay(false);
  }
}

/// Gives each onium its three colour octets, a little heavier than itself. Pythia does that only
/// when its processes start, and a fragmenter has none.
inline void add_octet_onia(Pythia8::Pythia& pythia) {
  Pythia8::ParticleData& table = pythia.particleData;
  std::vector<int> onia;
  for (const auto& [code, particle] : table) {
    const PdgDigits digits{{code}};
    if (code < 1'000'000 && digits.q1 == 0 && digits.q2 == digits.q3 &&
        is_heavy_quark({digits.q2})) {
      onia.push_back(code);
    }
  }
  for (const int onium : onia) {
    for (int state = 0; state < 3; ++state) {  // ³S₁, ¹S₀ and ³P_J
      const int octet = 9'900'000 + 10'000 * (onium / 10 % 10) + 1000 * state +
                        10 * (onium / 10'000) + onium % 10;
      if (!table.isParticle(octet)) {
        table.addParticle(octet, text(octet), state == 1 ? 1 : 3, /*chargeType=*/0, /*colType=*/2);
        table.findParticle(octet)->addChannel(1, 1, 0, onium, gluon.pdg);
      }
      if (pythia.settings.flag("Onia:forceMassSplit") || table.m0(octet) <= table.m0(onium)) {
        table.m0(octet, table.m0(onium) + pythia.settings.parm("Onia:massSplit"));
      }
    }
  }
}

/// A W leaves its τ⁻ left-handed, and its neutrino tells of that. Any other counts as unpolarised.
inline double helicity_of(const Parton& tau, const Event& event) {
  if (std::abs(tau.flavour.pdg) != 15) return 0;
  const int sign = tau.flavour.pdg > 0 ? 1 : -1;
  for (const Parton& other : event) {
    if (other.flavour.pdg == -16 * sign && other.origin == Origin::jet) return -sign;
  }
  return 0;
}

}  // namespace lbt::detail
