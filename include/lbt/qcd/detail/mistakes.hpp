#pragma once

#include <type_traits>

#include <lbt/qcd/coupling.hpp>
#include <lbt/qcd/cutoff.hpp>
#include <lbt/qcd/matrix_elements.hpp>
#include <lbt/qcd/statistics.hpp>

// ExpectX is the concept X, but a type that fails it stops the compiler with the member at fault.
// Overload resolution also tries types that were never meant for X, such as the class itself in a
// copy, so TriesX says which types count as an attempt.

namespace lbt::detail {

template <class M>
concept TriesCall = std::is_member_function_pointer_v<decltype(&M::operator())>;

template <class C>
concept TriesCutoff = !std::is_member_object_pointer_v<decltype(&C::minimum_transfer)> ||
                      !std::is_member_object_pointer_v<decltype(&C::factor)>;

template <class S>
concept TriesStatistics = !std::is_member_object_pointer_v<decltype(&S::occupation)>;

template <class C>
concept TriesCoupling = !requires(C kernel) {
  kernel.coupling();
};

template <class M>
consteval bool explain_matrix_elements() {
  static_assert(MatrixElements<M>,
                "matrix elements need `double operator()(Channel, Mandelstam) const`");
  return false;
}
template <class M>
concept ExpectMatrixElements = MatrixElements<M> ||(TriesCall<M>&& explain_matrix_elements<M>());

template <class C>
consteval bool explain_cutoff() {
  constexpr bool has_minimum = requires(const C& cutoff) {
    1.0 * cutoff.minimum_transfer();
  };
  static_assert(has_minimum, "a cutoff needs `double minimum_transfer() const`");
  static_assert(!has_minimum, "a cutoff needs `double factor(Mandelstam) const`");
  return false;
}
template <class C>
concept ExpectCutoff = Cutoff<C> ||(TriesCutoff<C>&& explain_cutoff<C>());

template <class S>
consteval bool explain_statistics() {
  constexpr bool has_occupation = requires(const S& f) {
    1.0 * f.occupation(Species{}, 1.0);
  };
  static_assert(has_occupation, "statistics need `double occupation(Species, double x) const`");
  static_assert(!has_occupation,
                "statistics need `double occupation_above(Species, double x) const`");
  return false;
}
template <class S>
concept ExpectStatistics = ThermalStatistics<S> ||(TriesStatistics<S>&& explain_statistics<S>());

template <class C>
consteval bool explain_coupling() {
  constexpr bool has_alpha_s = requires(const C& coupling) {
    1.0 * coupling.alpha_s(1.0, 1.0);
  };
  static_assert(has_alpha_s,
                "a coupling, such as lbt::FixedCoupling{0.3}, needs `double alpha_s(double energy, "
                "double temperature) const`");
  static_assert(!has_alpha_s, "a coupling needs `double max_alpha_s() const`");
  return false;
}
template <class C>
concept ExpectCoupling = Coupling<C> ||(TriesCoupling<C>&& explain_coupling<C>());

}  // namespace lbt::detail
