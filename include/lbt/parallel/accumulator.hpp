#pragma once

#include <concepts>
#include <iterator>
#include <tuple>
#include <type_traits>
#include <utility>

#include <lbt/core/errors.hpp>

namespace lbt {
namespace detail {

template <class T>
concept Addable = requires(T& total, const T& part) {
  total += part;
};

template <class T>
concept Container = std::random_access_iterator<typename T::iterator>;

template <class T>
concept TupleLike = requires {
  std::tuple_size<T>::value;
};

template <class T>
requires Addable<T> || Container<T> || TupleLike<T>
void merge(T& total, const T& part) {
  if constexpr (Addable<T>) {
    total += part;
  } else if constexpr (Container<T>) {
    if (total.size() != part.size()) {
      fail("an accumulator must keep its size, ", total.size(), ", but has ", part.size());
    }
    for (std::size_t i = 0; i < part.size(); ++i) merge(total[i], part[i]);
  } else {
    [&]<std::size_t... I>(std::index_sequence<I...>) {
      (merge(std::get<I>(total), std::get<I>(part)), ...);
    }
    (std::make_index_sequence<std::tuple_size_v<T>>{});
  }
}

}  // namespace detail

/// A result that parts of a run can add up: a type with `+=`, or a tuple, array or vector of
/// such, of fixed size.
template <class A>
concept Accumulator = std::copyable<A> && requires(A& total, const A& part) {
  detail::merge(total, part);
};

}  // namespace lbt
