#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <lbt/medium/any_medium.hpp>
#include <lbt/quench/any_transport.hpp>
#include <lbt/radiation/any_kernel.hpp>
#include <lbt/shower/resolution.hpp>
#include <lbt/transport/response.hpp>

// The kernels and the transports are compiled once, for all the programs.

namespace programs {

/// The model, with its choices made at run time.
struct Physics {
  double alpha_s = 0.3;  ///< or its ceiling, if it runs
  bool radiation = false;
  std::optional<lbt::QuarkMasses> heavy_quarks{};  ///< without them, they pass through
  lbt::TransportOptions options{};
  std::optional<double> lambda{};  ///< of a running coupling, in GeV
  std::function<double(const lbt::Emitter&, double, double)> spectrum = lbt::HigherTwist{};
  double headroom = 1;
  std::optional<lbt::AnyKernel> kernel{};  ///< in place of the one that those choose
  std::vector<lbt::AnyProcess> processes{};
  std::function<double(const lbt::PartonPair&)> resolution{};  ///< with one, showers branch

  bool scatters(lbt::Flavour flavour) const {
    return lbt::is_light_parton(flavour, heavy_quarks ? 5 : 3);
  }
};

/// Gives the transport through a medium. All of them share one kernel.
using TransportIn = std::function<lbt::AnyTransport(const lbt::AnyMedium&)>;
TransportIn transports_for(const Physics& physics);

}  // namespace programs
