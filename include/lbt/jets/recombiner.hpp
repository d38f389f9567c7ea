#pragma once

#include <cmath>
#include <fastjet/JetDefinition.hh>
#include <fastjet/PseudoJet.hh>
#include <stdexcept>
#include <string>

#include <lbt/core/detail/standard.hpp>

// Jets with negative partons, for any FastJet analysis. This header needs FastJet and nothing else.

namespace lbt {

/// The user info that makes a PseudoJet negative. If yours already carry user info, derive the
/// class for the negative ones from this. `user_index` is never read or written.
class NegativeMark : public fastjet::PseudoJet::UserInfoBase {};

/// True for a particle or a jet whose user info is a NegativeMark.
inline bool is_negative(const fastjet::PseudoJet& jet) {
  return dynamic_cast<const NegativeMark*>(jet.user_info_ptr()) != nullptr;
}

/// Makes a particle negative. Its four-momentum stays the ordinary one, with positive energy.
/// Throws `std::invalid_argument` if it has other user info.
inline void mark_negative(fastjet::PseudoJet& particle) {
  if (is_negative(particle)) return;
  if (particle.has_user_info()) {
    throw std::invalid_argument{"marking particle " + std::to_string(particle.user_index()) +
                                " would replace its user info: derive that from lbt::NegativeMark"};
  }
  particle.set_user_info(new NegativeMark);
}

/// The E scheme with subtraction. A negative object is clustered at its own rapidity and azimuth,
/// and subtracted on merging. A sum of negative energy is flipped, and is itself negative.
class SignedRecombiner : public fastjet::JetDefinition::Recombiner {
 public:
  /// The scheme's name, for FastJet to print.
  std::string description() const override { return "E scheme that subtracts negative partons"; }

  /// Sets `sum` to the signed sum of a and b. FastJet calls it.
  void recombine(const fastjet::PseudoJet& a, const fastjet::PseudoJet& b,
                 fastjet::PseudoJet& sum) const override {
    const double sign_a = is_negative(a) ? -1 : 1;
    const double sign_b = is_negative(b) ? -1 : 1;
    const bool negative = sign_a * a.e() + sign_b * b.e() < 0 && (sign_a < 0 || sign_b < 0);
    const double share_a = negative ? -sign_a : sign_a;
    const double share_b = negative ? -sign_b : sign_b;

    fastjet::PseudoJet result{
        share_a * a.px() + share_b * b.px(), share_a * a.py() + share_b * b.py(),
        share_a * a.pz() + share_b * b.pz(), share_a * a.e() + share_b * b.e()};
    if (negative) result.user_info_shared_ptr() = (sign_a < 0 ? a : b).user_info_shared_ptr();

    // Subtraction can leave E = pz = 0, or E < |pz| at pT = 0, where the rapidity is infinite.
    if ((result.e() == 0 || result.pt2() == 0) && !std::isfinite(result.rap())) {
      result.set_cached_rap_phi(result.pz() == 0 ? 0 : std::copysign(fastjet::MaxRap, result.pz()),
                                result.phi());
    }
    sum = result;
  }
};

}  // namespace lbt
