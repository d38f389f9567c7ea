// [minimal]
#include <lbt/lbt.hpp>

int main() {
  const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
  const lbt::Brick medium{0.4};
  const lbt::Transport transport{kernel, medium, {.response = lbt::Response::recoils}};

  auto rng = lbt::event_stream(/*seed=*/1, /*event=*/0);
  lbt::Event event{lbt::Parton{.flavour = lbt::gluon, .momentum = lbt::massless(100, 0, 0)}};
  transport.evolve(event, /*until=*/8.0, rng);

  double energy = 0;
  for (const lbt::Parton& parton : event) energy += parton.weight * parton.momentum.e();
  return std::abs(energy - 100) < 1e-9 ? 0 : 1;
}
// [minimal]
