#pragma once

#include <lbt/core/detail/standard.hpp>

/// The whole library. Every quantity is a plain double: energies, momenta and temperatures in GeV,
/// lengths and times in fm, rates in 1/fm, angles in radians, and c = 1. The beam runs along z.
///
/// A setting or an argument that makes no sense throws InvalidValue, also where a comment does not
/// say so. "Eq.", "Fig." and "the paper" refer to arXiv:1503.03313.
namespace lbt {

/// ħc in GeV fm. A rate in GeV, divided by it, is in 1/fm.
inline constexpr double hbar_c = 0.1973269804;

}  // namespace lbt
