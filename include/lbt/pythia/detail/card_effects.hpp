#pragma once

#include <Pythia8/Pythia.h>

#include <map>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <lbt/core/errors.hpp>

namespace lbt::detail {

/// All the numbers of each particle and of its decays, by its code.
using ParticleNumbers = std::map<int, std::vector<double>>;

inline ParticleNumbers numbers_of(Pythia8::ParticleData& table) {
  ParticleNumbers all;
  for (const auto& [code, kind] : table) {
    std::vector<double>& numbers = all[code];
    numbers = {kind->m0(), kind->mWidth(), kind->mMin(), kind->mMax(), kind->tau0()};
    for (const bool flag : {kind->mayDecay(), kind->isResonance(), kind->doForceWidth()})
      numbers.push_back(flag ? 1 : 0);
    for (int i = 0; i < kind->sizeChannels(); ++i) {
      const Pythia8::DecayChannel& channel = kind->channel(i);
      numbers.insert(numbers.end(),
                     {channel.bRatio(), 1.0 * channel.onMode(), 1.0 * channel.meMode()});
      for (int n = 0; n < channel.multiplicity(); ++n) numbers.push_back(channel.product(n));
    }
  }
  return all;
}

/// What a card has changed in the events, however it was spelled: the settings that are not at
/// their defaults, and the particles that are not as `before`.
inline std::map<std::string, std::string> effects_of_card(Pythia8::Pythia& pythia,
                                                          ParticleNumbers before) {
  std::map<std::string, std::string> effects;
  const auto note = [&](const std::string& name, const auto& now, const auto& was) {
    if (now == was) return;
    if constexpr (Printable<decltype(now)>) {
      effects[name] = text(now);
    } else {
      using Item = typename std::decay_t<decltype(now)>::value_type;  // and not a bit's proxy
      for (const Item& each : now) effects[name] += text(each, ' ');
    }
  };
  const auto note_settings = [&](const auto&... maps) {
    const auto note_all = [&](const auto& all) {
      for (const auto& [name, setting] : all) note(name, setting.valNow, setting.valDefault);
    };
    (note_all(maps), ...);
  };
  Pythia8::Settings& s = pythia.settings;
  note_settings(s.getFlagMap(""), s.getModeMap(""), s.getParmMap(""), s.getWordMap(""),
                s.getFVecMap(""), s.getMVecMap(""), s.getPVecMap(""), s.getWVecMap(""));
  for (const auto& [code, numbers] : numbers_of(pythia.particleData))
    note(text(code), numbers, before[code]);
  for (const std::string_view idle :
       {"check:", "hadronlevel:all", "hadronlevel:hadronize", "init:show",
        "main:", "next:", "phasespace:increasemaximum", "phasespace:show",
        "print:", "random:", "slha:verbose", "stat:", "xmlpath"}) {
    std::erase_if(effects, [&](const auto& entry) { return entry.first.starts_with(idle); });
  }
  return effects;
}

}  // namespace lbt::detail
