#pragma once

#include <array>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include <lbt/radiation/interaction.hpp>

namespace lbt {

/// A kernel, and further processes beside it. All are independent, so their rates and their bounds
/// add. It is an InelasticKernel, with the Debye mass, the model and the masses of the first.
template <detail::AnyKernel K, Process... Ps>
class KernelSum {
 public:
  explicit KernelSum(K kernel, Ps... processes)
      : kernel_{std::move(kernel)}, processes_{std::move(processes)...} {}

  decltype(auto) model() const requires detail::HasModel<K> { return kernel_.model(); }
  QuarkMasses masses() const requires detail::HasMasses<K> { return kernel_.masses(); }

  double debye_mass_squared(const Parton& parton, const FluidCell& cell) const {
    return kernel_.debye_mass_squared(parton, cell);
  }

  double rate(const Parton& parton, const FluidCell& cell) const {
    const Shares added = added_rates(parton, cell);
    return std::accumulate(added.begin(), added.end(), double{kernel_.rate(parton, cell)});
  }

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

  /// The same for each parton in its cell. The kernel draws for all, as that is fast and it is most
  /// often chosen.
  template <RandomEngine Engine>
  void interact(std::span<const Parton> partons, std::span<const FluidCell> cells,
                std::span<std::optional<Interaction>> outcomes, Engine& rng) const {
    detail::require_one_length(partons.size(), cells.size(), outcomes.size());
    detail::draw_all(kernel_, partons, cells, outcomes, rng);
    for (std::size_t i = 0; i < partons.size(); ++i) {
      replace_if_chosen(partons[i], cells[i], outcomes[i], rng);
    }
  }

 private:
  using Shares = std::array<double, sizeof...(Ps)>;

  Shares added_rates(const Parton& parton, const FluidCell& cell) const {
    if (cell.temperature == 0) return {};  // a process need not know vacuum
    return std::apply(
        [&](const Ps&... each) {
          return Shares{
              detail::require_non_negative("the rate of a process", each.rate(parton, cell))...};
        },
        processes_);
  }

  template <RandomEngine Engine>
  void replace_if_chosen(const Parton& parton, const FluidCell& cell,
                         std::optional<Interaction>& outcome, Engine& rng) const {
    const Shares rates = added_rates(parton, cell);
    const double added = std::accumulate(rates.begin(), rates.end(), 0.0);
    if (added == 0) return;
    double level = uniform(rng) * (added + kernel_.rate(parton, cell));
    int number = 0;
    const auto is_chosen = [&](const auto& process) {
      level -= rates[number++];
      if (level >= 0) return false;
      outcome = process.interact(parton, cell, rng);
      if (outcome) outcome->process = number;
      return true;
    };
    std::apply([&](const Ps&... each) { return (is_chosen(each) || ...); }, processes_);
  }

  K kernel_;
  std::tuple<Ps...> processes_;
};

}  // namespace lbt
