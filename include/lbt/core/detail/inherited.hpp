#pragma once

#include <concepts>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// Does T have this member, given by its pointer's type, only from a base class? A derived class
/// may have changed the physics, so what its base promises about that does not count.
template <class T, class Member>
inline constexpr bool is_inherited = false;
template <class T, class Type, class Owner>
inline constexpr bool is_inherited<T, Type Owner::*> = !std::same_as<T, Owner>;

}  // namespace lbt::detail
