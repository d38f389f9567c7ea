// The one place where the kernel is chosen. Put your own matrix elements or spectrum here.

#include <lbt/lbt.hpp>

#include "production.hpp"

// [kernel]
comparison::TransportIn comparison::transports_with(const Coupling& coupling, double ceiling) {
  const lbt::RunningCoupling alpha_s = coupling.model == "fixed"
                                           ? lbt::RunningCoupling::fixed(coupling.value)
                                           : lbt::RunningCoupling{coupling.value, ceiling};
  const lbt::RadiatingKernel kernel{lbt::HeavyQuarkKernel{lbt::ElasticKernel{alpha_s}}};
  return [kernel](const lbt::Grid& grid) {
    return lbt::Transport{kernel, grid, {.response = lbt::Response::net}};
  };
}
// [kernel]
