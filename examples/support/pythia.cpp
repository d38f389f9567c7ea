#include "pythia.hpp"

#include <lbt/pythia/events.hpp>
#include <lbt/pythia/fragmenter.hpp>

namespace programs {

Generator start_pythia(const lbt::PythiaCard& card) {
  const lbt::PythiaEvents events{card};
  return {card, events.sqrt_s(), events.warnings(),
          [events](lbt::EventRecord& record, lbt::RandomStream& rng) {
            return events.generate(record, rng);
          }};
}

lbt::AnyHadroniser start_hadroniser(const lbt::PythiaCard& card,
                                    const std::vector<lbt::Flavour>& undecayed) {
  return lbt::Hadroniser{lbt::PythiaFragmenter{card, undecayed}};
}

}  // namespace programs
