#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include <lbt/core/flavour.hpp>

namespace lbt {

/// a + b → c + d, named `ab_cd`: a is the incident parton and b its thermal partner.
/// `qp` is a quark or antiquark of another flavour.
enum class Channel : std::uint8_t {
  gg_gg,          ///< g g → g g
  gg_qqbar,       ///< g g → q q̄
  gq_gq,          ///< g q → g q
  qg_qg,          ///< q g → q g
  qqp_qqp,        ///< q q′ → q q′
  qq_qq,          ///< q q → q q
  qqbar_qpqpbar,  ///< q q̄ → q′ q̄′
  qqbar_qqbar,    ///< q q̄ → q q̄
  qqbar_gg,       ///< q q̄ → g g
  Qq_Qq,          ///< Q q → Q q, where Q is a heavy quark
  Qg_Qg,          ///< Q g → Q g
  none,           ///< of an Interaction that is none of these
};

/// The channels of gluons and light quarks.
inline constexpr std::array channels{
    Channel::gg_gg,         Channel::gg_qqbar,    Channel::gq_gq,
    Channel::qg_qg,         Channel::qqp_qqp,     Channel::qq_qq,
    Channel::qqbar_qpqpbar, Channel::qqbar_qqbar, Channel::qqbar_gg};

/// The channels of charm and bottom.
inline constexpr std::array heavy_channels{Channel::Qq_Qq, Channel::Qg_Qg};

namespace detail {

inline constexpr std::array both_species{Species::gluon, Species::quark};

constexpr std::size_t index(Channel channel) {
  return static_cast<std::size_t>(channel);
}
constexpr std::size_t index(Species species) {
  return static_cast<std::size_t>(species);
}

constexpr bool is_light(Channel channel) {
  return channel < Channel::Qq_Qq;
}
constexpr bool is_heavy(Channel channel) {
  return channel == Channel::Qq_Qq || channel == Channel::Qg_Qg;
}

}  // namespace detail

/// The enumerator as a word, such as "gg_qqbar".
constexpr std::string_view name(Channel channel) {
  constexpr std::array<std::string_view, channels.size() + heavy_channels.size() + 1> names{
      "gg_gg",         "gg_qqbar",    "gq_gq",    "qg_qg", "qqp_qqp", "qq_qq",
      "qqbar_qpqpbar", "qqbar_qqbar", "qqbar_gg", "Qq_Qq", "Qg_Qg",   "none"};
  return names[detail::index(channel)];
}

/// The species of a in a + b → c + d.
constexpr Species incident_species(Channel channel) {
  return channel <= Channel::gq_gq ? Species::gluon : Species::quark;
}

/// The species of b, the thermal partner.
constexpr Species partner_species(Channel channel) {
  return channel <= Channel::gg_qqbar || channel == Channel::qg_qg || channel == Channel::Qg_Qg
             ? Species::gluon
             : Species::quark;
}

namespace detail {

/// g_b of Eq. (4) × final flavours × ½ for identical products, with N_f = `flavours`.
constexpr double multiplicity(Channel channel, int flavours) {
  const double others = flavours > 0 ? flavours - 1 : 0;
  const double quark_states = flavours > 0 ? 6 : 0;
  switch (channel) {
    case Channel::gg_gg:
      return 16 / 2.0;
    case Channel::gg_qqbar:
      return 16.0 * flavours;
    case Channel::gq_gq:
    case Channel::Qq_Qq:
      return quark_states * 2 * flavours;
    case Channel::qg_qg:
    case Channel::Qg_Qg:
      return 16;
    case Channel::qqp_qqp:
      return quark_states * 2 * others;
    case Channel::qqbar_qpqpbar:
      return quark_states * others;
    case Channel::qqbar_qqbar:
      return quark_states;
    case Channel::qq_qq:
    case Channel::qqbar_gg:
      return quark_states / 2;
    case Channel::none:
      break;
  }
  return 0;
}

/// The flavours b, c and d of a + b → c + d.
struct FlavourChoice {
  Flavour partner;
  std::array<Flavour, 2> products;
};

/// The equally likely ways for flavour `a` to go through one of its channels.
[[gnu::cold]] inline std::vector<FlavourChoice> flavour_choices(Channel channel, Flavour a,
                                                                int flavours) {
  if (channel == Channel::gg_gg || channel == Channel::qg_qg) {
    return {FlavourChoice{gluon, {a, gluon}}};
  }
  if (channel == Channel::qq_qq) return {FlavourChoice{a, {a, a}}};
  if (channel == Channel::qqbar_qqbar) return {FlavourChoice{anti(a), {a, anti(a)}}};
  if (channel == Channel::qqbar_gg) return {FlavourChoice{anti(a), {gluon, gluon}}};

  std::vector<FlavourChoice> choices;
  for (int pdg = 1; pdg <= flavours; ++pdg) {
    const Flavour q{a.pdg < 0 ? -pdg : pdg};
    if (q == a) continue;
    if (channel == Channel::gg_qqbar) {
      choices.push_back({gluon, {q, anti(q)}});
    } else if (channel == Channel::qqbar_qpqpbar) {
      choices.push_back({anti(a), {q, anti(q)}});
    } else {
      choices.push_back({q, {a, q}});
      choices.push_back({anti(q), {a, anti(q)}});
    }
  }
  return choices;
}

}  // namespace detail
}  // namespace lbt
