#pragma once

#include <concepts>
#include <utility>
#include <vector>

#include <lbt/medium/any_medium.hpp>
#include <lbt/medium/bjorken.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/medium/grid.hpp>
#include <lbt/quench/any_transport.hpp>
#include <lbt/radiation/any_kernel.hpp>
#include <lbt/radiation/kernel_sum.hpp>
#include <lbt/transport/transport.hpp>

namespace lbt {
namespace detail {

/// An AnyKernel that was found to be steady.
struct Steady : AnyKernel {
  using Promises = lbt::Promises<Steady, Promise::steady, Promise::batches>;
};

}  // namespace detail

/// The Transport for a kernel, further processes and a medium that are all chosen at run time. It
/// takes the fast paths that they promise. Each process counts as number 1. A call compiles seven
/// Transports, so keep it to one file.
template <std::convertible_to<AnyKernel> K>
AnyTransport erased_transport(K given, const std::vector<AnyProcess>& processes,
                              const AnyMedium& medium, const TransportOptions& options = {}) {
  AnyKernel kernel{std::move(given)};
  bool is_steady = kernel.is_steady();
  for (const AnyProcess& process : processes) {
    is_steady = is_steady && process.is_steady();
    kernel = KernelSum{kernel, process};
  }
  const auto through = [&](const auto& plasma) -> AnyTransport {
    return Transport{kernel, plasma, options};
  };
  const auto steadily = [&](const auto& plasma) -> AnyTransport {
    return Transport{detail::Steady{kernel}, plasma, options};
  };
  const Brick* const brick = medium.target<Brick>();
  const Bjorken* const bjorken = medium.target<Bjorken>();
  if (brick != nullptr) return is_steady ? steadily(*brick) : through(*brick);
  if (bjorken != nullptr && is_steady) return steadily(*bjorken);
  const Grid* const grid = medium.target<Grid>();
  return grid != nullptr ? through(*grid) : medium.visit(through);
}

}  // namespace lbt
