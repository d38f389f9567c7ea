#include <lbt/medium/brick.hpp>
#include <lbt/medium/grid.hpp>
#include <lbt/radiation/kernel_sum.hpp>
#include <lbt/transport/transport.hpp>

#include "physics.hpp"

namespace programs {
namespace {

/// In a brick, such a kernel needs no null collisions.
struct Steady : lbt::AnyKernel {
  using Promises = lbt::Promises<Steady, lbt::Promise::steady, lbt::Promise::batches>;
};

}  // namespace

TransportIn erased_transports(lbt::AnyKernel kernel, const std::vector<lbt::AnyProcess>& processes,
                              const lbt::TransportOptions& options) {
  bool is_steady = kernel.is_steady();
  for (const lbt::AnyProcess& process : processes) {
    is_steady = is_steady && process.is_steady();
    kernel = lbt::KernelSum{kernel, process};
  }
  return [=](const lbt::AnyMedium& any) -> lbt::AnyTransport {
    const auto through = [&](const auto& medium) -> lbt::AnyTransport {
      return lbt::Transport{kernel, medium, options};
    };
    if (const auto* grid = any.target<lbt::Grid>()) return through(*grid);
    const auto* const brick = any.target<lbt::Brick>();
    if (brick == nullptr) return any.visit(through);
    return is_steady ? lbt::Transport{Steady{kernel}, *brick, options} : through(*brick);
  };
}

}  // namespace programs
