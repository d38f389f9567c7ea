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
enum class Species : std::uint8_t { gluon, quark };

/// A particle's identity, by its PDG code. What a kernel does not know only streams.
struct Flavour {
  int pdg = 21;

  friend constexpr bool operator==(Flavour, Flavour) = default;
  friend std::ostream& operator<<(std::ostream& out, Flavour flavour) { return out << flavour.pdg; }
};

inline constexpr Flavour gluon{21};
inline constexpr Flavour down{1};
inline constexpr Flavour up{2};
inline constexpr Flavour strange{3};
inline constexpr Flavour charm{4};
inline constexpr Flavour bottom{5};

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

}  // namespace detail

/// A gluon or a quark from its name (g, d, u, s, c, b, t, dbar, …, gluon) or its PDG code.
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
