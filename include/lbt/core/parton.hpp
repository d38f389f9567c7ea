#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <string_view>
#include <vector>

#include <lbt/core/flavour.hpp>
#include <lbt/core/four_vector.hpp>

namespace lbt {

/// How a parton entered the event. The more energetic product of a scattering inherits it.
enum class Origin : std::uint8_t {
  jet,           ///< given by the user
  recoil,        ///< the less energetic product of a scattering
  negative,      ///< the thermal partner that a scattering took out of the medium
  radiated,      ///< the gluon of an emission, or its parent if the gluon is the more energetic
  fragment,      ///< made by a string, or by the decays of its hadrons
  bottom_decay,  ///< a fragment that stems from a bottom hadron
};

/// The origins that a parton can have, to loop over.
inline constexpr std::array origins{Origin::jet, Origin::recoil, Origin::negative,
                                    Origin::radiated};

namespace detail {
inline constexpr std::array all_origins{Origin::jet,      Origin::recoil,   Origin::negative,
                                        Origin::radiated, Origin::fragment, Origin::bottom_decay};
}  // namespace detail

/// The enumerator as a word, such as "recoil", which is how files have it.
constexpr std::string_view name(Origin origin) {
  constexpr std::array<std::string_view, detail::all_origins.size()> names{
      "jet", "recoil", "negative", "radiated", "fragment", "bottom_decay"};
  return names[static_cast<std::size_t>(origin)];
}

/// True for all that strings make. A photon or a lepton of any other origin is prompt.
constexpr bool is_fragment(Origin origin) {
  return origin == Origin::fragment || origin == Origin::bottom_decay;
}

/// A parton, or any other particle.
struct Parton {
  Flavour flavour = gluon;      ///< its PDG code
  Origin origin = Origin::jet;  ///< how it entered the event
  FourVector momentum{};        ///< in GeV, with positive energy, also for a negative parton
  FourVector position{};        ///< (t, x, y, z) in the lab, in fm
  /// What the parton counts for in every sum. Its sign, not `origin`, makes a parton negative.
  double weight = 1;
  /// The lab time in fm before which it does not scatter, and from which its radiation clock runs.
  double formation_time = 0;
};

/// The particles of one event, positive and negative. Count each with its `weight`.
using Event = std::vector<Parton>;

namespace detail {

/// Rounding to three digits, or to two decimals, stays within this.
inline bool is_clearly_spacelike(const FourVector& p) {
  const double size2 = p.px() * p.px() + p.py() * p.py() + p.pz() * p.pz();
  return p.e() < 0.99 * std::sqrt(size2) - 0.01;
}

inline void require_valid(const Parton& parton) {
  require_known(parton.flavour);
  require_positive("energy", parton.momentum.e());
  if (!is_finite(parton.momentum)) fail("momentum must be finite, but is ", parton.momentum);
  if (is_clearly_spacelike(parton.momentum)) {
    fail("E is below |p| in (E, px, py, pz) = ", parton.momentum);
  }
  if (!is_finite(parton.position)) fail("position must be finite, but is ", parton.position);
  require_finite("weight", parton.weight);
  require_finite("formation time", parton.formation_time);
}

}  // namespace detail

/// p/E, in the lab.
inline ThreeVector velocity(const Parton& parton) {
  const FourVector& p = parton.momentum;
  return {p.px() / p.e(), p.py() / p.e(), p.pz() / p.e()};
}

/// Where free flight takes the parton by lab time `time`, in fm.
inline FourVector position_at(const Parton& parton, double time) {
  const FourVector& x = parton.position;
  const FourVector& p = parton.momentum;
  const double step = (time - x.t()) / p.e();
  return {time, x.x() + step * p.px(), x.y() + step * p.py(), x.z() + step * p.pz()};
}

/// The masses of the heavy quarks, in GeV.
struct QuarkMasses {
  double charm = 1.27;   ///< also of its antiquark
  double bottom = 4.19;  ///< likewise

  /// The mass of a heavy quark or antiquark, and zero for any other flavour.
  constexpr double of(Flavour flavour) const {
    if (!is_heavy_quark(flavour)) return 0;
    return flavour == lbt::charm || flavour == anti(lbt::charm) ? charm : bottom;
  }
};

namespace detail {

/// Returns weight × the energy removed.
inline double move_to_shell(Parton& parton, const FourVector& on_shell) {
  const double excess = parton.momentum.e() - on_shell.e();
  if (std::abs(excess) < 1e-14 * on_shell.e()) return 0;  // it is on shell, and keeps its bits
  parton.momentum = on_shell;
  return parton.weight * excess;
}

}  // namespace detail

/// Gives the light partons the energy |p|, as the kernel needs, and returns Σ weight × the energy
/// that this removed. Everything else stays as it is.
inline double put_on_shell(Event& event, int flavours = 3) {
  double removed = 0;
  for (Parton& parton : event) {
    if (!is_light_parton(parton.flavour, flavours)) continue;
    const FourVector& p = parton.momentum;
    removed += detail::move_to_shell(parton, massless(p.px(), p.py(), p.pz()));
  }
  return removed;
}

/// The same, and gives charm and bottom these masses, also at fixed three-momentum.
template <std::same_as<QuarkMasses> Masses>  // so that a braced number is still one of flavours
double put_on_shell(Event& event, const Masses& masses) {
  double removed = put_on_shell(event);
  for (Parton& parton : event) {
    if (!is_heavy_quark(parton.flavour)) continue;
    const FourVector& p = parton.momentum;
    removed +=
        detail::move_to_shell(parton, massive(masses.of(parton.flavour), p.px(), p.py(), p.pz()));
  }
  return removed;
}

/// Σ weight × momentum, which scatterings conserve when recoils and negatives are kept.
inline FourVector total_momentum(const Event& event) {
  FourVector sum;
  for (const Parton& parton : event) sum += parton.weight * parton.momentum;
  return sum;
}

}  // namespace lbt
