// The gluon spectrum, the dead cone, and the two kinds of energy loss against time and momentum.

#include <lbt/analysis/mean.hpp>

#include "figure.hpp"

using namespace figures;

namespace {

using Kernel = lbt::RadiatingKernel<lbt::HeavyQuarkKernel<lbt::ElasticKernel<lbt::FixedCoupling>>>;
using Transport = lbt::Transport<Kernel, lbt::Brick>;

constexpr double temperature = 0.3;
constexpr std::array flavours{lbt::gluon, lbt::up, lbt::charm, lbt::bottom};

/// ∫ dΓ over a range in ω and one in the angle, by the midpoint rule in their logarithms.
double formula(const lbt::Emitter& emitter, const Place& omega, const Place& angle) {
  constexpr int steps = 300;
  const auto nodes = [](const Place& range) {
    return lbt::logarithmic_edges(2 * steps, range.x - range.width / 2, range.x + range.width / 2);
  };
  const lbt::Edges omegas = nodes(omega);
  const lbt::Edges angles = nodes(angle);
  double sum = 0;
  for (int i = 1; i < 2 * steps; i += 2) {
    const auto k2 = [&](int j) { return std::pow(omegas[i] * std::sin(angles[j]), 2); };
    const double x = omegas[i] / emitter.energy;
    for (int j = 1; j < 2 * steps; j += 2) {
      if (!emitter.allows(x, k2(j))) continue;
      sum += lbt::HigherTwist{}(emitter, x, k2(j)) * (k2(j + 1) - k2(j - 1)) *
             (omegas[i + 1] - omegas[i - 1]);
    }
  }
  return sum / emitter.energy;
}

/// The rate of emission at a fixed clock, against the gluon's energy or its angle.
void spectrum(Driver& driver, const Kernel& kernel, const std::string& figure,
              const std::string& panel, const std::string& name, lbt::Parton parton, double clock,
              bool in_angle) {
  parton.formation_time = -clock;
  const lbt::FluidCell cell{temperature};
  const lbt::Emitter emitter = kernel.emitter(parton, cell);
  // Above E/3 the gluon may have taken the leading place.
  const lbt::Edges omegas =
      lbt::logarithmic_edges(in_angle ? 1 : 30, emitter.debye_mass, emitter.energy / 3);
  const lbt::Edges angles =
      lbt::logarithmic_edges(in_angle ? 30 : 1, in_angle ? 0.01 : 1e-5, std::numbers::pi / 2);
  const lbt::Edges& edges = in_angle ? angles : omegas;

  const auto sampled = lbt::run_events(
      driver.loop(3e6), lbt::EventHistogram<1>{edges},
      [&](lbt::EventHistogram<1>& result, lbt::RandomStream& rng, std::uint64_t) {
        const auto outcome = kernel.interact(parton, cell, rng);
        if (outcome && outcome->radiated && outcome->radiated->momentum.e() < omegas.back()) {
          const lbt::FourVector& k = outcome->radiated->momentum;
          result.fill(1, in_angle ? std::acos(k.px() / k.e()) : k.e());
        }
        result.end_event();
      });
  driver.series(figure, panel, "sampled " + name).add(sampled, kernel.rate(parton, cell));
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const double rate =
        formula(emitter, bin_of(omegas, in_angle ? 0 : i), bin_of(angles, in_angle ? i : 0));
    driver.series(figure, panel, "integrated " + name)
        .add(bin_of(edges, i), {rate / bin_of(edges, i).width});
  }
}

/// The leading parton's loss in 2 → 2 and in 2 → 3 collisions, up to each time.
std::vector<std::array<lbt::Mean, 2>> losses(Driver& driver, const Transport& transport,
                                             const lbt::Parton& start,
                                             const std::vector<double>& times) {
  using Result = std::vector<std::array<lbt::Mean, 2>>;
  return lbt::run_events(
      driver.loop(7e4), Result(times.size()),
      [&, event = lbt::Event{}](Result& result, lbt::RandomStream& rng, std::uint64_t) mutable {
        event.assign(1, start);
        std::array<double, 2> lost{};
        for (std::size_t i = 0; i < times.size(); ++i) {
          transport.evolve(event, times[i], rng, [&](const lbt::Observation& seen) {
            lost[seen.radiated ? 1 : 0] +=
                seen.incident.momentum.e() - seen.outcome.leading.momentum.e();
          });
          for (const std::size_t kind : {0, 1}) result[i][kind].add(lost[kind]);
        }
      });
}

void write(Driver& driver, const std::string& figure, lbt::Flavour flavour, double x,
           const std::array<lbt::Mean, 2>& loss) {
  driver.series(figure, "elastic", panel_of(flavour)).add({x}, loss[0].estimate());
  driver.series(figure, "radiative", panel_of(flavour)).add({x}, loss[1].estimate());
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, "Radiation and heavy quarks in a brick.", [](Driver& driver) {
    const Kernel kernel{lbt::HeavyQuarkKernel{lbt::ElasticKernel{lbt::FixedCoupling{0.22}}}};
    for (const double clock : {0.3, 1.0, 3.0}) {
      spectrum(driver, kernel, "emission", "energy", label(clock), initial(100), clock, false);
      spectrum(driver, kernel, "emission", "angle", label(clock), initial(100), clock, true);
    }
    for (const lbt::Flavour flavour : {lbt::up, lbt::charm, lbt::bottom}) {
      spectrum(driver, kernel, "cone", "angle", panel_of(flavour), initial(15, flavour), 5, true);
    }

    const Transport transport{kernel, lbt::Brick{temperature}, {lbt::Response::leading_only}};
    const std::vector<double> times = lbt::linear_edges(23, 0.25, 6);
    for (const lbt::Flavour flavour : {lbt::gluon, lbt::up}) {
      const auto in_time = losses(driver, transport, initial(100, flavour), times);
      for (std::size_t i = 0; i < times.size(); ++i)
        write(driver, "radiative", flavour, times[i], in_time[i]);
    }
    for (const lbt::Flavour flavour : flavours) {
      for (const double p : lbt::logarithmic_edges(10, 3, 1000)) {
        write(driver, "mass", flavour, p, losses(driver, transport, initial(p, flavour), {4})[0]);
      }
    }
  });
}
