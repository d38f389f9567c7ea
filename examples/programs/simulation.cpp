#include "simulation.hpp"

#include <algorithm>
#include <utility>

#include <lbt/analysis/leading_parton.hpp>

namespace programs {
namespace {

void fill_particles(const lbt::QuenchedEvent& event, const ParticleSettings& settings,
                    Totals& result) {
  lbt::PairedHistogram& spectrum = result.particle_spectrum.value();
  const double max_slope = std::sinh(settings.max_pseudorapidity);
  const std::vector<lbt::Flavour>& codes = settings.codes;
  for (const lbt::Stage stage : {lbt::Stage::before, lbt::Stage::after}) {
    for (const lbt::Parton& particle : event.particles(stage)) {
      const lbt::FourVector& p = particle.momentum;
      if (p.pt() < settings.bins.front()) continue;
      if (!(std::abs(p.pz()) < max_slope * p.pt())) continue;
      const lbt::Flavour kind{std::abs(particle.flavour.pdg)};
      if (codes.empty() ? lbt::charge(kind) != 0
                        : std::count(codes.begin(), codes.end(), kind) > 0) {
        spectrum.fill(stage, p.pt(), particle.weight);
      }
    }
  }
  spectrum.end_event(event.before.weight);
}

lbt::AnyHadroniser hadroniser_for(const Settings& settings,
                                  const std::vector<lbt::Flavour>& undecayed) {
  if (!settings.hadronise) return {};
  return start_hadroniser(settings.generator ? settings.generator->card : lbt::PythiaCard{},
                          undecayed);
}

lbt::Quench make_quench(const Settings& settings, const Media& media) {
  std::vector<lbt::AnyTransport> transports;
  std::transform(media.plasmas.begin(), media.plasmas.end(), std::back_inserter(transports),
                 transports_for(settings.physics));
  return {transports,
          media.draw_site,
          {settings.time.value_or(lbt::until_end), settings.medium.draw_vertex,
           settings.medium.position, hadroniser_for(settings, settings.undecayed())}};
}

}  // namespace

Simulation::Simulation(const Settings& settings)
    : settings_{settings}, media_{make_media(settings)}, quench_{make_quench(settings, media_)} {
  if (!settings.jets && settings.analyses.empty()) return;
  analyses_ =
      lbt::AnalysisSet{settings.analyses, prepare_jets(),
                       std::bind_front(hadroniser_for, std::cref(settings)), settings.undecayed()};
}

#ifndef LBT_HAS_FASTJET  // with it, this is in jet_analysis.cpp
lbt::FindJets Simulation::prepare_jets() {
  if (!settings_.jets) return {};
  fail("--jets ", settings_.jets->radius, " needs FastJet, which this program was built without");
}
#endif

/// Of those that scatter, with a positive weight and within the rapidity cut: the one of highest
/// pT, and among equals the most energetic.
std::optional<std::size_t> Simulation::find_leading(const lbt::Event& event) const {
  const auto hardness = [](const lbt::FourVector& p) {
    return std::pair{p.px() * p.px() + p.py() * p.py(), p.e()};
  };
  using enum lbt::Origin;
  const bool may_drop = settings_.physics.options.response == lbt::Response::net;
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < event.size(); ++i) {
    const lbt::Parton& parton = event[i];
    if (found && hardness(parton.momentum) <= hardness(event[*found].momentum)) continue;
    const bool is_safe = !may_drop || parton.origin == jet || parton.origin == radiated;
    if (is_safe && settings_.physics.scatters(parton.flavour) && parton.weight > 0 &&
        std::abs(lbt::rapidity(parton.momentum)) < settings_.max_rapidity) {
      found = i;
    }
  }
  return found;
}

void Simulation::operator()(lbt::EventRecord& record, lbt::RandomStream& rng, Totals& result,
                            std::string& jet_rows) const {
  lbt::QuenchedEvent event = quench_.prepare(std::move(record), rng);
  const lbt::Event& before = event.before.partons;
  const lbt::Event& after = event.after.partons;
  const std::optional<std::size_t> leading = find_leading(before);
  const lbt::FourVector was = leading ? before[*leading].momentum : lbt::FourVector{};
  lbt::FourVector now = was;
  const lbt::AnyTransport::Observer follow = [&](const lbt::Observation& seen) {
    const lbt::Parton& goes_on = seen.outcome.leading;
    if (seen.index == leading) now = goes_on.weight == 0 ? lbt::FourVector{} : goes_on.momentum;
  };
  const lbt::AnyTransport::Observer none;
  const bool must_follow = settings_.physics.may_remove_partons();
  quench_.complete(event, rng, must_follow ? follow : none);
  if (leading && !must_follow) now = after[*leading].momentum;

  const lbt::FourVector gain = lbt::total_momentum(after) - lbt::total_momentum(before);
  const double weight = event.before.weight;
  result.max_imbalance =
      std::max({std::abs(gain.e()), std::abs(gain.px()), std::abs(gain.py()), std::abs(gain.pz())});
  result.energy_removed = event.energy_removed;
  result.failed_fragmentations = static_cast<double>(event.failed_fragmentations);
  const MediumSettings& medium = settings_.medium;
  const bool may_stop = settings_.time && medium.kind != MediumKind::brick;
  result.stopped_early = may_stop && quench_.transport_of(event).has_plasma_ahead(after);
  result.vertices_moved = medium.draw_vertex == lbt::DrawVertex::always && event.before.has_vertex;
  result.means[partons].add(static_cast<double>(after.size()), weight);
  result.means[scatterings].add(static_cast<double>(event.collisions.all), weight);
  result.means[emissions].add(static_cast<double>(event.collisions.emissions), weight);
  for (const lbt::Parton& parton : before) {
    if (!settings_.physics.scatters(parton.flavour)) result.passed_through += 1;
  }
  if (leading) {
    const lbt::FourVector axis =
        was.spatial().isZero(0) ? lbt::FourVector{1, settings_.direction} : was;
    result.means[leading_energy_loss].add(was.e() - now.e(), weight);
    result.means[leading_pt2].add(lbt::pt2_against(now, axis), weight);
  }
  if (!result.analyses.empty()) result.analyses = analyses_(event);
  if (settings_.particles) fill_particles(event, *settings_.particles, result);

  record = std::move(event.after);
  if (event.hadrons_after) record.partons = std::move(*event.hadrons_after);
  if (measure_jets_) measure_jets_(event.particles(lbt::Stage::before), record, result, jet_rows);
}

}  // namespace programs
