#include "physics.hpp"

#include <lbt/lbt.hpp>

#include "messages.hpp"

namespace programs {
namespace {

template <std::invocable<const lbt::AnyKernel&> Use>
auto with_kernel(const Physics& physics, Use use) {
  const auto with_radiation_if_chosen = [&]<lbt::Kernel K>(const K& elastic) {
    if (!physics.radiation) return use(elastic);
    return use(lbt::RadiatingKernel{elastic, physics.spectrum, physics.headroom});
  };
  const lbt::ElasticKernel light{physics.coupling()};
  if (!physics.heavy_quarks) return with_radiation_if_chosen(light);
  return with_radiation_if_chosen(lbt::HeavyQuarkKernel{light, {.masses = *physics.heavy_quarks}});
}

}  // namespace

TransportIn typed_transports(const Physics& physics) {
  return with_kernel(physics, [options = physics.options](const auto& kernel) -> TransportIn {
    return [=](const lbt::AnyMedium& any) -> lbt::AnyTransport {
      if (const auto* grid = any.target<lbt::Grid>()) return lbt::Transport{kernel, *grid, options};
      if (const auto* box = any.target<lbt::Brick>()) return lbt::Transport{kernel, *box, options};
      const auto* const flow = any.target<lbt::Bjorken>();
      if (flow == nullptr) fail("this medium needs an erased transport");
      return lbt::Transport{kernel, *flow, options};
    };
  });
}

lbt::AnyKernel make_kernel(const Physics& physics) {
  return with_kernel(physics, [](const auto& kernel) { return lbt::AnyKernel{kernel}; });
}

}  // namespace programs
