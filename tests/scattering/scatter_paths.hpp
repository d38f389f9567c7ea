#pragma once

#include <doctest/doctest.h>

#include <optional>
#include <vector>

#include <lbt/scattering/rejection_sampler.hpp>

#include "support/physics.hpp"

// The three ways to scatter, which must all pass the same tests.

namespace lbt::test {

template <class S, bool Batched>
struct ScatterPath {
  static constexpr bool is_slow = std::same_as<S, RejectionSampler>;

  explicit ScatterPath(const ElasticModel& model = {}) : kernel{FixedCoupling{0.3}, model} {}

  std::vector<std::optional<Scattering>> operator()(const std::vector<Parton>& partons,
                                                    const std::vector<FluidCell>& cells) {
    std::vector<std::optional<Scattering>> outcomes(partons.size());
    if constexpr (Batched) {
      kernel.scatter(partons, cells, outcomes, rng);
    } else {
      for (std::size_t i = 0; i < partons.size(); ++i) {
        outcomes[i] = kernel.scatter(partons[i], cells[i], rng);
      }
    }
    return outcomes;
  }

  template <class Visitor>
  void repeat(const Parton& parton, const FluidCell& cell, int thousands, Visitor visit) {
    const std::vector<Parton> partons(1000, parton);
    const std::vector<FluidCell> cells(1000, cell);
    for (int i = 0; i < thousands; ++i) {
      for (const auto& outcome : (*this)(partons, cells)) visit(outcome.value());
    }
  }

  ElasticKernel<FixedCoupling, TabulatedRates, S> kernel;
  RandomStream rng = event_stream(1, 0);
};

using Scalar = ScatterPath<ImportanceSampler, false>;
using Batched = ScatterPath<ImportanceSampler, true>;
using Rejection = ScatterPath<RejectionSampler, true>;

}  // namespace lbt::test

TYPE_TO_STRING(lbt::test::Scalar);
TYPE_TO_STRING(lbt::test::Batched);
TYPE_TO_STRING(lbt::test::Rejection);
