// The paper's brick, as lbt-run simulates it by default.

// [brick]
#include <iostream>

#include <lbt/analysis/mean.hpp>
#include <lbt/lbt.hpp>

int main() {
  const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};  // α_s
  const lbt::Brick medium{0.4};                              // T in GeV
  const lbt::Transport transport{kernel, medium};

  lbt::Mean loss;
  for (int n = 0; n < 1000; ++n) {
    auto rng = lbt::event_stream(/*seed=*/1, /*event=*/n);
    lbt::Event event{lbt::Parton{.flavour = lbt::gluon, .momentum = lbt::massless(100, 0, 0)}};
    transport.evolve(event, /*until=*/8.0, rng);
    loss.add(100 - event[0].momentum.e());
  }
  const auto [mean, error] = loss.estimate();
  std::cout << "the leading parton loses " << mean << " +- " << error << " GeV\n";
  return 0;
}
// [brick]
