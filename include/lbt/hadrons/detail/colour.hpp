#pragma once

#include <cstdint>

#include <lbt/core/flavour.hpp>

namespace lbt::detail {

enum class Colour : std::uint8_t {
  singlet,
  triplet,      ///< a quark or an antidiquark
  antitriplet,  ///< an antiquark or a diquark
  octet,
  exotic,  ///< coloured, but no part of a string: top, a fourth generation, squarks and the like
};

constexpr Colour colour_of(Flavour flavour) {
  if (flavour == gluon || is_octet_onium(flavour)) return Colour::octet;
  const std::int64_t code = PdgDigits{flavour}.code;
  if (code <= 5 || is_diquark(flavour)) {
    return (flavour.pdg > 0) == (code <= 5) ? Colour::triplet : Colour::antitriplet;
  }
  if (code == 4'900'021) return Colour::singlet;                       // a hidden valley's gluon
  const std::int64_t partner = code < 6'000'000 ? code % 100'000 : 0;  // in the Standard Model
  const bool is_coloured = (partner >= 1 && partner <= 8) || partner == 21 || partner == 42;
  return is_coloured ? Colour::exotic : Colour::singlet;
}

}  // namespace lbt::detail
