#include "simulation.hpp"

#include <algorithm>
#include <utility>

#include <lbt/analysis/leading_parton.hpp>

#ifdef LBT_HAS_FASTJET
#include "jet_analysis.hpp"
#include "jet_banner.hpp"
#endif

namespace programs {
namespace {

/// Those that count for the spectrum of single particles.
std::vector<lbt::Suppression::Particle> select_particles(const lbt::Event& event,
                                                         const ParticleSettings& settings) {
  const double max_slope = std::sinh(settings.max_pseudorapidity);
  const std::vector<lbt::Flavour>& codes = settings.codes;
  std::vector<lbt::Suppression::Particle> selected;
  for (const lbt::Parton& particle : event) {
    const double pt = particle.momentum.pt();
    if (pt < settings.bins.front() || !(std::abs(particle.momentum.pz()) < max_slope * pt))
      continue;
    const lbt::Flavour kind{std::abs(particle.flavour.pdg)};
    if (codes.empty() ? lbt::charge(kind) != 0 : std::count(codes.begin(), codes.end(), kind) > 0) {
      selected.push_back({pt, particle.weight});
    }
  }
  return selected;
}

std::vector<lbt::Flavour> undecayed_in(const Settings& settings) {
  return settings.particles ? settings.particles->codes : std::vector<lbt::Flavour>{};
}

std::set<int> codes_of(const std::vector<lbt::Flavour>& flavours) {
  std::set<int> codes;
  for (const lbt::Flavour flavour : flavours) codes.insert(std::abs(flavour.pdg));
  return codes;
}

lbt::AnyHadroniser hadroniser_for(const Settings& settings,
                                  const std::vector<lbt::Flavour>& undecayed) {
  if (!settings.hadronise) return {};
  return start_hadroniser(settings.generator ? settings.generator->card : lbt::PythiaCard{},
                          undecayed);
}

lbt::Quench make_quench(const Settings& settings, const Media& media) {
  const lbt::Additions& own = settings.own;
  const Physics& physics = settings.physics;
  const TransportIn transport_in =
      own.kernel || own.medium || !own.processes.empty()
          ? erased_transports(own.kernel ? *own.kernel : make_kernel(physics), own.processes,
                              physics.options)
          : typed_transports(physics);
  std::vector<lbt::AnyTransport> transports;
  std::transform(media.plasmas.begin(), media.plasmas.end(), std::back_inserter(transports),
                 transport_in);
  return {transports,
          media.draw_site,
          {settings.time.value_or(lbt::until_end), settings.medium.draw_vertex,
           settings.medium.position, hadroniser_for(settings, undecayed_in(settings))}};
}

}  // namespace

Simulation::Simulation(const Settings& settings)
    : settings_{settings}, media_{make_media(settings)}, quench_{make_quench(settings, media_)} {
  if (settings.jets || !settings.analyses.empty()) prepare_jets();
  for (const lbt::Analysis& analysis : settings.analyses) {
    const auto [group, is_new] = groups_.try_emplace(codes_of(analysis.undecayed));
    if (is_new && group->first != codes_of(undecayed_in(settings))) {
      group->second.hadroniser = hadroniser_for(settings, analysis.undecayed);
    }
    group->second.analyses.push_back(analysis);
  }
}

void Simulation::prepare_jets() {
#ifdef LBT_HAS_FASTJET
  banner_ = take_fastjet_banner();
  find_jets_ = [full = settings_.full_clustering](const lbt::Event& event, double radius,
                                                  double pt) {
    return lbt::JetFinder{radius}.select(event, {.min_pt = pt, .full_clustering = full});
  };
  if (!settings_.jets) return;
  const JetAnalysis analysis{*settings_.jets, settings_.max_rapidity};
  jet_header_ = analysis.header();
  measure_jets_ = std::bind_front(&JetAnalysis::measure, analysis);
#else
  if (!settings_.jets) return;
  fail("--jets ", settings_.jets->radius, " needs FastJet, which this program was built without");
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
    const bool is_safe =
        parton.origin == lbt::Origin::jet || parton.origin == lbt::Origin::radiated;
    if (settings_.physics.scatters(parton.flavour) && parton.weight > 0 &&
        std::abs(lbt::rapidity(parton.momentum)) < settings_.max_rapidity &&
        (!may_drop || is_safe)) {
      found = i;
    }
  }
  return found;
}

/// Other undecayed hadrons mean a hadronisation of their own, so that no analysis changes another.
void Simulation::analyse(const lbt::QuenchedEvent& event, EventResult& result) const {
  for (const auto& [codes, group] : groups_) {
    std::optional<lbt::QuenchedEvent> again;
    if (group.hadroniser) {
      lbt::Quench::hadronise(again.emplace(event), lbt::Stage::before, group.hadroniser);
      lbt::Quench::hadronise(*again, lbt::Stage::after, group.hadroniser);
    }
    const std::array states = lbt::final_states(again ? *again : event, find_jets_);
    for (const lbt::Analysis& each : group.analyses)
      result.analyses.emplace(each.name(), each(states));
  }
}

EventResult Simulation::operator()(lbt::EventRecord& record, lbt::RandomStream& rng,
                                   std::string& jet_rows) const {
  lbt::QuenchedEvent event = quench_.prepare(std::move(record), rng);
  const lbt::Event& before = event.before.partons;
  const lbt::Event& after = event.after.partons;
  const std::optional<std::size_t> leading = find_leading(before);
  const lbt::FourVector was = leading ? before[*leading].momentum : lbt::FourVector{};
  lbt::FourVector now = was;
  quench_.complete(event, rng, [&](const lbt::Observation& seen) {
    const lbt::Parton& goes_on = seen.outcome.leading;
    if (seen.index == leading) now = goes_on.weight == 0 ? lbt::FourVector{} : goes_on.momentum;
  });

  const lbt::FourVector gain = lbt::total_momentum(after) - lbt::total_momentum(before);
  EventResult result{.weight = event.before.weight,
                     .imbalance = std::max({std::abs(gain.e()), std::abs(gain.px()),
                                            std::abs(gain.py()), std::abs(gain.pz())}),
                     .energy_removed = event.energy_removed,
                     .stopped_early = settings_.time &&
                                      settings_.medium.kind != MediumKind::brick &&
                                      quench_.transport_of(event).has_plasma_ahead(after),
                     .vertex_moved = settings_.medium.draw_vertex == lbt::DrawVertex::always &&
                                     event.before.has_vertex,
                     .failed_fragmentations = static_cast<double>(event.failed_fragmentations)};
  result.values[partons] = static_cast<double>(after.size());
  result.values[scatterings] = static_cast<double>(event.collisions.all);
  result.values[emissions] = static_cast<double>(event.collisions.emissions);
  for (const lbt::Parton& parton : before) {
    if (!settings_.physics.scatters(parton.flavour)) result.passed_through += 1;
  }
  if (leading) {
    result.values[leading_energy_loss] = was.e() - now.e();
    result.values[leading_pt2] = lbt::pt2_against(
        now, was.spatial().isZero(0) ? lbt::FourVector{1, settings_.direction} : was);
  }
  analyse(event, result);

  const lbt::Event& reference = event.particles(lbt::Stage::before);
  record = std::move(event.after);
  if (event.hadrons_after) record.partons = std::move(*event.hadrons_after);
  if (settings_.particles) {
    result.vacuum_particles = select_particles(reference, *settings_.particles);
    result.medium_particles = select_particles(record.partons, *settings_.particles);
  }
  if (measure_jets_) measure_jets_(reference, record, result, jet_rows);
  return result;
}

}  // namespace programs
