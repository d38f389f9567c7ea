#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

#include <lbt/radiation/interaction.hpp>
#include <lbt/transport/response.hpp>

namespace lbt::detail {

/// Enters collisions into an event, within its limit. A parton that is dropped holds its place
/// until the ledger closes, so that no index changes before.
class Ledger {
 public:
  Ledger(Event& event, const TransportOptions& options) : event_{event}, options_{options} {}
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;
  ~Ledger() {
    if (has_gaps_)
      std::erase_if(event_, [](const Parton& parton) { return parton.flavour == gap; });
  }

  std::size_t collisions() const { return collisions_; }

  /// Counts a collision, or throws if there is no room for it.
  template <std::derived_from<Scattering> Outcome>
  void admit(const Outcome& outcome, const Survivors& kept) {
    std::size_t most = 3;
    if constexpr (std::same_as<Outcome, Interaction>) most += outcome.further.size();
    if (event_.size() + most > options_.max_partons) [[unlikely]] {
      std::size_t size = event_.size();
      for_each_added(outcome, kept, [&](const Parton&) {
        if (++size > options_.max_partons) reject("partons");
      });
    }
    if (++collisions_ > options_.max_partons) reject("scatterings");
  }

  /// False if the parton at `index` is gone. One that was given with the weight 0 stays, as a
  /// probe.
  template <std::derived_from<Scattering> Outcome>
  bool enter(std::size_t index, const Outcome& outcome, const Survivors& kept) {
    const Parton& leading = outcome.leading;
    const bool stays = kept.leading && (leading.weight != 0 ||
                                        (event_[index].weight == 0 && leading.flavour != gap));
    event_[index] = leading;
    if (!stays) {
      event_[index].flavour = gap;
      has_gaps_ = true;
    }
    for_each_added(outcome, kept, [&](const Parton& product) { event_.push_back(product); });
    return stays;
  }

 private:
  static constexpr Flavour gap{0};  // no particle has this code

  /// The products that join the event beside the leading one.
  template <std::derived_from<Scattering> Outcome, std::invocable<const Parton&> Visitor>
  static void for_each_added(const Outcome& outcome, const Survivors& kept, Visitor visit) {
    const auto offer = [&](const Parton& product, bool is_kept) {
      if (is_kept && product.weight != 0) visit(product);
    };
    offer(outcome.recoil, kept.recoil);
    offer(outcome.negative, kept.negative);
    if constexpr (std::same_as<Outcome, Interaction>) {
      if (outcome.radiated) offer(*outcome.radiated, kept.radiated);
      for (const Parton& product : outcome.further) {
        offer(product, product.origin == Origin::recoil     ? kept.recoil
                       : product.origin == Origin::negative ? kept.negative
                                                            : kept.radiated);
      }
    }
  }

  [[noreturn]] void reject(const char* what) const {
    fail<LimitExceeded>(
        "the event passes the limit of ", options_.max_partons, " ", what, ": stop earlier, ",
        options_.response == Response::full ? "use the response 'recoils' or 'net', " : "",
        "freeze more soft partons, or raise the limit (max_partons, --max-partons)");
  }

  Event& event_;
  const TransportOptions& options_;
  std::size_t collisions_ = 0;
  bool has_gaps_ = false;
};

}  // namespace lbt::detail
