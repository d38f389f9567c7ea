// A user's media against ours, for a 100 GeV gluon with radiation. The items are collisions.

#include "../examples/compose/fireball.hpp"
#include "common.hpp"

namespace benchmarks {
namespace {

struct Derived : lbt::Brick {};

/// At the spacings of the built-in media.
lbt::Grid fireball_on_a_grid() {
  const Fireball fireball{.axis = lbt::Bjorken{0.45, 0.6, 0}, .critical = 0};
  const lbt::GridShape shape{{0.6, 0.15, 80}, {-7, 0.28, 51}, {-7, 0.28, 51}};
  std::vector<lbt::GridNode> nodes;
  for (std::size_t n = 0; n < shape.size(); ++n) {
    const lbt::FourVector x{shape.tau.at(n / 51 / 51), shape.x.at(n / 51 % 51), shape.y.at(n % 51),
                            0};
    nodes.push_back({static_cast<float>(fireball.at(x).temperature)});
  }
  return {shape, nodes};
}

const lbt::Grid& lead() {
  static const lbt::Grid shared = lbt::ideal_medium({.impact_parameter = 3.3});
  return shared;
}

template <lbt::Medium M>
void in_medium(benchmark::State& state, const M& medium, double until = lbt::until_end) {
  static const lbt::RadiatingKernel kernel{lbt::ElasticKernel{lbt::FixedCoupling{0.22}}};
  evolve_events(state, lbt::Transport{kernel, medium}, {{gluon_of(100)}}, until);
}

BENCHMARK_CAPTURE(in_medium, grid, lead());
BENCHMARK_CAPTURE(in_medium, forwarded_grid, Forwarded<lbt::Grid>{lead()});
BENCHMARK_CAPTURE(in_medium, brick, lbt::Brick{0.3}, 6);
BENCHMARK_CAPTURE(in_medium, derived_brick, Derived{lbt::Brick{0.3}}, 6);
BENCHMARK_CAPTURE(in_medium, fireball, Fireball{});
BENCHMARK_CAPTURE(in_medium, fireball_on_a_grid, fireball_on_a_grid());

}  // namespace
}  // namespace benchmarks
