#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>
#include <vector>

#include <lbt/analysis/detail/angles.hpp>
#include <lbt/analysis/paired_histogram.hpp>
#include <lbt/jets/jet.hpp>

// The balance of pT between a jet and what it recoils from. Call `add` for each stage, and then
// `end_event`. This header does not need FastJet.

namespace lbt {
namespace detail {

inline constexpr double back_to_back = 7 * std::numbers::pi / 8;

inline double require_azimuth(double angle) {
  if (!(angle >= 0 && angle < std::numbers::pi)) {
    fail("the least azimuth between the two must be from 0 to below π, but is ", angle);
  }
  return angle;
}

}  // namespace detail

/// The jets that are more than `min_azimuth` from a trigger, such as a photon.
inline std::vector<Jet> jets_opposite(const FourVector& trigger, std::vector<Jet> jets,
                                      double min_azimuth = detail::back_to_back) {
  detail::require_azimuth(min_azimuth);
  std::erase_if(jets, [&](const Jet& jet) {
    return !(detail::azimuth_between(trigger, jet.momentum) > min_azimuth);
  });
  return jets;
}

/// Which pairs of jets a DijetBalance counts.
struct DijetCuts {
  double min_leading_pt = 0;                                        ///< in GeV
  double max_leading_pt = std::numeric_limits<double>::infinity();  ///< in GeV, and not itself
  double max_rapidity = std::numeric_limits<double>::infinity();    ///< for |y| of both jets
  double min_azimuth = detail::back_to_back;                        ///< between them: 7π/8
};

/// The distribution of x_J = pT₂/pT₁ of the two hardest jets, of unit area over the bins.
///
/// The two are chosen first, and the cuts come after. A negative jet is a hole in the background,
/// and is never one of them. Equal jets count as just below 1.
class DijetBalance : public PairedHistogram {
 public:
  /// Bins of x_J. Throws InvalidValue for cuts that make no sense.
  explicit DijetBalance(Edges x, const DijetCuts& cuts = {})
      : PairedHistogram{std::move(x), Normalised::to_unit_area}, cuts_{cuts} {
    detail::require_azimuth(cuts.min_azimuth);
    if (!(cuts.min_leading_pt < cuts.max_leading_pt)) {
      detail::fail("the leading jet's range of pT must rise, but is ", cuts.min_leading_pt, " to ",
                   cuts.max_leading_pt);
    }
    if (!(cuts.max_rapidity > 0)) {
      detail::fail("the largest rapidity must be positive, but is ", cuts.max_rapidity);
    }
  }

  /// Enters the pair among all jets of one stage, in any order, if it passes the cuts.
  void add(Stage stage, const std::vector<Jet>& jets) {
    const Jet* first = nullptr;
    const Jet* second = nullptr;
    for (const Jet& jet : jets) {
      if (jet.sign < 0 || (second != nullptr && jet.pt() <= second->pt())) continue;
      second = &jet;
      if (first == nullptr || second->pt() > first->pt()) std::swap(first, second);
    }
    if (second == nullptr || !pass(*first, *second)) return;
    fill(stage, std::min(second->pt() / first->pt(), 1 - 1e-12));
  }

 private:
  bool pass(const Jet& first, const Jet& second) const {
    return first.pt() >= cuts_.min_leading_pt && first.pt() < cuts_.max_leading_pt &&
           std::abs(rapidity(first.momentum)) < cuts_.max_rapidity &&
           std::abs(rapidity(second.momentum)) < cuts_.max_rapidity &&
           detail::azimuth_between(first.momentum, second.momentum) > cuts_.min_azimuth;
  }

  DijetCuts cuts_;
};

/// (1/N_γ) dN/dx, with x = pT_jet/pT_γ, of every jet opposite a photon or a Z. Negative jets are
/// subtracted.
class PhotonJetBalance : public PairedHistogram {
 public:
  /// Bins of x, and the least azimuth between the photon and a jet, which is 7π/8 by default.
  explicit PhotonJetBalance(Edges x, double min_azimuth = detail::back_to_back)
      : PairedHistogram{std::move(x), Normalised::per_trigger},
        min_azimuth_{detail::require_azimuth(min_azimuth)} {}

  /// Call it for each photon that passes your cuts, also for one without jets.
  void add(Stage stage, const FourVector& photon, const std::vector<Jet>& jets) {
    const double pt = detail::require_positive("the photon's pT", photon.pt());
    add_trigger(stage);
    for (const Jet& jet : jets_opposite(photon, jets, min_azimuth_)) {
      fill(stage, jet.pt() / pt, jet.sign);
    }
  }

 private:
  double min_azimuth_;
};

}  // namespace lbt
