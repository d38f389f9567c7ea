#include <string>

#include <lbt/pythia/events.hpp>
#include <lbt/pythia/fragmenter.hpp>

#include "generator.hpp"

namespace comparison {

Generate make_generator(const Source& source) {
  const lbt::PythiaEvents pythia{
      {source.name,
       {"Beams:eCM = " + std::to_string(source.sqrt_s), source.process + " = on",
        "PartonLevel:MPI = off", "PhaseSpace:pTHatMin = " + std::to_string(source.min_pt),
        "PhaseSpace:bias2Selection = on",
        "PhaseSpace:bias2SelectionPow = " + std::to_string(source.bias)}}};
  return [pythia](lbt::EventRecord& record, lbt::RandomStream& rng) {
    return pythia.generate(record, rng);
  };
}

Hadronise make_hadroniser(const std::vector<lbt::Flavour>& undecayed) {
  return lbt::Hadroniser{lbt::PythiaFragmenter{{}, undecayed}};
}

}  // namespace comparison
