#pragma once

#include <cstddef>
#include <vector>

#include <lbt/scattering/kernel.hpp>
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
  void admit(const Survivors& kept, const Parton* radiated) {
    const std::size_t added =
        (kept.recoil ? 1 : 0) + (kept.negative ? 1 : 0) + (kept.radiated && radiated ? 1 : 0);
    if (added > 0 && event_.size() + added > options_.max_partons) reject("partons");
    if (++collisions_ > options_.max_partons) reject("scatterings");
  }

  void enter(std::size_t index, const Scattering& outcome, const Parton* radiated,
             const Survivors& kept) {
    event_[index] = outcome.leading;
    if (!kept.leading) {
      event_[index].flavour = gap;
      has_gaps_ = true;
    }
    if (kept.recoil) event_.push_back(outcome.recoil);
    if (kept.negative) event_.push_back(outcome.negative);
    if (kept.radiated && radiated) event_.push_back(*radiated);
  }

 private:
  static constexpr Flavour gap{0};  // no particle has this code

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
