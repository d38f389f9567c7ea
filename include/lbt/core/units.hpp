#pragma once

#include <lbt/core/detail/standard.hpp>

// Every quantity is a plain double: energies, momenta and temperatures in GeV, lengths and times
// in fm, rates in 1/fm, and c = 1.

namespace lbt {

/// ħc in GeV fm. A rate in GeV, divided by it, is in 1/fm.
inline constexpr double hbar_c = 0.1973269804;

}  // namespace lbt
