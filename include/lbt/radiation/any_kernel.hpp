#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>

#include <lbt/radiation/any_process.hpp>

namespace lbt {

/// Any Kernel or InelasticKernel behind virtual calls, as an InelasticKernel. Its `rate_bound` or
/// `max_rate` must hold, as in a KernelSum. Copies and threads share the one that it holds.
class AnyKernel {
 public:
  using Promises = lbt::Promises<AnyKernel, Promise::batches>;

  /// Holds a copy of the kernel.
  template <detail::MeantFor<AnyKernel> K>
  requires detail::ExpectKernel<K> AnyKernel(K kernel)
      : masses_{detail::mass_in(kernel, charm), detail::mass_in(kernel, bottom)},
        is_steady_{Promising<K, Promise::steady>},
        held_{std::make_shared<const Holder<K>>(std::move(kernel))} {}

  /// True if the kernel makes Promise::steady, which this type cannot pass on.
  bool is_steady() const { return is_steady_; }
  /// The masses of charm and bottom in GeV, or zero if the kernel has none.
  QuarkMasses masses() const { return masses_; }
  /// The kernel's model. Throws InvalidValue if it has none.
  ElasticModel model() const { return held_->model(); }
  /// As `Transport::put_on_shell`.
  double put_on_shell(Event& event) const { return held_->put_on_shell(event); }

  /// The kernel's μ², in GeV².
  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    return held_->debye_mass_squared(parton, cell);
  }

  /// The kernel's rate, per fm of lab time.
  double rate(const Parton& parton, const FluidCell& cell) const {
    return held_->rate(parton, cell);
  }

  /// The kernel's bound, as `bound_of` gives it.
  RateBound rate_bound(const Parton& parton, const Exposure& exposure) const {
    return held_->rate_bound(parton, exposure);
  }

  /// Draws one outcome, or none. A Kernel's Scattering comes as an Interaction.
  template <RandomEngine Engine>
  std::optional<Interaction> interact(const Parton& parton, const FluidCell& cell,
                                      Engine& rng) const {
    std::optional<Interaction> outcome;
    interact({&parton, 1}, {&cell, 1}, {&outcome, 1}, rng);
    return outcome;
  }

  /// The same for each parton in its cell.
  template <RandomEngine Engine>
  void interact(std::span<const Parton> partons, std::span<const FluidCell> cells,
                std::span<std::optional<Interaction>> outcomes, Engine& engine) const {
    detail::require_one_length(partons.size(), cells.size(), outcomes.size());
    auto&& rng = detail::as_stream(engine);
    held_->interact(partons, cells, outcomes, rng);
  }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual ElasticModel model() const = 0;
    virtual double put_on_shell(Event&) const = 0;
    virtual double debye_mass_squared(const Parton&, const FluidCell&) const = 0;
    virtual double rate(const Parton&, const FluidCell&) const = 0;
    virtual RateBound rate_bound(const Parton&, const Exposure&) const = 0;
    virtual void interact(std::span<const Parton>, std::span<const FluidCell>,
                          std::span<std::optional<Interaction>>, RandomStream&) const = 0;
  };

  template <detail::EitherKernel K>
  struct Holder final : Interface {
    explicit Holder(K held) : kernel{std::move(held)} {}

    ElasticModel model() const override {
      if constexpr (detail::HasModel<K>) return kernel.model();
      detail::fail("the response 'net' needs a kernel that gives its ElasticModel as `model()`");
    }
    double put_on_shell(Event& event) const override {
      return detail::put_on_shell_of(kernel, event);
    }
    double debye_mass_squared(const Parton& parton, const FluidCell& cell) const override {
      return kernel.debye_mass_squared(parton, cell);
    }
    double rate(const Parton& parton, const FluidCell& cell) const override {
      return kernel.rate(parton, cell);
    }
    RateBound rate_bound(const Parton& parton, const Exposure& exposure) const override {
      return RateBound{bound_of(kernel, parton, exposure)};
    }
    void interact(std::span<const Parton> partons, std::span<const FluidCell> cells,
                  std::span<std::optional<Interaction>> outcomes,
                  RandomStream& rng) const override {
      detail::draw_all(kernel, partons, cells, outcomes, rng);
    }

    K kernel;
  };

  QuarkMasses masses_;
  bool is_steady_;
  std::shared_ptr<const Interface> held_;
};

}  // namespace lbt
