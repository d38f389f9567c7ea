#include "physics.hpp"

#include <lbt/lbt.hpp>
#include <lbt/quench/erased_transport.hpp>
#include <lbt/shower/branching.hpp>

namespace programs {
namespace {

TransportIn without_branching(const Physics& physics) {
  const auto with = [&]<std::convertible_to<lbt::AnyKernel> K>(const K& kernel) -> TransportIn {
    return [kernel, added = physics.processes,
            options = physics.options](const lbt::AnyMedium& any) -> lbt::AnyTransport {
      // Our own kernels in our own media are typed, which is a little faster.
      if constexpr (!std::same_as<K, lbt::AnyKernel>) {
        const auto [grid, brick, bjorken] = std::tuple{
            any.target<lbt::Grid>(), any.target<lbt::Brick>(), any.target<lbt::Bjorken>()};
        if (added.empty() && grid) return lbt::Transport{kernel, *grid, options};
        if (added.empty() && brick) return lbt::Transport{kernel, *brick, options};
        if (added.empty() && bjorken) return lbt::Transport{kernel, *bjorken, options};
      }
      return lbt::erased_transport(lbt::AnyKernel{kernel}, added, any, options);
    };
  };
  if (physics.kernel) return with(*physics.kernel);
  const auto with_radiation_if_chosen = [&]<lbt::Kernel K>(const K& elastic) {
    if (!physics.radiation) return with(elastic);
    return with(lbt::RadiatingKernel{elastic, physics.spectrum, physics.headroom});
  };
  const lbt::ElasticKernel light{physics.lambda
                                     ? lbt::RunningCoupling{*physics.lambda, physics.alpha_s}
                                     : lbt::RunningCoupling::fixed(physics.alpha_s)};
  if (!physics.heavy_quarks) return with_radiation_if_chosen(light);
  return with_radiation_if_chosen(lbt::HeavyQuarkKernel{light, {.masses = *physics.heavy_quarks}});
}

}  // namespace

TransportIn transports_for(const Physics& physics) {
  TransportIn plain = without_branching(physics);
  if (!physics.resolution) return plain;
  return [plain, resolution = physics.resolution](const lbt::AnyMedium& medium) {
    return lbt::Branching{plain(medium), resolution};
  };
}

}  // namespace programs
