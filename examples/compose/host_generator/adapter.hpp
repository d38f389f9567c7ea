#pragma once

#include <lbt/lbt.hpp>

#include "host.hpp"

// [adapter]
template <class Kernel>
requires lbt::Kernel<Kernel> || lbt::InelasticKernel<Kernel>
class LbtModule : public host::EnergyLossModule {
 public:
  explicit LbtModule(Kernel kernel) : kernel_{std::move(kernel)} {}

  void step(const host::Particle& in, double dt, const host::Hydro& hydro, host::Engine& engine,
            std::vector<host::Particle>& out) override {
    event_.assign(1, {.flavour = {in.id},
                      .momentum = {in.p[3], in.p[0], in.p[1], in.p[2]},
                      .position = {in.x[3], in.x[0], in.x[1], in.x[2]},
                      .weight = in.status == -1 ? -1.0 : 1.0,
                      .formation_time = in.born});  // the radiation clock runs from it
    lbt::put_on_shell(event_);                      // light partons only

    // For one step the medium is uniform. A Transport is cheap, as it shares the kernel's tables.
    const auto [vx, vy, vz] = hydro.velocity;
    const lbt::Brick cell{hydro.temperature, {vx, vy, vz}};
    lbt::Transport{kernel_, cell}.evolve(event_, in.x[3] + dt, engine);

    for (const lbt::Parton& parton : event_) {
      const lbt::FourVector& p = parton.momentum;
      const lbt::FourVector& x = parton.position;
      const bool is_recoil = parton.origin == lbt::Origin::recoil;
      out.push_back({parton.flavour.pdg,
                     parton.weight < 0 ? -1
                     : is_recoil       ? 1
                                       : in.status,
                     {p.px(), p.py(), p.pz(), p.e()},
                     {x.x(), x.y(), x.z(), x.t()},
                     parton.formation_time});
    }
  }

 private:
  Kernel kernel_;
  lbt::Event event_;
};
// [adapter]
