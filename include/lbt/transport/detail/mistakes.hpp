#pragma once

#include <lbt/medium/detail/mistakes.hpp>
#include <lbt/radiation/detail/mistakes.hpp>
#include <lbt/transport/propagator.hpp>

// As in qcd/detail/mistakes.hpp.

namespace lbt::detail {

template <class P, class R, class M>
consteval bool explain_propagator() {
  static_assert(Propagator<P, R, M>,
                "a propagator needs `Stop advance(Parton&, double until, const Rates&, "
                "const Medium&, Engine&) const`, for any rates and medium");
  return false;
}
template <class P, class R, class M>
concept ExpectPropagator = Propagator<P, R, M> || explain_propagator<P, R, M>();

template <class Engine>
consteval bool explain_engine() {
  static_assert(RandomEngine<Engine>,
                "a random engine is not const, and needs an `operator()` that gives an unsigned "
                "integer, and `static constexpr` functions `min()` and `max()`");
  return false;
}
template <class Engine>
concept ExpectEngine = RandomEngine<Engine> || explain_engine<Engine>();

}  // namespace lbt::detail
