#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lbt/core/parton.hpp>

namespace lbt::detail {

/// JETSCAPE gives its recoils the status 1, beside a shower that has other ones.
inline void mark_jetscape_recoils(Event& partons, const std::vector<std::int64_t>& statuses) {
  const auto is_of_medium = [](std::int64_t status) { return status == 1 || status == -1; };
  if (statuses.size() != partons.size() ||
      std::all_of(statuses.begin(), statuses.end(), is_of_medium))
    return;
  for (std::size_t i = 0; i < partons.size(); ++i) {
    Parton& parton = partons[i];
    if (statuses[i] == 1 && is_light_parton(parton.flavour) && parton.origin == Origin::jet)
      parton.origin = Origin::recoil;
  }
}

/// Picks the final rows of a table by their status, whose numbering each event shows for itself.
///
///   numbering   known by                              final
///   HepMC       2, 3 or 4; or 1 and 11 to 200 alone   1
///   Les Houches ±1 alone, with every −1 along the beam  1
///   Pythia      anything else                         positive
///   JETSCAPE    anything else                         from −1, which is a hole; 1 is then a recoil
class StatusColumn {
 public:
  /// `chosen` is the user's status, in place of all that.
  explicit StatusColumn(std::optional<int> chosen) : chosen_{chosen} {}

  /// False if the row cannot be final. It then need not be a valid particle either.
  bool admit(std::int64_t status) {
    if (chosen_) return status == *chosen_;
    const bool is_hepmc = status >= 2 && status <= 4;
    is_hepmc_ = is_hepmc_ || is_hepmc;
    ++rows_;
    if (is_hepmc || status < -1) return false;
    admitted_.push_back(status);
    return true;
  }

  /// Ends the event of the admitted rows. True if any row was left out.
  bool keep_final(Event& partons) {
    if (rows_ == 0) return false;
    const auto has = [&](auto test) {
      return std::any_of(admitted_.begin(), admitted_.end(), test);
    };
    const bool has_one = has([](std::int64_t status) { return status == 1; });
    const bool only_one_is_final =
        is_hepmc_ ||
        (has_one && !has([](std::int64_t status) { return status < 1 || status > 200; })) ||
        (has_one && all_others_come_in(partons));
    // The rules differ only on these rows. HepMC has no particle of status 0.
    if (has([](std::int64_t status) { return status == 0 || status > 1; })) {
      (only_one_is_final ? has_dropped_ : has_kept_) = true;
      has_kept_ = has_kept_ || has([](std::int64_t status) { return status == 0; });
    }
    if (only_one_is_final) {
      std::size_t kept = 0;
      for (std::size_t i = 0; i < partons.size(); ++i) {
        if (admitted_[i] == 1) partons[kept++] = partons[i];
      }
      partons.resize(kept);
    } else if (has([](std::int64_t status) { return status == -1; })) {
      mark_jetscape_recoils(partons, admitted_);
    }
    admitted_.clear();
    is_hepmc_ = false;
    return partons.size() < std::exchange(rows_, 0);
  }

  /// True if the events so far fit no one numbering.
  bool is_mixed() const { return has_dropped_ && has_kept_; }

 private:
  bool all_others_come_in(const Event& partons) const {
    for (std::size_t i = 0; i < partons.size(); ++i) {
      const bool along_beam = partons[i].momentum.px() == 0 && partons[i].momentum.py() == 0;
      if (admitted_[i] != 1 && !(admitted_[i] == -1 && along_beam)) return false;
    }
    return true;
  }

  std::optional<int> chosen_;
  std::vector<std::int64_t> admitted_;
  std::size_t rows_ = 0;
  bool is_hepmc_ = false;
  bool has_dropped_ = false;
  bool has_kept_ = false;
};

}  // namespace lbt::detail
