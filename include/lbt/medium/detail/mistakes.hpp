#pragma once

#include <lbt/medium/detail/legs.hpp>

// As in qcd/detail/mistakes.hpp.

namespace lbt::detail {

template <class M>
consteval bool explain_medium() {
  static_assert(Medium<M>, "a medium needs `FluidCell at(const FourVector& position) const`");
  return false;
}
template <class M>
consteval bool explain_promises() {
  static_assert(BoundedMedium<M>,
                "a medium that makes a promise needs `Passage passage(const FourVector& position, "
                "const ThreeVector& velocity) const`");
  static_assert(
      !Promising<M, Promise::uniform> || requires(const M& medium) { medium.cell(); },
      "Promise::uniform needs `FluidCell cell() const`");
  return true;  // for the others, the compiler's own error names the member
}
template <class M>
concept ExpectMedium = (Medium<M> || explain_medium<M>()) &&
                       (!PromisesLegs<M> || explain_promises<M>());

}  // namespace lbt::detail
