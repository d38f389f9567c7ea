#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lbt/analysis/anisotropy.hpp>
#include <lbt/jets/balance.hpp>
#include <lbt/jets/boson_hadrons.hpp>
#include <lbt/jets/jet_structure.hpp>
#include <lbt/jets/soft_drop.hpp>
#include <lbt/measure/analysis.hpp>
#include <lbt/measure/interests.hpp>

// Published measurements as analyses. docs/measurements.md has their papers. Momenta are in GeV.

namespace lbt {
namespace detail::measurements {

// [jets]
inline void jets(const FinalState& state, PairedHistogram& pt) {
  for (const Jet& jet : state.jets({0.4, pt.edges().front(), 2.8}))
    pt.fill(state.stage(), jet.pt());
}
// [jets]

inline void fragmentation(const FinalState& state, FragmentationFunction& function) {
  for (const Jet& jet : state.jets({0.4, 126, 2.1})) {
    if (jet.pt() < 158.49) function.add(state.stage(), jet, state.charged_hadrons());
  }
}

inline Event tracks_between(const FinalState& state, double min_pt, double max_pt,
                            double max_eta = HUGE_VAL) {
  Event tracks = state.charged_hadrons();
  std::erase_if(tracks, [&](const Parton& track) {
    const FourVector& p = track.momentum;
    return p.pt() < min_pt || p.pt() >= max_pt || std::abs(p.eta()) >= max_eta;
  });
  return tracks;
}

inline void shape(const FinalState& state, JetShape& rho) {
  const Event tracks = tracks_between(state, 0.7, 300);
  for (const Jet& jet : state.jets({0.4, 120})) {
    if (std::abs(jet.momentum.eta()) < 1.6) rho.add(state.stage(), jet, tracks);
  }
}

inline void groomed_radius(const FinalState& state, PairedHistogram& radius) {
  for (const Jet& jet : state.jets({0.4, 158, 2.1})) {
    if (jet.pt() >= 315) continue;
    if (const auto groomed = soft_drop(jet, {.z_cut = 0.2}))
      radius.fill(state.stage(), groomed->radius);
  }
}

inline void correlator(const FinalState& state, EnergyCorrelator& pairs) {
  for (const Jet& jet : state.jets({0.4, 120})) {
    if (jet.pt() >= 160 || std::abs(jet.momentum.eta()) >= 1.6) continue;
    pairs.add(state.stage(), jet, tracks_between(state, 1, HUGE_VAL));
  }
}

inline void dijet_balance(const FinalState& state, DijetBalance& balance) {
  // Soft jets are slow to find, and few events need them.
  const std::vector<Jet> leading = state.jets({0.4, 158});
  if (leading.empty() || leading[0].pt() >= 178) return;
  balance.add(state.stage(), state.jets({0.4, 158 * balance.edges().front()}));
}

inline void jet_v2(const FinalState& state, Anisotropy& v2) {
  for (const Jet& jet : state.jets({0.2, 71, 1.2})) v2.add(state.stage(), jet.momentum);
}

/// The hardest prompt photon need not be isolated.
inline void photon_jets(const FinalState& state, PairedHistogram& pt) {
  FourVector photon;
  for (const Parton& particle : state.particles()) {
    const bool is_prompt = particle.flavour.pdg == 22 && !is_fragment(particle.origin);
    if (is_prompt && particle.momentum.pt() > photon.pt()) photon = particle.momentum;
  }
  if (!(photon.pt() > 50 && std::abs(photon.eta()) < 2.37)) return;
  for (const Jet& jet : jets_opposite(photon, state.jets({0.4, 50}))) {
    if (std::abs(jet.momentum.eta()) < 2.8) pt.fill(state.stage(), jet.pt());
  }
}

inline bool is_seen_z(const Parton& boson, const Event& particles) {
  const auto is_seen_muon = [](const Parton& particle) {
    return std::abs(particle.flavour.pdg) == 13 && is_prompt(particle) &&
           particle.momentum.pt() > 20 && std::abs(particle.momentum.eta()) < 2.4;
  };
  const FourVector& z = boson.momentum;
  const double mass2 = dot(z, z);
  return boson.flavour == z_boson && z.pt() > 40 && z.pt() < 350 && std::abs(rapidity(z)) < 2.4 &&
         mass2 > 60 * 60 && mass2 < 120 * 120 &&
         std::count_if(particles.begin(), particles.end(), is_seen_muon) >= 2;
}

inline std::vector<double> guess_z(const EventRecord& record) {
  const std::optional<Parton> boson = record.boson ? record.boson : find_boson(record.partons);
  return {boson && is_seen_z(*boson, record.partons) ? 1.0 : 0.0};
}

inline void z_hadrons(const FinalState& state, BosonHadrons& soft_phi, BosonHadrons& hard_phi,
                      BosonHadrons& soft_y, BosonHadrons& hard_y) {
  const std::optional<Parton> boson = state.boson();
  if (!boson || !is_seen_z(*boson, state.particles())) return;
  const FourVector& z = boson->momentum;
  const Event soft = tracks_between(state, 1, 2, 2.4);
  const Event hard = tracks_between(state, 2, 4, 2.4);
  for (BosonHadrons* each : {&soft_phi, &soft_y}) each->add(state.stage(), z, soft);
  for (BosonHadrons* each : {&hard_phi, &hard_y}) each->add(state.stage(), z, hard);
}

inline void charged(const FinalState& state, PairedHistogram& pt) {
  for (const Parton& hadron : state.particles()) {
    const FourVector& p = hadron.momentum;
    if (p.pt() < pt.edges().front() || std::abs(p.eta()) >= 1) continue;
    if (is_charged_hadron(hadron)) pt.fill(state.stage(), p.pt(), hadron.weight);
  }
}

inline void d0(const FinalState& state, PairedHistogram& pt) {
  for (const Parton& meson : state.particles()) {
    if (std::abs(meson.flavour.pdg) != 421 || meson.origin == Origin::bottom_decay) continue;
    const FourVector& p = meson.momentum;
    if (std::abs(rapidity(p)) < 1) pt.fill(state.stage(), p.pt(), meson.weight);
  }
}

inline void pi0(const FinalState& state, PairedHistogram& pt) {
  for (const Parton& pion : state.particles()) {
    if (pion.flavour.pdg != 111 || std::abs(pion.momentum.eta()) >= 0.35) continue;
    pt.fill(state.stage(), pion.momentum.pt(), pion.weight);
  }
}

inline std::vector<Analysis> all() {
  const auto wanting = [](Interest interest, Analysis analysis) {
    analysis.interest = std::move(interest);
    return analysis;
  };
  const auto of_jets = [&](const char* name, auto fill, const Edges& pt) {
    return wanting(interest_in_jets(pt, 0.4, 2.8),
                   {name, fill, Named{"pt", PairedHistogram{pt}, "jet pT (GeV)"}});
  };
  const auto of_hadrons = [&](const char* name, auto fill, const std::string& label,
                              const Edges& pt, double max_eta, const std::vector<Flavour>& codes) {
    return wanting(interest_in_hadrons(pt, max_eta, codes),
                   {name, fill, Named{"pt", PairedHistogram{pt}, label + " pT (GeV)"}});
  };
  const FragmentationFunction function{
      FragmentationFunction::Variable::pt,
      {1, 1.7758, 3.1569, 5.6123, 9.9775, 17.7377, 31.5337, 56.0599, 99.6621},
      0.4};
  const JetShape rho{{0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 1}};
  const DijetBalance balance{{0.31623, 0.39811, 0.50119, 0.63096, 0.79433, 1},
                             {.min_leading_pt = 158, .max_leading_pt = 178, .max_rapidity = 2.1}};
  const PairedHistogram radius{{0.003, 0.0219452, 0.0502972, 0.115279, 0.264215, 0.4}};
  const EnergyCorrelator pairs{
      {0.0073205, 0.016151, 0.029482, 0.04961, 0.08, 0.12588, 0.19516, 0.29974, 0.39765}, 0.4};
  const BosonHadrons azimuth{BosonHadrons::Variable::azimuth, linear_edges(5, 0, std::numbers::pi)};
  const BosonHadrons along{BosonHadrons::Variable::rapidity, linear_edges(5, 0, 2.4)};
  Analysis charm_mesons = of_hadrons("d0", d0, "D0", {10, 15, 25, 40, 100}, 1, {{421}});
  charm_mesons.undecayed = {{421}};
  return {of_jets("jets", jets, {100, 141, 200, 282, 400, 1000}),
          wanting(interest_in_jets({126, 158.49}, 0.4, 2.1),
                  {"fragmentation", fragmentation, Named{"pt", function, "particle pT (GeV)"}}),
          wanting(interest_in_jets({120, 1e4}, 0.4, 1.6),
                  {"shape", shape, Named{"delta_r", rho, "distance from the jet"}}),
          wanting(interest_in_jets({158, 315}, 0.4, 2.1),
                  {"groomed_radius", groomed_radius, Named{"r_g", radius, "groomed radius"}}),
          wanting(interest_in_jets({120, 160}, 0.4, 1.6),
                  {"correlator", correlator, Named{"delta_r", pairs, "distance within a pair"}}),
          wanting(interest_in_jets({158, 178}, 0.4, 2.1),
                  {"dijet_balance", dijet_balance, Named{"x_j", balance, "pT2/pT1"}}),
          wanting(interest_in_jets({71, 200}, 0.2, 1.2),
                  {"jet_v2", jet_v2, Named{"pt", Anisotropy{{71, 200}}, "jet pT (GeV)"}}),
          of_jets("photon_jets", photon_jets, {50, 63, 79, 100, 125, 158, 199}),
          wanting({guess_z}, {"z_hadrons", z_hadrons,
                              Named{"azimuth_1-2", azimuth, "azimuth from the Z, 1 to 2 GeV"},
                              Named{"azimuth_2-4", azimuth, "azimuth from the Z, 2 to 4 GeV"},
                              Named{"rapidity_1-2", along, "rapidity from the Z, 1 to 2 GeV"},
                              Named{"rapidity_2-4", along, "rapidity from the Z, 2 to 4 GeV"}}),
          of_hadrons("charged", charged, "hadron", {9.6, 14.4, 24, 35.2, 48, 73.6, 103.6, 165, 250},
                     1, {}),
          charm_mesons,
          of_hadrons("pi0", pi0, "pi0", {7, 10, 14, 20}, 0.35, {{111}})};
}

}  // namespace detail::measurements

/// The library's analyses, each with the cuts and the bins of a published measurement.
inline std::vector<Analysis> measurements() {
  return detail::measurements::all();
}

/// The analysis of this name. Throws InvalidValue, with the list of names, if there is none, and
/// if two of them have one name.
inline Analysis find_analysis(std::string_view name,
                              const std::vector<Analysis>& among = measurements()) {
  const Analysis* found = nullptr;
  std::string known;
  for (const Analysis& analysis : among) {
    known += (known.empty() ? "" : ", ") + analysis.name();
    if (analysis.name() != name) continue;
    if (found != nullptr) detail::fail("two analyses are called '", name, "'");
    found = &analysis;
  }
  if (found == nullptr)
    detail::fail("there is no analysis '", name, "': the known ones are ", known);
  return *found;
}

}  // namespace lbt
