#pragma once

#include <concepts>
#include <cstdint>

#include <lbt/core/detail/standard.hpp>

namespace lbt {

/// What a policy may declare about itself, for a faster path. One that declares nothing gets the
/// path that is always right.
enum class Promise : std::uint8_t {
  none,  ///< promises nothing; what `passed_on` gives in place of a promise

  // Of a medium.
  uniform,  ///< throughout each passage, `at` is `cell()`
  legs,     ///< `leg(position, velocity, energy)` bounds the next piece of a path
  grid,     ///< `at` is that of the Grid which `grid()` gives

  // Of a kernel or a process.
  steady,    ///< the rate depends on the place, the time and the clock only through the cell
  unscaled,  ///< the rate is that of `rates()`, with no factor, and `scatter` takes any parton

  // Of a kernel, a sampler or a propagator.
  batches,  ///< the overload for many partons does what that for one does

  // Of rates, and of a coupling.
  model_rates,   ///< G(κ) is the integral of the ElasticModel that it was made from
  runs_with_et,  ///< α_s depends on the product E T alone, and never rises with it
};

/// A policy declares its promises in a public member, which names the class that makes them:
///
///     using Promises = lbt::Promises<MyMedium, lbt::Promise::uniform>;
///
/// So they do not hold for a derived class, which may have changed the physics.
template <class Policy, Promise... Made>
struct Promises {};

namespace detail {

template <class Policy, class Declaration, Promise Asked>
inline constexpr bool is_declared = false;
template <class Policy, Promise... Made, Promise Asked>
inline constexpr bool is_declared<Policy, Promises<Policy, Made...>, Asked> = ((Made == Asked) ||
                                                                               ...);

/// A bound on a rate is a declaration too. It needs no Promises, as the type of a pointer to it
/// names the class that wrote it.
template <class Policy, class Member>
inline constexpr bool is_of_a_base = false;
template <class Policy, class Type, class Writer>
inline constexpr bool is_of_a_base<Policy, Type Writer::*> = !std::same_as<Policy, Writer>;

template <class Policy>
concept InheritsRateBound = is_of_a_base<Policy, decltype(&Policy::rate_bound)>;
template <class Policy>
concept InheritsMaxRate = is_of_a_base<Policy, decltype(&Policy::max_rate)>;

}  // namespace detail

/// True if this very type has declared the promise.
template <class Policy, Promise Made>
concept Promising = detail::is_declared<Policy, typename Policy::Promises, Made>;

/// For the Promises of a policy around others: the promise if all of them make it, and else none.
template <Promise Made, class... Parts>
inline constexpr Promise passed_on = (Promising<Parts, Made> && ...) ? Made : Promise::none;

}  // namespace lbt
