// The second model of each policy, all at once.

#include <random>

#include <lbt/lbt.hpp>

int main() {
  // [swapped]
  const lbt::ElasticModel model{.matrix_elements = lbt::SmallAngle{},
                                .cutoff = lbt::DebyeScreening{},
                                .statistics = lbt::BoltzmannStatistics{},
                                .flavours = 2};
  using Kernel =
      lbt::ElasticKernel<lbt::RunningCoupling, lbt::IntegratedRates, lbt::RejectionSampler>;
  const Kernel kernel{lbt::RunningCoupling{0.2, 0.5, model.flavours}, model};
  const lbt::Transport transport{
      kernel, lbt::Bjorken{0.5}, {.response = lbt::Response::full}, lbt::PoissonSteps{0.1}};

  std::mt19937_64 rng{1};
  lbt::Event event{{.momentum = lbt::massless(20, 0, 0)}};
  std::size_t seen = 0;
  transport.evolve(event, 5, rng, [&](const lbt::Observation&) { ++seen; });
  // [swapped]

  return event.size() == 1 + 2 * seen && seen > 0 && std::abs(total_momentum(event).e() - 20) < 1e-9
             ? 0
             : 1;
}
