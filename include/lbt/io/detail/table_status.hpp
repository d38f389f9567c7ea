#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lbt/core/parton.hpp>

namespace lbt::detail {

/// Picks the final rows of a table by their status, whose numbering each event shows for itself.
///
///   numbering   known by                              final
///   HepMC       2, 3 or 4; or 1 and 11 to 200 alone   1
///   Pythia      anything else                         positive
///   JETSCAPE    anything else                         from −1, which is a hole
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
    const auto is_in_hepmc = [](std::int64_t status) { return status >= 1 && status <= 200; };
    if (is_hepmc_ || (std::find(admitted_.begin(), admitted_.end(), 1) != admitted_.end() &&
                      std::all_of(admitted_.begin(), admitted_.end(), is_in_hepmc))) {
      std::size_t kept = 0;
      for (std::size_t i = 0; i < partons.size(); ++i) {
        if (admitted_[i] == 1) partons[kept++] = partons[i];
      }
      partons.resize(kept);
    }
    admitted_.clear();
    is_hepmc_ = false;
    return partons.size() < std::exchange(rows_, 0);
  }

 private:
  std::optional<int> chosen_;
  std::vector<std::int64_t> admitted_;
  std::size_t rows_ = 0;
  bool is_hepmc_ = false;
};

}  // namespace lbt::detail
