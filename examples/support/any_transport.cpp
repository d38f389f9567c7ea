#include "any_transport.hpp"

#include <lbt/radiation/radiating_kernel.hpp>
#include <lbt/scattering/elastic_kernel.hpp>
#include <lbt/scattering/heavy_quark_kernel.hpp>
#include <lbt/transport/transport.hpp>

namespace programs {
namespace {

/// A concrete lbt::Transport behind the interface.
template <class Transport>
class TransportOf : public AnyTransport {
 public:
  explicit TransportOf(Transport transport) : transport_{std::move(transport)} {}

  Collisions evolve(lbt::Event& event, double until, lbt::RandomStream& rng) const override {
    Collisions collisions;
    collisions.all = transport_.evolve(event, until, rng, [&](const lbt::Observation& seen) {
      if (seen.radiated != nullptr) ++collisions.emissions;
    });
    return collisions;
  }

  bool has_plasma_ahead(const lbt::Event& event) const override {
    return transport_.has_plasma_ahead(event);
  }

 private:
  Transport transport_;
};

}  // namespace

std::vector<std::unique_ptr<const AnyTransport>> make_transports(
    const Physics& physics, const std::vector<AnyMedium>& media) {
  std::vector<std::unique_ptr<const AnyTransport>> transports;
  const auto in_each_medium = [&](const auto& kernel) {
    const auto add = [&]<lbt::Medium M>(const M& plasma) {
      lbt::Transport transport{kernel, plasma, physics.options};
      transports.push_back(
          std::make_unique<TransportOf<decltype(transport)>>(std::move(transport)));
    };
    for (const AnyMedium& medium : media) std::visit(add, medium);
  };
  const auto with_radiation_if_chosen = [&]<lbt::Kernel K>(const K& elastic) {
    physics.radiation ? in_each_medium(lbt::RadiatingKernel{elastic}) : in_each_medium(elastic);
  };
  const lbt::ElasticKernel light{physics.coupling()};
  if (physics.heavy_quarks) {
    with_radiation_if_chosen(lbt::HeavyQuarkKernel{light, {.masses = *physics.heavy_quarks}});
  } else {
    with_radiation_if_chosen(light);
  }
  return transports;
}

}  // namespace programs
