#pragma once

#include <array>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include <lbt/radiation/detail/mistakes.hpp>
#include <lbt/radiation/interaction.hpp>

namespace lbt {

/// A kernel, and further processes beside it. All are independent, so their rates and their bounds
/// add. It is an InelasticKernel, with the Debye mass, the model and the masses of the first.
template <detail::ExpectKernel K, detail::ExpectProcess... Ps>
class KernelSum {
 public:
  using Promises = lbt::Promises<KernelSum, passed_on<Promise::steady, K, Ps...>, Promise::batches>;

  /// The highest `process` of an outcome. The numbers go on from those of a sum inside.
  static constexpr int last_process = [] {
    if constexpr (requires { K::last_process; }) return K::last_process;
    return 0;
  }() + int{sizeof...(Ps)};

  /// Holds copies of a Kernel or an InelasticKernel, and of each Process.
  explicit KernelSum(K kernel, Ps... processes)
      : kernel_{std::move(kernel)}, processes_{std::move(processes)...} {}

  /// The kernel's ElasticModel, if it has one.
  decltype(auto) model() const requires detail::HasModel<K> { return kernel_.model(); }
  /// The kernel's masses of charm and bottom, if it has them.
  QuarkMasses masses() const requires detail::HasMasses<K> { return kernel_.masses(); }
  /// As `Transport::put_on_shell`.
  double put_on_shell(Event& event) const { return detail::put_on_shell_of(kernel_, event); }

  /// The kernel's μ², in GeV².
  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    return kernel_.debye_mass_squared(parton, cell);
  }

  /// The sum of all rates, per fm of lab time. Throws InvalidValue if one is negative or not
  /// finite.
  double rate(const Parton& parton, const FluidCell& cell) const {
    const Shares added = added_rates(parton, cell);
    const double own = detail::require_rate(kernel_.rate(parton, cell), parton, cell);
    return std::accumulate(added.begin(), added.end(), own);
  }

  /// The sum of all bounds.
  RateBound rate_bound(const Parton& parton, const Exposure& exposure) const {
    const auto of = [&](const auto& part) { return RateBound{bound_of(part, parton, exposure)}; };
    return std::apply([&](const Ps&... each) { return (of(kernel_) + ... + of(each)); },
                      processes_);
  }

  /// Draws from one of them, chosen by their rates, and sets the outcome's `process`.
  template <RandomEngine Engine>
  std::optional<Interaction> interact(const Parton& parton, const FluidCell& cell,
                                      Engine& rng) const {
    std::optional<Interaction> outcome;
    interact({&parton, 1}, {&cell, 1}, {&outcome, 1}, rng);
    return outcome;
  }

  /// The same for each parton in its cell. The kernel draws for all that may scatter in it, as that
  /// is fast and it is most often chosen.
  template <RandomEngine Engine>
  void interact(std::span<const Parton> partons, std::span<const FluidCell> cells,
                std::span<std::optional<Interaction>> outcomes, Engine& rng) const {
    detail::for_each_block(partons, cells, outcomes, [&](auto some, auto around, auto found) {
      std::array<Chances, detail::block_size> chances;
      for (std::size_t i = 0; i < some.size(); ++i) {
        auto& [shares, added, own] = chances[i];
        shares = added_rates(some[i], around[i]);
        added = std::accumulate(shares.begin(), shares.end(), 0.0);
        own = added > 0 ? kernel_.rate(some[i], around[i]) : 1;  // alone, any rate will do
      }
      detail::for_each_run(
          some, around, found, [&](std::size_t i) { return chances[i].own > 0; },
          [&](auto... run) { detail::draw_all(kernel_, run..., rng); });
      for (std::size_t i = 0; i < some.size(); ++i) {
        if (chances[i].added > 0) replace_if_chosen(some[i], around[i], chances[i], found[i], rng);
      }
    });
  }

 private:
  using Shares = std::array<double, sizeof...(Ps)>;

  /// The rates of the processes, their sum, and the kernel's.
  struct Chances {
    Shares shares;
    double added;
    double own;
  };

  Shares added_rates(const Parton& parton, const FluidCell& cell) const {
    return std::apply(
        [&](const Ps&... each) { return Shares{detail::rate_in(each, parton, cell)...}; },
        processes_);
  }

  template <RandomEngine Engine>
  void replace_if_chosen(const Parton& parton, const FluidCell& cell, const Chances& chances,
                         std::optional<Interaction>& outcome, Engine& rng) const {
    double level = uniform(rng) * (chances.added + chances.own);
    int number = 0;
    const auto is_chosen = [&](const auto& process) {
      level -= chances.shares[number++];
      if (level >= 0) return false;
      outcome = detail::draw_interaction(process, parton, cell, rng);
      if (outcome) outcome->process = last_process - int{sizeof...(Ps)} + number;
      return true;
    };
    std::apply([&](const Ps&... each) { return (is_chosen(each) || ...); }, processes_);
  }

  K kernel_;
  std::tuple<Ps...> processes_;
};

}  // namespace lbt
