#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <utility>

#include <lbt/radiation/detail/mistakes.hpp>
#include <lbt/radiation/interaction.hpp>

namespace lbt {
namespace detail {

/// Virtual functions cannot be templates, so any other engine seeds a stream for them.
template <RandomEngine Engine>
decltype(auto) as_stream(Engine& engine) {
  if constexpr (std::same_as<Engine, RandomStream>) {
    return (engine);
  } else {
    return RandomStream{random_bits(engine), 0};
  }
}

/// Other types are turned away silently, as the standard library tries conversions from many.
template <class Held, class Wrapper>
concept MeantFor = !std::derived_from<Held, Wrapper> &&
                   (HasRateBound<Held> || requires(Held & held, Parton parton, FluidCell cell) {
                     held.rate(parton, cell);
                   });

}  // namespace detail

/// Any Process behind virtual calls, so that it can be handed to code that was compiled without it.
/// Copies and threads share the one that it holds.
class AnyProcess {
 public:
  /// Holds a copy of the process.
  template <detail::MeantFor<AnyProcess> P>
  requires detail::ExpectProcess<P> AnyProcess(P process)
      : held_{std::make_shared<const Holder<P>>(std::move(process))},
        is_steady_{Promising<P, Promise::steady>} {}

  /// True if the process makes Promise::steady, which this type cannot pass on.
  bool is_steady() const { return is_steady_; }

  /// The process's rate, per fm of lab time.
  double rate(const Parton& parton, const FluidCell& cell) const {
    return held_->rate(parton, cell);
  }

  /// The process's bound, as `bound_of` gives it.
  RateBound rate_bound(const Parton& parton, const Exposure& exposure) const {
    return held_->rate_bound(parton, exposure);
  }

  /// Draws one outcome, or none if the candidate is vetoed.
  template <RandomEngine Engine>
  std::optional<Interaction> interact(const Parton& parton, const FluidCell& cell,
                                      Engine& engine) const {
    auto&& rng = detail::as_stream(engine);
    return held_->interact(parton, cell, rng);
  }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual double rate(const Parton&, const FluidCell&) const = 0;
    virtual RateBound rate_bound(const Parton&, const Exposure&) const = 0;
    virtual std::optional<Interaction> interact(const Parton&, const FluidCell&,
                                                RandomStream&) const = 0;
  };

  template <Process P>
  struct Holder final : Interface {
    explicit Holder(P held) : process{std::move(held)} {}

    double rate(const Parton& parton, const FluidCell& cell) const override {
      return process.rate(parton, cell);
    }
    RateBound rate_bound(const Parton& parton, const Exposure& exposure) const override {
      return RateBound{bound_of(process, parton, exposure)};
    }
    std::optional<Interaction> interact(const Parton& parton, const FluidCell& cell,
                                        RandomStream& rng) const override {
      return process.interact(parton, cell, rng);
    }

    P process;
  };

  std::shared_ptr<const Interface> held_;
  bool is_steady_;
};

}  // namespace lbt
