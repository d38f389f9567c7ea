#pragma once

#include <array>

#include <lbt/core/lanes.hpp>
#include <lbt/scattering/kernel.hpp>
#include <lbt/scattering/kinematics.hpp>

namespace lbt::detail {

/// Gives the outgoing partons their flavours and the momenta of one lane, ranked by energy.
/// It writes in place: building a Scattering and copying it would cost a fifth of the whole draw.
template <RealOrLanes Real>
[[gnu::always_inline]] inline void fill_products(Scattering& outcome, const Parton& incident,
                                                 const FlavourChoice& flavours,
                                                 const Momenta<Real>& momenta, std::size_t lane) {
  const FourVector position = incident.position;
  const double weight = incident.weight;
  const double formation_time = incident.formation_time;
  const auto fill = [&](Parton& product, Flavour flavour, Origin origin,
                        const std::array<Real, 4>& p, double sign) {
    product.flavour = flavour;
    product.origin = origin;
    product.momentum = {lane_of(p[0], lane), lane_of(p[1], lane), lane_of(p[2], lane),
                        lane_of(p[3], lane)};
    product.position = position;
    product.weight = sign * weight;
    product.formation_time = formation_time;
  };
  const std::size_t lead = lane_of(momenta.lead_of_d, lane) > 0 ? 1 : 0;
  fill(outcome.leading, flavours.products[lead], incident.origin, momenta.products[lead], 1);
  fill(outcome.recoil, flavours.products[1 - lead], Origin::recoil, momenta.products[1 - lead], 1);
  fill(outcome.negative, flavours.partner, Origin::negative, momenta.partner, -1);
}

}  // namespace lbt::detail
