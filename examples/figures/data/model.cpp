// The one place where the kernel is chosen. Put your own matrix elements or spectrum here.

#include <lbt/lbt.hpp>

#include "production.hpp"

// [kernel]
comparison::TransportIn comparison::transports_with(const Model& model) {
  const lbt::RunningCoupling alpha_s = model.name == "fixed"
                                           ? lbt::RunningCoupling::fixed(model.coupling)
                                           : lbt::RunningCoupling{model.coupling, model.ceiling};
  const lbt::RadiatingKernel kernel{lbt::HeavyQuarkKernel{lbt::ElasticKernel{alpha_s}}};
  return [kernel](const lbt::Grid& grid) {
    return lbt::Transport{kernel, grid, {.response = lbt::Response::net}};
  };
}
// [kernel]
