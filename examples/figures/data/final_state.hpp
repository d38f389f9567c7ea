#pragma once

#include <limits>
#include <vector>

#include <lbt/core/parton.hpp>
#include <lbt/jets/jet.hpp>

namespace comparison {

struct JetCuts {
  double radius = 0.4;
  double min_pt = 0;
  double max_rapidity = std::numeric_limits<double>::max();
};

double pt_of(const lbt::Parton& particle);
double eta_of(const lbt::Parton& particle);

/// The particles of one event in |η| < 4, before or after the medium. Measurements share its jets.
class FinalState {
 public:
  explicit FinalState(lbt::Event particles);

  const lbt::Event& particles() const { return particles_; }
  const lbt::Event& charged() const { return charged_; }

  /// Anti-kT jets by falling pT, with negative particles subtracted, and without constituents.
  std::vector<lbt::Jet> jets(const JetCuts& cuts);

 private:
  struct Clustering {
    JetCuts cuts;
    std::vector<lbt::Jet> jets;
  };

  lbt::Event particles_;
  lbt::Event charged_;
  std::vector<Clustering> clusterings_;
};

}  // namespace comparison
