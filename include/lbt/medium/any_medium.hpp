#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <typeinfo>
#include <utility>

#include <lbt/medium/detail/legs.hpp>
#include <lbt/medium/detail/mistakes.hpp>
#include <lbt/medium/medium.hpp>

namespace lbt {
namespace detail {

/// Other types are turned away silently, as the standard library tries conversions from many.
template <class Held, class Wrapper>
concept MeantAsMedium = !std::derived_from<Held, Wrapper> && requires(Held & held, FourVector x) {
  held.at(x);
};

}  // namespace detail

/// Any Medium behind virtual calls, so that it can be handed to code that was compiled without it.
/// Copies and threads share the one that it holds.
class AnyMedium {
 public:
  /// Holds a copy of the medium.
  template <detail::MeantAsMedium<AnyMedium> M>
  requires detail::ExpectMedium<M> AnyMedium(M medium)
      : held_{std::make_shared<const Holder<M>>(std::move(medium))},
        sight_{!BoundedMedium<M>         ? Sight::none
               : detail::PromisesLegs<M> ? Sight::legs
                                         : Sight::passages} {}

  /// The plasma at (t, x, y, z), in fm.
  FluidCell at(const FourVector& position) const { return held_->at(position); }

  /// The medium that it holds if that is of exactly this type, and else null.
  template <Medium M>
  const M* target() const {
    return static_cast<const M*>(held_->target(typeid(M)));
  }

  /// Returns `use(medium)`, for a medium that looks as far ahead as the one that it holds: with
  /// `at` alone, with `passage`, or with `leg` too. Build a Transport there.
  template <std::invocable<const AnyMedium&> Use>
  auto visit(Use use) const {
    if (sight_ == Sight::legs) return use(Seeing<Sight::legs>{held_});
    if (sight_ == Sight::passages) return use(Seeing<Sight::passages>{held_});
    return use(*this);
  }

 private:
  enum class Sight : std::uint8_t { none, passages, legs };

  struct Interface {
    virtual ~Interface() = default;
    virtual const void* target(const std::type_info&) const = 0;
    virtual FluidCell at(const FourVector&) const = 0;
    virtual Passage passage(const FourVector&, const ThreeVector&) const = 0;
    virtual Leg leg(const FourVector&, const ThreeVector&, double) const = 0;
  };

  template <Medium M>
  struct Holder final : Interface {
    explicit Holder(M held) : medium{std::move(held)} {}

    const void* target(const std::type_info& type) const override {
      return type == typeid(M) ? &medium : nullptr;
    }
    FluidCell at(const FourVector& x) const override { return medium.at(x); }
    Passage passage([[maybe_unused]] const FourVector& x,
                    [[maybe_unused]] const ThreeVector& v) const override {
      if constexpr (BoundedMedium<M>) return medium.passage(x, v);
      return {};
    }
    Leg leg([[maybe_unused]] const FourVector& x, [[maybe_unused]] const ThreeVector& v,
            [[maybe_unused]] double energy) const override {
      if constexpr (BoundedMedium<M>) {
        const FourVector p{energy, energy * v.x(), energy * v.y(), energy * v.z()};
        return detail::next_leg(medium, {.momentum = p, .position = x}, v);
      }
      return {};
    }

    M medium;
  };

  template <Sight Reach>
  struct Seeing {
    using Promises = lbt::Promises<Seeing, Reach == Sight::legs ? Promise::legs : Promise::none>;

    FluidCell at(const FourVector& x) const { return held->at(x); }
    Passage passage(const FourVector& x, const ThreeVector& v) const { return held->passage(x, v); }
    Leg leg(const FourVector& x, const ThreeVector& v, double energy) const {
      return held->leg(x, v, energy);
    }

    std::shared_ptr<const Interface> held;
  };

  std::shared_ptr<const Interface> held_;
  Sight sight_;
};

}  // namespace lbt
