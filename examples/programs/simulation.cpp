#include "simulation.hpp"

#include <algorithm>
#include <utility>

#include <lbt/analysis/leading_parton.hpp>
#include <lbt/transport/propagator.hpp>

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

/// Those that count for the spectrum of single particles.
std::vector<lbt::Suppression::Particle> select_particles(const lbt::Event& event,
                                                         const ParticleSettings& settings) {
  const double max_slope = std::sinh(settings.max_pseudorapidity);
  const std::vector<lbt::Flavour>& codes = settings.codes;
  std::vector<lbt::Suppression::Particle> selected;
  for (const lbt::Parton& particle : event) {
    const lbt::FourVector& p = particle.momentum;
    const double pt = std::sqrt(p.px() * p.px() + p.py() * p.py());
    if (pt < settings.bins.front() || !(std::abs(p.pz()) < max_slope * pt)) continue;
    const lbt::Flavour kind{std::abs(particle.flavour.pdg)};
    if (codes.empty() ? lbt::charge(kind) != 0 : std::count(codes.begin(), codes.end(), kind) > 0) {
      selected.push_back({pt, particle.weight});
    }
  }
  return selected;
}

/// A stream of its own that follows from `rng`, which is left as it is.
lbt::RandomStream branch_of(lbt::RandomStream rng) {
  return {rng(), rng()};  // braces fix the order
}

}  // namespace

Simulation::Simulation(const Settings& settings) : settings_{settings} {
  if (settings.jets) prepare_jets();
  if (settings.hadronise) {
    hadronise_ = start_hadroniser(
        settings.generator ? settings.generator->card : lbt::PythiaCard{},
        settings.particles ? settings.particles->codes : std::vector<lbt::Flavour>{});
  }
  media_ = make_media(settings.medium);
  transports_ = make_transports(settings.physics, media_.plasmas);
}

void Simulation::prepare_jets() {
#ifdef LBT_HAS_FASTJET
  banner_ = take_fastjet_banner();
  const JetAnalysis analysis{settings_.jets.value(), settings_.max_rapidity};
  jet_header_ = analysis.header();
  measure_jets_ = std::bind_front(&JetAnalysis::measure, analysis);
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

/// Moves the event to its vertex, and returns the transport through its medium.
const AnyTransport& Simulation::place(lbt::EventRecord& record, lbt::RandomStream& rng,
                                      EventResult& result) const {
  const DrawVertex rule = settings_.medium.draw_vertex;
  const bool draws_vertex =
      rule == DrawVertex::always || (rule == DrawVertex::where_missing && !record.has_vertex);
  lbt::MediumEnsemble::Draw drawn{};
  if (media_.ensemble && (draws_vertex || transports_.size() > 1)) drawn = (*media_.ensemble)(rng);
  for (lbt::Parton& parton : record.partons) {
    parton.position += draws_vertex ? drawn.vertex : settings_.medium.position;
  }
  result.vertex_moved = draws_vertex && record.has_vertex;
  return *transports_[drawn.index];
}

void Simulation::measure_partons(const lbt::Event& before, const lbt::Event& after,
                                 EventResult& result) const {
  result.values[partons] = static_cast<double>(after.size());
  for (const lbt::Parton& parton : before) {
    if (!settings_.physics.scatters(parton.flavour)) result.passed_through += 1;
  }
  const lbt::FourVector gain = lbt::total_momentum(after) - lbt::total_momentum(before);
  result.imbalance =
      std::max({std::abs(gain.e()), std::abs(gain.px()), std::abs(gain.py()), std::abs(gain.pz())});
  if (const std::optional<std::size_t> leading = find_leading(before)) {
    const bool may_shift = settings_.physics.options.response == lbt::Response::net;
    const lbt::FourVector& was = before[*leading].momentum;
    const lbt::FourVector& now =
        after.at(may_shift ? place_after_net(before, *leading, after) : *leading).momentum;
    result.values[leading_energy_loss] = was.e() - now.e();
    result.values[leading_pt2] = lbt::pt2_against(
        now, was.spatial().isZero(0) ? lbt::FourVector{1, settings_.direction} : was);
  }
}

EventResult Simulation::operator()(lbt::EventRecord& record, lbt::RandomStream& rng,
                                   std::string& jet_rows) const {
  lbt::Event& event = record.partons;
  EventResult result{.weight = record.weight};
  const lbt::RandomStream for_hadrons = branch_of(rng);
  result.energy_removed = settings_.physics.put_on_shell(event);
  const AnyTransport& transport = place(record, rng, result);
  lbt::Event before = event;

  const Collisions collisions =
      transport.evolve(event, settings_.time.value_or(lbt::until_end), rng);

  result.values[scatterings] = static_cast<double>(collisions.all);
  result.values[emissions] = static_cast<double>(collisions.emissions);
  result.stopped_early = settings_.time && settings_.medium.kind != MediumKind::brick &&
                         transport.has_plasma_ahead(event);
  measure_partons(before, event, result);

  if (hadronise_) {
    // Both stages draw the same numbers, so an event that met no plasma gives the same hadrons.
    for (lbt::Event* stage : {&before, &event}) {
      lbt::RandomStream stream = for_hadrons;
      lbt::Hadronised hadronised = hadronise_(*stage, stream);
      *stage = std::move(hadronised.particles);
      result.failed_fragmentations += static_cast<double>(hadronised.failures);
    }
  }
  if (settings_.particles) {
    result.vacuum_particles = select_particles(before, *settings_.particles);
    result.medium_particles = select_particles(event, *settings_.particles);
  }
  if (measure_jets_) measure_jets_(before, record, result, jet_rows);
  return result;
}

}  // namespace programs
