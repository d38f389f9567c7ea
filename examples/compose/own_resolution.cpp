// A shower that branches in the plasma, by a rule of your own for when two partons are resolved.

#include <algorithm>
#include <cmath>

#include <lbt/lbt.hpp>
#include <lbt/shower/branching.hpp>

// [resolution]
/// Two partons are resolved when they are formed, and further apart than the screening length.
struct Screening {
  double length = 0.25;  // fm

  double operator()(const lbt::PartonPair& pair) const {
    return std::max(lbt::Formation{}(pair), length / std::sqrt(pair.theta2));
  }
};
// [resolution]

int main() {
  // [branching]
  const lbt::Transport plain{lbt::ElasticKernel{lbt::FixedCoupling{0.3}}, lbt::Brick{0.4}};
  const lbt::Branching transport{plain, Screening{}};  // or lbt::Formation{}, or lbt::Coherence{5}

  lbt::Event event{{.flavour = lbt::up, .momentum = lbt::massless(80, 0, 0)},
                   {.flavour = lbt::gluon, .momentum = lbt::massless(20, 2, 0)}};
  auto rng = lbt::event_stream(/*seed=*/1, /*event=*/0);
  transport.evolve(event, /*until=*/8.0, rng);
  // [branching]

  return event.size() > 2 && std::abs(total_momentum(event).px() - 100) < 1e-9 ? 0 : 1;
}
