#pragma once

#include <functional>
#include <vector>

#include <lbt/hadrons/hadroniser.hpp>
#include <lbt/io/event_record.hpp>
#include <lbt/pythia/tally.hpp>
#include <lbt/random/stream.hpp>

#include "samples.hpp"

// Pythia, whose header is slow to compile, behind two functions. Threads may share them.

namespace comparison {

using Generate = std::function<lbt::PythiaTally(lbt::EventRecord&, lbt::RandomStream&)>;
using Hadronise = std::function<lbt::Hadronised(const lbt::Event&, lbt::RandomStream&)>;

Generate make_generator(const Source& source);
Hadronise make_hadroniser(const std::vector<lbt::Flavour>& undecayed);

}  // namespace comparison
