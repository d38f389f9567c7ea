#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <ostream>
#include <string_view>
#include <utility>

#include <lbt/core/errors.hpp>

namespace lbt {

/// All that a rate needs to know of a flavour. Antiquarks are quarks here.
enum class Species : std::uint8_t {
  gluon,  ///< C_A = 3
  quark   ///< C_F = 4/3
};

/// A particle's identity, by its PDG code. What a kernel does not know only streams.
struct Flavour {
  int pdg = 21;  ///< negative for an antiparticle

  /// True for the same code.
  friend constexpr bool operator==(Flavour, Flavour) = default;
  /// Prints the code.
  friend std::ostream& operator<<(std::ostream& out, Flavour flavour) { return out << flavour.pdg; }
};

/// @{
/// The gluon and the quarks. `anti` gives the antiquarks.
inline constexpr Flavour gluon{21};
inline constexpr Flavour down{1};
inline constexpr Flavour up{2};
inline constexpr Flavour strange{3};
inline constexpr Flavour charm{4};
inline constexpr Flavour bottom{5};
/// @}

/// True for a gluon, and for a quark or antiquark among the `flavours` lightest.
constexpr bool is_light_parton(Flavour flavour, int flavours = 3) {
  // One comparison, as a branch on the species would be mispredicted.
  const std::int64_t pdg = flavour.pdg;
  const std::int64_t rank = (pdg < 0 ? -pdg : pdg) + (pdg == 0 ? 1LL << 32 : 0);
  return (flavour == gluon ? flavours : rank) <= flavours;
}

/// True for charm, bottom and their antiquarks.
constexpr bool is_heavy_quark(Flavour flavour) {
  return flavour.pdg == 4 || flavour.pdg == 5 || flavour.pdg == -4 || flavour.pdg == -5;
}

/// Whatever is no gluon counts as a quark.
constexpr Species species_of(Flavour parton) {
  return parton == gluon ? Species::gluon : Species::quark;
}

/// The antiquark of a quark and the reverse. A gluon is its own antiparticle.
constexpr Flavour anti(Flavour parton) {
  return parton == gluon ? gluon : Flavour{-parton.pdg};
}

namespace detail {

/// Any other code may be some particle's, and passes through.
constexpr bool is_known(Flavour flavour) {
  return flavour.pdg != 0 && flavour.pdg != -gluon.pdg;
}

inline void require_known(Flavour flavour) {
  if (!is_known(flavour)) fail("unknown flavour: ", flavour.pdg, " is not a PDG code");
}

/// The digits of a PDG code, ±n n_r n_L q1 q2 q3 n_J. A meson has no q1, and a diquark no q3.
struct PdgDigits {
  constexpr explicit PdgDigits(Flavour flavour)
      : code{flavour.pdg < 0 ? -std::int64_t{flavour.pdg} : flavour.pdg} {}

  std::int64_t code;
  int q1 = static_cast<int>(code / 1000 % 10);
  int q2 = static_cast<int>(code / 100 % 10);
  int q3 = static_cast<int>(code / 10 % 10);
};

constexpr bool is_diquark(Flavour flavour) {
  const PdgDigits digits{flavour};
  return digits.code < 6000 && digits.q1 >= digits.q2 && digits.q2 > 0 && digits.q3 == 0;
}

/// Pythia's charm or bottom pairs that have yet to shed a gluon.
constexpr bool is_octet_onium(Flavour flavour) {
  return flavour.pdg >= 9'940'000 && flavour.pdg < 9'960'000;
}

/// Three times the charge of the particle, not the antiparticle, with a code below 100.
constexpr int elementary_thirds(std::int64_t code) {
  if (code >= 1 && code <= 8) return code % 2 == 0 ? 2 : -1;
  if (code >= 11 && code <= 18) return code % 2 == 0 ? 0 : -3;
  if (code == 24 || code == 34 || code == 37) return 3;
  return code == 42 ? -1 : 0;
}

/// The same for any code.
constexpr int charge_thirds(const PdgDigits& digits) {
  const auto [code, q1, q2, q3] = digits;
  if (code >= 1'000'000'000) return 3 * static_cast<int>(code / 10'000 % 1000);  // 10LZZZAAAI
  if (code == 9'900'041 || code == 9'900'042) return 6;                          // H⁺⁺
  if (code / 100'000 == 49 && code % 100'000 > 20) return 0;  // a hidden valley's
  if (is_octet_onium({static_cast<int>(code)})) return 0;
  if (q1 == 0 && q2 == 0) return elementary_thirds(code % 100);
  if (q1 == 0 || q1 == 9) {  // 9 stands for a gluino
    const int difference = elementary_thirds(q2) - elementary_thirds(q3);
    const bool has_squark = code / 1'000'000 == 1 && q1 == 0;
    return q2 % 2 == 0 || has_squark ? difference : -difference;
  }
  return elementary_thirds(q1) + elementary_thirds(q2) + elementary_thirds(q3);
}

}  // namespace detail

/// The electric charge in units of e, by the PDG's numbering scheme. Zero for a code outside it.
constexpr double charge(Flavour flavour) {
  const int thirds = detail::charge_thirds(detail::PdgDigits{flavour});
  return (flavour.pdg < 0 ? -thirds : thirds) / 3.0;
}

/// True for the mesons and baryons of the five lightest quarks.
constexpr bool is_hadron(Flavour flavour) {
  const auto [code, q1, q2, q3] = detail::PdgDigits{flavour};
  const bool is_ordinary = code < 1'000'000 || (code >= 9'000'000 && code < 9'900'000);
  const bool has_spin = code % 10 != 0 || code == 130 || code == 310;  // else a reggeon
  return is_ordinary && has_spin && q1 <= 5 && q2 >= 1 && q2 <= 5 && q3 >= 1 && q3 <= 5;
}

/// A gluon or a quark from its name (g, d, u, s, c, b, t, dbar, …, gluon) or its PDG code. Throws
/// InvalidValue for any other.
inline Flavour parse_flavour(std::string_view name) {
  if (name == "g" || name == "gluon") return gluon;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> quarks{{{"d", "down"},
                                                                                 {"u", "up"},
                                                                                 {"s", "strange"},
                                                                                 {"c", "charm"},
                                                                                 {"b", "bottom"},
                                                                                 {"t", "top"}}};
  const bool barred = name.ends_with("bar");
  const std::string_view stem = name.substr(0, name.size() - (barred ? 3 : 0));
  int pdg = 0;
  for (const auto& [letter, word] : quarks) {
    ++pdg;
    if (stem == letter || stem == word) return {barred ? -pdg : pdg};
  }
  const char* const last = name.data() + name.size();
  const auto [end, error] = std::from_chars(name.data(), last, pdg);
  if (error == std::errc{} && end == last && is_light_parton({pdg}, 6)) return {pdg};
  detail::fail("unknown flavour '", name,
               "': use g, d, u, s, c, b, dbar, ubar, ... or their PDG codes");
}

}  // namespace lbt
