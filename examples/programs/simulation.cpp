#include "simulation.hpp"

#include <algorithm>
#include <utility>

#include <lbt/measure/interests.hpp>
#include <lbt/medium/heavy_ion.hpp>
#include <lbt/shower/tree.hpp>

#include "leading_parton.hpp"

namespace programs {
namespace {

constexpr const char* particle_analysis = "particle-bins";

/// Those of --analysis, and the spectrum of --particle-bins as one more.
std::vector<lbt::Analysis> all_analyses(const Settings& settings) {
  std::vector<lbt::Analysis> analyses = settings.analyses;
  if (!settings.particles) return analyses;
  const ParticleSettings& wanted = *settings.particles;
  const auto fill = [wanted, max_slope = std::sinh(wanted.max_pseudorapidity)](
                        const lbt::FinalState& state, lbt::PairedHistogram& spectrum) {
    for (const lbt::Parton& particle : state.particles()) {
      const lbt::FourVector& p = particle.momentum;
      if (p.pt() < wanted.bins.front() || !(std::abs(p.pz()) < max_slope * p.pt())) continue;
      const lbt::Flavour kind{std::abs(particle.flavour.pdg)};
      const bool is_lepton_or_boson = kind.pdg > 10 && kind.pdg < 100;
      const bool is_charged = is_lepton_or_boson ? is_charged_hadron(particle) : charge(kind) != 0;
      if (wanted.codes.empty() ? is_charged
                               : std::count(wanted.codes.begin(), wanted.codes.end(), kind) > 0) {
        spectrum.fill(state.stage(), p.pt(), particle.weight);
      }
    }
  };
  lbt::Analysis& spectrum = analyses.emplace_back(
      particle_analysis, fill, lbt::Named{"pt", lbt::PairedHistogram{wanted.bins}});
  spectrum.undecayed = wanted.codes;
  spectrum.interest =
      settings.hadronise
          ? lbt::interest_in_hadrons(wanted.bins, wanted.max_pseudorapidity, wanted.codes)
          : lbt::interest_in_jets(wanted.bins, 1e-6, wanted.max_pseudorapidity);
  return analyses;
}

std::array<lbt::Beam, 2> proton_beams(double sqrt_s) {
  constexpr double mass = 0.93827;  // GeV
  const double p = std::sqrt(sqrt_s * sqrt_s / 4 - mass * mass);
  return {lbt::Beam{.momentum = {sqrt_s / 2, 0, 0, p}}, {.momentum = {sqrt_s / 2, 0, 0, -p}}};
}

/// Counts what makes --branching do less than it seems to.
void doubt_shower(const lbt::Event& event, const Physics& physics, Totals& result) {
  lbt::Event tried;  // a few partons nearly always have a pair, and their tree costs nothing
  result.unjoined_showers = 1;
  for (const lbt::Parton& parton : event) {
    if (!lbt::is_of_shower(parton)) continue;
    tried.push_back(parton);
    if (parton.position != tried[0].position) result.scattered_showers = 1;
    if (!physics.scatters(parton.flavour)) result.heavy_showers = 1;
  }
  for (const std::size_t size : {std::min<std::size_t>(tried.size(), 8), tried.size()}) {
    const lbt::Event some(tried.end() - static_cast<std::ptrdiff_t>(size), tried.end());
    if (lbt::shower_tree(some, physics.resolution).size() == size) continue;
    result.unjoined_showers = 0;
    return;
  }
}

lbt::AnyHadroniser hadroniser_for(const Settings& settings,
                                  const std::vector<lbt::Flavour>& undecayed) {
  if (!settings.hadronise) return {};
  return start_hadroniser(settings.card(), undecayed, settings.hadrons);
}

lbt::Quench make_quench(const Settings& settings, const Media& media,
                        const lbt::AnyHadroniser& hadroniser) {
  std::vector<lbt::AnyTransport> transports;
  std::transform(media.plasmas.begin(), media.plasmas.end(), std::back_inserter(transports),
                 transports_for(settings.physics));
  return {transports,
          media.draw_site,
          {settings.time.value_or(lbt::until_end), settings.medium.draw_vertex,
           settings.medium.position, hadroniser, settings.nuclear_densities,
           make_focus(settings, all_analyses(settings))}};
}

}  // namespace

Simulation::Simulation(const Settings& settings)
    : settings_{settings},
      media_{make_media(settings)},
      hadroniser_{hadroniser_for(settings, settings.undecayed())},
      quench_{make_quench(settings, media_, hadroniser_)} {
  const auto make_hadroniser = [&](const std::vector<lbt::Flavour>& undecayed) {
    return undecayed == settings.undecayed() ? hadroniser_ : hadroniser_for(settings, undecayed);
  };
  const bool has_jets = settings.jets || !settings.analyses.empty();
  analyses_ = lbt::AnalysisSet{all_analyses(settings), has_jets ? prepare_jets() : nullptr,
                               make_hadroniser, settings.undecayed()};
}

#ifndef LBT_HAS_FASTJET  // with it, this is in jet_analysis.cpp
lbt::FindJets Simulation::prepare_jets() {
  if (!settings_.jets) return {};
  fail("--jets ", settings_.jets->radius, " needs FastJet, which this program was built without");
}
#endif

void Simulation::describe_site(const lbt::Site& site, lbt::EventRecord& record) const {
  if (settings_.medium.has_sites() || record.vertex) record.vertex = site.vertex;
  if (media_.collisions.empty()) return;
  record.heavy_ion = media_.collisions.at(site.medium);
  for (lbt::Beam& beam : record.beams.value())
    beam = lbt::beam_of(settings_.medium.collision.nucleus, beam);
}

void Simulation::count(const lbt::QuenchedEvent& event, Totals& result) const {
  const lbt::Event& before = event.before.partons;
  const lbt::Event& after = event.after.partons;
  const lbt::FourVector gain = lbt::total_momentum(after) - lbt::total_momentum(before);
  const bool branches = settings_.physics.resolution != nullptr;  // which trades mass for energy
  if (branches) doubt_shower(before, settings_.physics, result);
  result.max_imbalance = std::max({branches ? 0 : std::abs(gain.e()), std::abs(gain.px()),
                                   std::abs(gain.py()), std::abs(gain.pz())});
  result.energy_removed = event.energy_removed;
  result.failed_fragmentations = static_cast<double>(event.failed_fragmentations);
  const MediumSettings& medium = settings_.medium;
  const bool may_stop = settings_.time && medium.kind != MediumKind::brick;
  result.stopped_early = may_stop && quench_.transport_of(event).has_plasma_ahead(after);
  result.vertices_moved = medium.draw_vertex == lbt::DrawVertex::always && event.before.has_vertex;
  const double weight = event.after.weight * event.focus_weight;
  result.means[partons].add(static_cast<double>(after.size()), weight);
  result.means[scatterings].add(static_cast<double>(event.collisions.all), weight);
  result.means[emissions].add(static_cast<double>(event.collisions.emissions), weight);
  for (const lbt::Parton& parton : before) {
    if (!settings_.physics.scatters(parton.flavour)) result.passed_through += 1;
  }
}

void Simulation::fill_histograms(const lbt::QuenchedEvent& event, Totals& result,
                                 std::string& jet_rows) const {
  result.analyses = analyses_(event);
  if (settings_.particles)
    result.particle_spectrum = result.analyses.extract(particle_analysis).mapped()["pt"];
  if (measure_jets_ && event.focus_weight > 0) measure_jets_(event, result, jet_rows);
  if (std::optional<lbt::PairedHistogram>& spectrum = result.jet_spectrum)
    spectrum->end_event(event.before.weight, event.after.weight);
}

void Simulation::operator()(lbt::EventRecord& record, lbt::EventRecord& reference,
                            lbt::RandomStream& rng, Totals& result, std::string& jet_rows) const {
  if (const std::optional<double> sqrt_s = settings_.medium.beam_energy) {  // which takes p+p
    const auto [a, b] = record.beams.value_or(proton_beams(*sqrt_s));
    record.beams = {nucleon_of(a), nucleon_of(b)};
    record.heavy_ion.reset();
  }
  lbt::QuenchedEvent event = quench_.prepare(std::move(record), rng);
  if (!settings_.reference_output.empty()) reference = event.before;  // not yet at its vertex
  const lbt::Event& before = event.before.partons;
  LeadingParton leading{before, settings_};
  quench_.complete(event, rng, leading.observer());

  if (settings_.nuclear_densities || settings_.focus) {
    const double given = event.before.weight;
    result.nuclear_factor.add(given == 0 ? 1 : event.after.weight / given, given);
  }
  if (event.focus_weight > 0) {
    count(event, result);
    leading.measure(event.after.partons, event.after.weight * event.focus_weight, result);
  }
  fill_histograms(event, result, jet_rows);

  record = std::move(event.after);
  if (event.hadrons_after) record.partons = std::move(*event.hadrons_after);
  if (event.hadrons_before && !reference.partons.empty()) {
    const lbt::FourVector shift = before[0].position - reference.partons[0].position;
    reference.partons = std::move(*event.hadrons_before);
    for (lbt::Parton& particle : reference.partons) {  // a hadron has no place
      if (particle.position != lbt::FourVector{}) particle.position -= shift;
    }
  }
  describe_site(event.site, record);
}

}  // namespace programs
