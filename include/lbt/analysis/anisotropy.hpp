#pragma once

#include <cmath>
#include <utility>

#include <lbt/analysis/paired_histogram.hpp>
#include <lbt/core/four_vector.hpp>

namespace lbt {

/// vₙ = ⟨cos n(φ − Ψ)⟩ of jets or particles, against their pT.
///
/// It is 0 on average before the medium, so `difference` estimates vₙ too, mostly with less noise.
class Anisotropy : public PairedHistogram {
 public:
  /// Bins of pT in GeV, and the n of vₙ. Throws InvalidValue unless n is positive.
  explicit Anisotropy(Edges pt, int harmonic = 2)
      : PairedHistogram{std::move(pt), Normalised::per_entry}, harmonic_{harmonic} {
    detail::require_positive("the harmonic", harmonic);
  }

  /// Enters one jet or particle. `weight` is a jet's sign or a particle's weight, and `plane` is Ψ.
  /// In the library's media the impact parameter lies along x, so Ψ = 0.
  void add(Stage stage, const FourVector& momentum, double weight = 1, double plane = 0) {
    fill(stage, momentum.pt(), weight,
         std::cos(harmonic_ *
                  (momentum.phi() - detail::require_finite("the plane's angle", plane))));
  }

 private:
  int harmonic_;
};

}  // namespace lbt
