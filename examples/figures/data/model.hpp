#pragma once

#include <functional>
#include <string>

#include <lbt/core/parton.hpp>
#include <lbt/medium/ensemble.hpp>
#include <lbt/random/stream.hpp>

namespace comparison {

struct Coupling {
  std::string model;  ///< "running", "scan" or "fixed"
  double value;       ///< Λ in GeV, or the fixed α_s
};

/// Takes the partons of a p+p event through a collision.
using Quench = std::function<void(lbt::Event&, lbt::RandomStream&)>;

/// A kernel, ready for any media.
struct Model {
  explicit Model(const Coupling& chosen);

  Coupling coupling;
  std::function<Quench(const lbt::MediumEnsemble&)> in;
};

/// Puts the partons on the kernel's mass shells.
void give_masses(lbt::Event& partons);

}  // namespace comparison
