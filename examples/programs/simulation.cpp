#include "simulation.hpp"

#include <algorithm>
#include <utility>

#include <lbt/analysis/leading_parton.hpp>
#include <lbt/transport/propagator.hpp>

#include "data_files.hpp"
#ifdef LBT_HAS_FASTJET
#include "jet_analysis.hpp"
#include "jet_banner.hpp"
#endif

namespace programs {
namespace {

/// The net response may drop any other parton.
bool is_never_dropped(const lbt::Parton& parton) {
  return parton.origin == lbt::Origin::jet || parton.origin == lbt::Origin::radiated;
}

/// Where the parton that was at `place` is after the net response, which keeps the order.
std::size_t place_after_net(const lbt::Event& before, std::size_t place, const lbt::Event& after) {
  auto ahead = std::count_if(before.begin(), before.begin() + static_cast<std::ptrdiff_t>(place),
                             is_never_dropped);
  const auto found = std::find_if(after.begin(), after.end(), [&](const lbt::Parton& parton) {
    return is_never_dropped(parton) && ahead-- == 0;
  });
  return static_cast<std::size_t>(found - after.begin());
}

}  // namespace

Simulation::Simulation(const Settings& settings) : settings_{settings} {
  if (settings.jets) prepare_jets();
  if (std::max(settings.temperature, settings.critical_temperature) > 10) {
    warnings_.emplace_back("temperatures are in GeV, and one above 10 was given");
  }
  const AnyMedium medium = make_medium();
  if (settings.draw_vertex) vertices_.emplace(std::get<lbt::Grid>(medium));
  transport_ = make_transport(settings.physics, medium);
}

AnyMedium Simulation::make_medium() {
  const Settings& chosen = settings_;
  if (chosen.medium == "brick") return lbt::Brick{chosen.temperature, chosen.flow, chosen.box};
  if (chosen.medium == "bjorken") {
    return lbt::Bjorken{chosen.temperature, chosen.tau0, chosen.critical_temperature};
  }
  if (chosen.medium == "glauber") {
    return lbt::glauber_medium({chosen.nucleus, chosen.impact_parameter, chosen.temperature,
                                chosen.tau0, chosen.critical_temperature});
  }
  return read_medium(chosen.medium, chosen.critical_temperature, warnings_);
}

void Simulation::prepare_jets() {
#ifdef LBT_HAS_FASTJET
  banner_ = take_fastjet_banner();
  jet_header_ = JetAnalysis::header;
  measure_jets_ = std::bind_front(&JetAnalysis::measure,
                                  JetAnalysis{settings_.jets.value(), settings_.max_rapidity});
#else
  fail("--jets ", settings_.jets.value().radius,
       " needs FastJet, which this program was built without");
#endif
}

/// Of those that scatter, with a positive weight and within the rapidity cut: the one of highest
/// pT, and among equals the most energetic.
std::optional<std::size_t> Simulation::find_leading(const lbt::Event& event) const {
  const auto hardness = [](const lbt::FourVector& p) {
    return std::pair{p.px() * p.px() + p.py() * p.py(), p.e()};
  };
  const bool may_drop = settings_.physics.options.response == lbt::Response::net;
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < event.size(); ++i) {
    const lbt::Parton& parton = event[i];
    if (found && hardness(parton.momentum) <= hardness(event[*found].momentum)) continue;
    if (settings_.physics.scatters(parton.flavour) && parton.weight > 0 &&
        std::abs(lbt::rapidity(parton.momentum)) < settings_.max_rapidity &&
        (!may_drop || is_never_dropped(parton))) {
      found = i;
    }
  }
  return found;
}

EventResult Simulation::operator()(lbt::EventRecord& record, lbt::RandomStream& rng,
                                   std::string& jet_rows) const {
  lbt::Event& event = record.partons;
  EventResult result{.weight = record.weight};
  result.energy_removed = settings_.physics.put_on_shell(event);
  const lbt::FourVector vertex = vertices_ ? (*vertices_)(rng) : settings_.position;
  for (lbt::Parton& parton : event) {
    parton.position += vertex;
    if (!settings_.physics.scatters(parton.flavour)) result.passed_through += 1;
  }
  const lbt::Event before = event;

  const Collisions collisions =
      transport_->evolve(event, settings_.time.value_or(lbt::until_end), rng);

  result.values[scatterings] = static_cast<double>(collisions.all);
  result.values[emissions] = static_cast<double>(collisions.emissions);
  result.values[partons] = static_cast<double>(event.size());
  result.stopped_early =
      settings_.time && settings_.medium != "brick" && transport_->has_plasma_ahead(event);
  const lbt::FourVector gain = lbt::total_momentum(event) - lbt::total_momentum(before);
  result.imbalance =
      std::max({std::abs(gain.e()), std::abs(gain.px()), std::abs(gain.py()), std::abs(gain.pz())});
  if (const std::optional<std::size_t> leading = find_leading(before)) {
    const bool may_shift = settings_.physics.options.response == lbt::Response::net;
    const lbt::FourVector& was = before[*leading].momentum;
    const lbt::FourVector& now =
        event.at(may_shift ? place_after_net(before, *leading, event) : *leading).momentum;
    result.values[leading_energy_loss] = was.e() - now.e();
    result.values[leading_pt2] = lbt::pt2_against(
        now, was.spatial().isZero(0) ? lbt::FourVector{1, settings_.direction} : was);
  }
  if (measure_jets_) measure_jets_(before, record, result, jet_rows);
  return result;
}

}  // namespace programs
