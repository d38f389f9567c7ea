#pragma once

#include <concepts>
#include <cstddef>
#include <functional>

#include <lbt/core/event_record.hpp>

namespace lbt {

/// `densities(flavour, x, scale)` is f_A/f_p: the density of that parton in a nucleon of the
/// nucleus, over that in a free proton, at a scale in GeV. Threads call it at the same time.
template <class D>
concept NuclearDensities = requires(const D& densities, Flavour flavour, double x, double scale) {
  { densities(flavour, x, scale) } -> std::convertible_to<double>;
};

/// Any NuclearDensities, type-erased.
using AnyNuclearDensities = std::function<double(Flavour, double x, double scale)>;

/// What turns the weight of a p+p event into that of two like nuclei, for each pair of nucleons:
/// the product of f_A/f_p over both beams. Throws InvalidValue if the record lacks its incoming
/// partons, or names beams that are not protons.
template <NuclearDensities D>
double nuclear_factor(const D& densities, const EventRecord& record) {
  if (!record.incoming) {
    detail::fail("nuclear parton densities need the event's incoming partons, which an elastic or ",
                 "diffractive event lacks, as does a file with no PDF information");
  }
  const auto& [flavours, x, scale] = *record.incoming;
  double factor = 1;
  for (std::size_t side = 0; side < 2; ++side) {
    if (record.beams && (*record.beams)[side].flavour != Beam{}.flavour) {
      detail::fail("nuclear parton densities apply to p+p events, but a beam has the code ",
                   (*record.beams)[side].flavour);
    }
    factor *= detail::require_non_negative("the ratio of nuclear parton densities",
                                           densities(flavours[side], x[side], scale));
  }
  return factor;
}

}  // namespace lbt
