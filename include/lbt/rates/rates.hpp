#pragma once

#include <concepts>

#include <lbt/core/promises.hpp>
#include <lbt/qcd/channel.hpp>
#include <lbt/qcd/model.hpp>

namespace lbt {

/// The function G in Γ = (α_s² T³/μ²) G(κ), with κ = 4ET/μ²: for one channel, and summed over the
/// channels of an incident species. It is finite and not negative for every κ ≥ 0. Its bound is
/// found at steps of 2% in κ, so a peak must be smooth over 10%.
template <class R>
concept Rates = std::constructible_from<R, const ElasticModel&> &&
    requires(const R& rates, Channel channel, Species species, double kappa) {
  { rates.reduced_rate(channel, kappa) } -> std::convertible_to<double>;
  { rates.reduced_rate(species, kappa) } -> std::convertible_to<double>;
};

}  // namespace lbt
