#pragma once

#include <cmath>
#include <optional>

#include <lbt/core/four_vector.hpp>

namespace lbt::detail {

/// The recoil of a 2 → 3 collision along z, or nothing if there is no room for it.
///
/// The parton and the recoil share P = p₁ + p₂ − k, both on shell, and the recoil keeps the
/// transverse momentum of `elastic_recoil`. In p± = E ± p_z each has p⁺p⁻ = m_T². Of the two
/// solutions, this is the one in which the parton goes further forward.
inline std::optional<FourVector> recoil_of_emission(const FourVector& parton, double mass,
                                                    const FourVector& partner,
                                                    const FourVector& gluon,
                                                    const FourVector& elastic_recoil) {
  const auto plus = [](const FourVector& p) { return p.e() + p.pz(); };
  // E − p_z of a fast parton would cancel.
  const auto minus = [&](const FourVector& p, double m) {
    return p.pz() > 0 ? (m * m + p.px() * p.px() + p.py() * p.py()) / plus(p) : p.e() - p.pz();
  };
  const double total_plus = plus(parton) + plus(partner) - plus(gluon);
  const double total_minus = minus(parton, mass) + minus(partner, 0) - minus(gluon, 0);
  const double qx = elastic_recoil.px();
  const double qy = elastic_recoil.py();
  const double recoil_mt2 = qx * qx + qy * qy;
  const double parton_mt2 = mass * mass + std::pow(partner.px() - gluon.px() - qx, 2) +
                            std::pow(partner.py() - gluon.py() - qy, 2);

  const double spare = total_plus * total_minus - parton_mt2 - recoil_mt2;
  const double root2 = spare * spare - 4 * parton_mt2 * recoil_mt2;
  if (!(total_plus > 0 && spare > 0 && root2 > 0)) return std::nullopt;
  const double recoil_minus = (spare + 2 * recoil_mt2 + std::sqrt(root2)) / (2 * total_plus);
  const double recoil_plus = recoil_mt2 / recoil_minus;
  return FourVector{(recoil_plus + recoil_minus) / 2, qx, qy, (recoil_plus - recoil_minus) / 2};
}

}  // namespace lbt::detail
