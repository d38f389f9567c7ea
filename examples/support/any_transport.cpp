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

std::unique_ptr<const AnyTransport> make_transport(const Physics& physics,
                                                   const AnyMedium& medium) {
  const auto in_medium = [&](const auto& kernel) {
    return std::visit(
        [&]<lbt::Medium M>(const M& plasma) -> std::unique_ptr<const AnyTransport> {
          lbt::Transport transport{kernel, plasma, physics.options};
          return std::make_unique<TransportOf<decltype(transport)>>(std::move(transport));
        },
        medium);
  };
  const auto with_radiation_if_chosen = [&]<lbt::Kernel K>(const K& elastic) {
    return physics.radiation ? in_medium(lbt::RadiatingKernel{elastic}) : in_medium(elastic);
  };
  const lbt::ElasticKernel light{lbt::FixedCoupling{physics.alpha_s}};
  if (!physics.heavy_quarks) return with_radiation_if_chosen(light);
  return with_radiation_if_chosen(lbt::HeavyQuarkKernel{light, {.masses = *physics.heavy_quarks}});
}

}  // namespace programs
