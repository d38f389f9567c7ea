#include "pythia.hpp"

#ifdef LBT_HAS_PYTHIA
#include <lbt/pythia/events.hpp>
#include <lbt/pythia/fragmenter.hpp>
#include <lbt/pythia/nuclear_densities.hpp>

programs::Generator programs::start_pythia(const lbt::PythiaCard& given) {
  const lbt::PythiaCard card = given.lines.empty() ? lbt::read_pythia_card(given.name) : given;
  const lbt::PythiaEvents events{card};
  return {card,
          events.sqrt_s(),
          events.warnings(),
          events.settings(),
          std::bind_front(&lbt::PythiaEvents::decays_at_once, events),
          std::bind_front(&lbt::PythiaEvents::generate<lbt::RandomStream>, events)};
}

lbt::AnyHadroniser programs::start_hadroniser(const lbt::PythiaCard& card,
                                              const std::vector<lbt::Flavour>& undecayed,
                                              const lbt::HadronOptions& options) {
  return lbt::Hadroniser{lbt::PythiaFragmenter{card, undecayed}, options};
}

lbt::AnyNuclearDensities programs::start_nuclear_densities(const std::string& model,
                                                           const lbt::Nucleus& nucleus,
                                                           const lbt::PythiaCard& card,
                                                           std::vector<std::string>& warnings) {
  const lbt::PythiaNuclearDensities densities{
      model == "eps09" ? lbt::NuclearModel::eps09 : lbt::NuclearModel::isospin, nucleus, card};
  warnings.insert(warnings.end(), densities.warnings().begin(), densities.warnings().end());
  return densities;
}
#else
#include "messages.hpp"

constexpr const char* advice =
    " needs Pythia 8.310 or later, which this program was built without: run "
    "'sh cmake/quickstart.sh collide', or configure with -DPYTHIA8_ROOT=<its prefix>";

programs::Generator programs::start_pythia(const lbt::PythiaCard& given) {
  fail("--pythia ", given.name, advice);
}

lbt::AnyHadroniser programs::start_hadroniser(const lbt::PythiaCard&,
                                              const std::vector<lbt::Flavour>&,
                                              const lbt::HadronOptions&) {
  fail("--hadronise", advice);
}

lbt::AnyNuclearDensities programs::start_nuclear_densities(const std::string& model,
                                                           const lbt::Nucleus&,
                                                           const lbt::PythiaCard&,
                                                           std::vector<std::string>&) {
  fail("--nuclear-densities ", model, advice);
}
#endif
