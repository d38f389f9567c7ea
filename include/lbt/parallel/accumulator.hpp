#pragma once

#include <concepts>
#include <iterator>
#include <tuple>
#include <type_traits>
#include <utility>

namespace lbt {
namespace detail {

template <class T>
concept Addable = requires(T& total, const T& part) {
  total += part;
};

template <class T>
concept Container = requires(T& items) {
  std::begin(items) != std::end(items);
};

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
    for (std::size_t i = 0; i < part.size(); ++i) merge(total.at(i), part.at(i));
  } else {
    [&]<std::size_t... I>(std::index_sequence<I...>) {
      (merge(std::get<I>(total), std::get<I>(part)), ...);
    }
    (std::make_index_sequence<std::tuple_size_v<T>>{});
  }
}

}  // namespace detail

/// A result that parts of a run can add up: a type with `+=`, or a vector, array or tuple of such.
template <class A>
concept Accumulator = std::copyable<A> && requires(A& total, const A& part) {
  detail::merge(total, part);
};

}  // namespace lbt
