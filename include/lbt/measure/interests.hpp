#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <vector>

#include <lbt/analysis/edges.hpp>
#include <lbt/jets/jet.hpp>
#include <lbt/quench/focus.hpp>

namespace lbt {
namespace detail {

/// A particle, and the pT of all that has joined it.
struct Cone {
  const Parton* seed;
  FourVector heading;  ///< massless, and of unit pT, so that ΔR² is twice the product of two
  double pt;
};

/// A rough and quick finder of the jets from about `pt` up.
inline std::vector<Cone> cones_in(const Event& event, double radius, double pt) {
  std::vector<Cone> particles;
  for (const Parton& parton : event) {
    const FourVector& p = parton.momentum;
    const double pt2 = p.px() * p.px() + p.py() * p.py();
    if (parton.weight <= 0 || !(pt2 > 4e-4 * pt * pt)) continue;
    const double own = std::sqrt(pt2);
    particles.push_back({&parton, on_shell(0, p.px() / own, p.py() / own, p.pz() / own), own});
  }
  std::stable_sort(particles.begin(), particles.end(),
                   [](const Cone& a, const Cone& b) { return a.pt > b.pt; });
  std::vector<Cone> cones;
  for (const Cone& particle : particles) {
    const auto near = std::find_if(cones.begin(), cones.end(), [&](const Cone& cone) {
      return 2 * dot(cone.heading, particle.heading) < radius * radius;
    });
    if (near != cones.end()) {
      near->pt += particle.pt;
    } else if (particle.pt > pt / 20) {
      cones.push_back(particle);
    }
  }
  std::erase_if(cones, [&](const Cone& cone) { return cone.pt < pt / 2; });
  return cones;
}

/// `above(seed, x)` is the number of entries that a cone gives above x times its pT.
template <std::invocable<Flavour, double> Above>
Interest interest_in_cones(const Edges& pt, double radius, double max_rapidity, Above above) {
  require_rising(pt);
  require_positive("a radius", radius);
  if (!(max_rapidity > 0)) fail("the largest rapidity must be positive, but is ", max_rapidity);
  return {[=](const EventRecord& record) {
    std::vector<double> entries(pt.size() - 1);
    for (const Cone& cone : cones_in(record.partons, radius, pt.front())) {
      const double beyond = std::abs(rapidity(cone.seed->momentum)) - max_rapidity;
      const double seen = beyond > 0 ? std::exp(-10 * beyond) : 1;
      for (std::size_t bin = 0; bin < entries.size(); ++bin) {
        entries[bin] += seen * std::max(above(cone.seed->flavour, pt[bin] / cone.pt) -
                                            above(cone.seed->flavour, pt[bin + 1] / cone.pt),
                                        0.0);
      }
    }
    return entries;
  }};
}

/// The chance to end above x times one's pT: the mean of staying as one is, and of losing a
/// quarter.
inline double stays_above(double x) {
  return (std::exp(-std::pow(x, 10)) + std::exp(-std::pow(x / 0.8, 5))) / 2;
}

}  // namespace detail

/// In jets of this radius, within |y| < `max_rapidity`, and in these bins of pT in GeV. With a
/// small radius it is an interest in single partons. Throws InvalidValue for a bad argument.
inline Interest interest_in_jets(const Edges& pt, double radius, double max_rapidity) {
  return detail::interest_in_cones(pt, radius, max_rapidity,
                                   [](Flavour, double x) { return detail::stays_above(x); });
}

/// In the particles after hadronisation that have these codes, of either sign, or in all charged
/// ones if there is no code. They are within |η| < `max_eta`, and in these bins of pT in GeV.
/// Throws InvalidValue for a bad argument.
inline Interest interest_in_hadrons(const Edges& pt, double max_eta,
                                    const std::vector<Flavour>& codes = {}) {
  const auto is_heavy = [](Flavour code) {
    const detail::PdgDigits digits{code};
    return is_hadron(code) && std::max(digits.q1, digits.q2) >= charm.pdg;
  };
  const bool wants_heavy = std::any_of(codes.begin(), codes.end(), is_heavy);
  const bool wants_light = codes.empty() || !std::all_of(codes.begin(), codes.end(), is_heavy);
  const auto above = [=](Flavour seed, double x) {
    const auto is_seed = [&](Flavour code) { return std::abs(code.pdg) == std::abs(seed.pdg); };
    if (std::any_of(codes.begin(), codes.end(), is_seed) || (wants_heavy && is_heavy_quark(seed))) {
      return detail::stays_above(x);
    }
    // Near the leading hadrons of Pythia's strings. A gluon has two to share its momentum.
    return wants_light ? 3 * std::exp(-(seed == gluon ? 12 : 9) * x) : 0;
  };
  Interest interest = detail::interest_in_cones(pt, 0.05, max_eta, above);
  interest.is_rare_hadron = true;
  return interest;
}

}  // namespace lbt
