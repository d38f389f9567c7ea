#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include <lbt/medium/collision.hpp>
#include <lbt/pythia/card.hpp>
#include <lbt/pythia/tally.hpp>
#include <lbt/quench/quench.hpp>

// All that the programs ask of Pythia. In a build without it, each function says how to get it.

namespace programs {

/// Pythia as the source of events. Threads share it.
struct Generator {
  lbt::PythiaCard card;
  double sqrt_s = 0;
  std::vector<std::string> warnings;
  std::map<std::string, std::string> settings;  ///< as `PythiaEvents::settings`
  std::function<bool(lbt::Flavour)> decays_at_once;
  std::function<lbt::PythiaTally(lbt::EventRecord&, lbt::RandomStream&)> generate;
};

/// A card with no lines is read from the file of its name.
Generator start_pythia(const lbt::PythiaCard& given);

lbt::AnyHadroniser start_hadroniser(const lbt::PythiaCard& card,
                                    const std::vector<lbt::Flavour>& undecayed,
                                    const lbt::HadronOptions& options);

/// `model` is "isospin" or "eps09". Adds what a user should know of it to `warnings`.
lbt::AnyNuclearDensities start_nuclear_densities(const std::string& model,
                                                 const lbt::Nucleus& nucleus,
                                                 const lbt::PythiaCard& card,
                                                 std::vector<std::string>& warnings);

}  // namespace programs
