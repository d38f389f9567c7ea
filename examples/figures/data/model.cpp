// The one place where the kernel is chosen. Put your own matrix elements or spectrum here.

#include "model.hpp"

#include <utility>
#include <vector>

#include <lbt/radiation/radiating_kernel.hpp>
#include <lbt/scattering/elastic_kernel.hpp>
#include <lbt/scattering/heavy_quark_kernel.hpp>
#include <lbt/transport/transport.hpp>

namespace comparison {
namespace {

// [kernel]
auto make_kernel(const Coupling& coupling) {
  const double ceiling = 0.3;
  const lbt::RunningCoupling alpha_s = coupling.model == "fixed"
                                           ? lbt::RunningCoupling::fixed(coupling.value)
                                           : lbt::RunningCoupling{coupling.value, ceiling};
  return lbt::RadiatingKernel{lbt::HeavyQuarkKernel{lbt::ElasticKernel{alpha_s}}};
}
// [kernel]

template <class K>
requires lbt::Kernel<K> || lbt::InelasticKernel<K> Quench
make_quench(const K& kernel, const lbt::MediumEnsemble& media) {
  std::vector<lbt::Transport<K, lbt::Grid>> transports;
  for (const lbt::MediumEnsemble::Member& member : media.members()) {
    transports.push_back({kernel, member.grid, {.response = lbt::Response::net}});
  }
  return [media, transports = std::move(transports)](lbt::Event& event, lbt::RandomStream& rng) {
    const auto [index, vertex] = media(rng);
    for (lbt::Parton& parton : event) parton.position += vertex;
    transports[index].evolve(event, lbt::until_end, rng);
  };
}

}  // namespace

Model::Model(const Coupling& chosen)
    : coupling{chosen}, in{[kernel = make_kernel(chosen)](const lbt::MediumEnsemble& media) {
        return make_quench(kernel, media);
      }} {}

void give_masses(lbt::Event& partons) {
  lbt::put_on_shell(partons, lbt::QuarkMasses{});
}

}  // namespace comparison
