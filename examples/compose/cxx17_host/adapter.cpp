// The only file that is compiled as C++20.

#include "adapter.hpp"

#include <lbt/lbt.hpp>

struct Quencher::Physics {
  lbt::ElasticKernel<lbt::FixedCoupling> kernel;
};

Quencher::Quencher(double alpha_s)
    : physics_{
          std::make_unique<Physics>(Physics{lbt::ElasticKernel{lbt::FixedCoupling{alpha_s}}})} {}

Quencher::~Quencher() = default;

std::vector<HostParticle> Quencher::quench(const std::vector<HostParticle>& particles,
                                           double temperature, double time,
                                           std::uint64_t event_number) const {
  lbt::Event event;
  for (const HostParticle& p : particles) {
    event.push_back({.flavour = {p.id}, .momentum = {p.e, p.px, p.py, p.pz}, .weight = p.weight});
  }
  lbt::put_on_shell(event);
  auto rng = lbt::event_stream(/*seed=*/1, event_number);
  lbt::Transport{physics_->kernel, lbt::Brick{temperature}}.evolve(event, time, rng);

  std::vector<HostParticle> result;
  for (const lbt::Parton& parton : event) {
    const lbt::FourVector& p = parton.momentum;
    result.push_back({parton.flavour.pdg, parton.weight, p.e(), p.px(), p.py(), p.pz()});
  }
  return result;
}
