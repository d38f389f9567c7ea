#include "simulation.hpp"

#include <algorithm>
#include <filesystem>

#include <lbt/analysis/leading_parton.hpp>
#include <lbt/io/contours.hpp>
#include <lbt/io/music.hpp>
#include <lbt/lbt.hpp>
#ifdef LBT_HAS_FASTJET
#include <lbt/jets/jet_finder.hpp>
#endif

namespace programs {
namespace {

lbt::Grid read_grid(const Settings& settings) {
  const auto read =
      std::filesystem::is_directory(settings.medium) ? lbt::read_contours : lbt::read_music;
  lbt::Grid grid = read(settings.medium, settings.critical_temperature);

  // A history that was cut off between two frames looks whole, but for this.
  float hottest = 0;
  for (const lbt::GridNode& node : grid.nodes().last(grid.shape().index(1, 0, 0))) {
    hottest = std::max(hottest, node.temperature);
  }
  if (hottest > settings.critical_temperature && settings.time > grid.shape().tau.last()) {
    warn(lbt::detail::text(settings.medium, " ends at tau = ", grid.shape().tau.last(),
                           " fm while still as hot as ", std::lround(1000 * hottest),
                           " MeV; there is no plasma after that"));
  }
  return grid;
}

/// The place of the most energetic light parton of positive weight.
std::optional<std::size_t> find_leading(const lbt::Event& event) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < event.size(); ++i) {
    if (!lbt::is_light_parton(event[i].flavour) || !(event[i].weight > 0)) continue;
    if (!found || event[i].momentum.e() > event[*found].momentum.e()) found = i;
  }
  return found;
}

}  // namespace

Simulation::Simulation(const Settings& settings) : position_{settings.position} {
  const auto evolve_in = [&]<lbt::Medium M>(const M& medium) {
    const lbt::Transport transport{lbt::ElasticKernel{lbt::FixedCoupling{settings.alpha_s}}, medium,
                                   settings.transport};
    evolve_ = [transport, until = settings.time](lbt::Event& event, lbt::RandomStream& rng) {
      return transport.evolve(event, until, rng);
    };
  };
  if (settings.medium == "brick") {
    evolve_in(lbt::Brick{settings.temperature, settings.flow, settings.box});
  } else if (settings.medium == "bjorken") {
    evolve_in(lbt::Bjorken{settings.temperature, settings.tau0, settings.critical_temperature});
  } else {
    const lbt::Grid grid = read_grid(settings);
    if (settings.draw_vertex) vertices_.emplace(grid);
    evolve_in(grid);
  }
  if (settings.jet_radius) prepare_jets(*settings.jet_radius);
}

void Simulation::prepare_jets(double radius) {
  jet_radius_ = radius;
#ifdef LBT_HAS_FASTJET
  measure_jet_ = [finder = lbt::JetFinder{radius}](const lbt::Event& event) {
    const std::optional<lbt::Jet> jet = finder.leading_jet(event);
    JetMeasure measure;
    if (jet) measure = {jet->momentum, jet->momentum.e()};
    if (std::any_of(event.begin(), event.end(),
                    [](const lbt::Parton& parton) { return parton.weight < 0; })) {
      const std::optional<lbt::Jet> positive = finder.leading_jet(event, lbt::Negatives::ignored);
      measure.energy_without_negatives = positive ? positive->momentum.e() : 0;
    }
    return measure;
  };
#else
  lbt::detail::fail("--jets ", radius, " needs FastJet, which this program was built without");
#endif
}

EventResult Simulation::operator()(lbt::Event& event, lbt::RandomStream& rng) const {
  EventResult result;
  result.energy_removed = lbt::put_on_shell(event);
  const lbt::FourVector vertex = vertices_ ? (*vertices_)(rng) : position_;
  for (lbt::Parton& parton : event) {
    parton.position += vertex;
    if (!lbt::is_light_parton(parton.flavour)) result.passed_through += 1;
  }
  const std::optional<std::size_t> leading = find_leading(event);
  const lbt::FourVector leading_before = leading ? event[*leading].momentum : lbt::FourVector{};
  const lbt::FourVector total_before = lbt::total_momentum(event);
  const JetMeasure jet_before = measure_jet_ ? measure_jet_(event) : JetMeasure{};

  result.values[scatterings] = static_cast<double>(evolve_(event, rng));

  result.values[partons] = static_cast<double>(event.size());
  const lbt::FourVector gain = lbt::total_momentum(event) - total_before;
  result.imbalance =
      std::max({std::abs(gain.e()), std::abs(gain.px()), std::abs(gain.py()), std::abs(gain.pz())});
  if (leading) {
    result.values[leading_energy_loss] = leading_before.e() - event[*leading].momentum.e();
    result.values[leading_pt2] = lbt::pt2_against(event[*leading].momentum, leading_before);
  }
  if (measure_jet_) {
    const JetMeasure jet = measure_jet_(event);
    result.values[leading_jet_pt] = std::hypot(jet.momentum.px(), jet.momentum.py());
    result.values[jet_energy_loss] = jet_before.momentum.e() - jet.momentum.e();
    result.jet_changed = lbt::detail::distance(jet.momentum, jet_before.momentum) > jet_radius_;
    result.values[jet_energy_loss_without_negatives] =
        jet_before.energy_without_negatives - jet.energy_without_negatives;
  }
  return result;
}

}  // namespace programs
