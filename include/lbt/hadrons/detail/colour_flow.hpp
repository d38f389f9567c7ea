#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include <lbt/core/parton.hpp>
#include <lbt/hadrons/detail/colour.hpp>
#include <lbt/hadrons/detail/pairing.hpp>
#include <lbt/random/draws.hpp>

namespace lbt::detail {

/// Draws a colour flow for partons that have none. Partons are known by their places. It is a
/// template so that only programs with hadrons compile it.
template <RandomEngine Engine>
class ColourFlow {
 public:
  /// Stands for the missing end of a string.
  static constexpr std::size_t open_end = std::numeric_limits<std::size_t>::max();

  /// There is at least one parton, and each is a triplet, an antitriplet or an octet.
  ColourFlow(const Event& partons, Engine& rng) {
    std::array<std::vector<std::size_t>, 2> ends;  // triplets and antitriplets
    std::vector<Emission> emissions;
    for (const Parton& parton : partons) {
      const std::size_t i = momenta_.size();
      momenta_.push_back(not_spacelike(parton.momentum));
      pts_.push_back(std::max(pt_of(parton.momentum), least_pt));
      const Colour colour = colour_of(parton.flavour);
      if (colour == Colour::octet) {
        emissions.push_back({momenta_[i], pts_[i], i, i});
      } else {
        ends[colour == Colour::triplet ? 0 : 1].push_back(i);
      }
    }
    add_split_gluons(partons, ends, emissions);
    start_strings(ends);
    std::stable_sort(emissions.begin(), emissions.end(),
                     [](const Emission& a, const Emission& b) { return a.pt > b.pt; });
    for (const Emission& emission : emissions) place(emission, rng);
  }

  /// Each from its triplet to its antitriplet, either of which may be `open_end`.
  std::vector<std::vector<std::size_t>> strings() const {
    std::vector<std::optional<std::size_t>> next(momenta_.size());
    std::vector<bool> follows(momenta_.size());
    for (const Link& link : links_) {
      if (link.from != open_end) next[link.from] = link.to;
      if (link.to != open_end) follows[link.to] = true;
    }
    std::vector<std::vector<std::size_t>> all;
    for (const Link& link : links_) {
      if (link.from != open_end && follows[link.from]) continue;
      std::vector<std::size_t>& string = all.emplace_back(1, link.from);
      for (std::optional at = link.to; at; at = *at == open_end ? std::nullopt : next[*at]) {
        string.push_back(*at);
      }
    }
    return all;
  }

 private:
  static constexpr double least_pt = 1e-9;  // GeV, so that angles to the beam are finite

  /// A gluon, or a pair that stems from one.
  struct Emission {
    FourVector momentum;
    double pt;
    std::size_t colour;
    std::size_t anticolour;
  };

  /// Joins the colour of `from` to the anticolour of `to`.
  struct Link {
    std::size_t from;
    std::size_t to;
    FourVector a;
    FourVector b;
    double product;  ///< a·b
  };

  static double pt_of(const FourVector& p) { return std::sqrt(p.px() * p.px() + p.py() * p.py()); }

  static FourVector not_spacelike(const FourVector& p) {
    return dot(p, p) < 0 ? on_shell(0, p.px(), p.py(), p.pz()) : p;
  }

  /// a·b, but no less than its rounding error, so that collinear partons can be divided by.
  static double product(const FourVector& a, const FourVector& b) {
    return std::max(dot(a, b), 1e-15 * a.e() * b.e());
  }

  /// cosh Δy − cos Δφ, without masses.
  double angle(std::size_t i, std::size_t j) const {
    return product(momenta_[i], momenta_[j]) / (pts_[i] * pts_[j]);
  }

  void add_split_gluons(const Event& partons, std::array<std::vector<std::size_t>, 2>& ends,
                        std::vector<Emission>& emissions) const {
    const auto cost = [&](std::size_t quark, std::size_t antiquark) {
      const Flavour flavour = partons[quark].flavour;
      const bool can_stem_from_a_gluon = flavour.pdg > 0 &&
                                         partons[antiquark].flavour == anti(flavour) &&
                                         angle(quark, antiquark) < 1;
      return can_stem_from_a_gluon ? product(momenta_[quark], momenta_[antiquark]) : forbidden_pair;
    };
    for (const auto& [quark, antiquark] : pair_cheapest_first(ends, cost)) {
      const FourVector sum = momenta_[quark] + momenta_[antiquark];
      emissions.push_back({sum, pt_of(sum), quark, antiquark});
    }
  }

  void start_strings(std::array<std::vector<std::size_t>, 2>& ends) {
    const auto cost = [&](std::size_t i, std::size_t j) { return angle(i, j); };
    for (const auto& [quark, antiquark] : pair_cheapest_first(ends, cost)) {
      links_.push_back(link(quark, antiquark));
    }
    for (const std::size_t quark : ends[0]) links_.push_back(link(quark, open_end));
    for (const std::size_t antiquark : ends[1]) links_.push_back(link(open_end, antiquark));
    if (links_.empty()) links_.push_back(link(open_end, open_end));
  }

  /// An open end counts as the beam that points away from the other end.
  Link link(std::size_t from, std::size_t to) const {
    const auto beam_against = [](const FourVector& p) {
      return FourVector{1, 0, 0, p.pz() > 0 ? -1.0 : 1.0};
    };
    FourVector b = to == open_end ? FourVector{} : momenta_[to];
    const FourVector a = from == open_end ? beam_against(b) : momenta_[from];
    if (to == open_end) b = beam_against(a);
    return {from, to, a, b, product(a, b)};
  }

  /// Draws the link by the weight of the emission from there, a·b/((a·g)(b·g)).
  void place(const Emission& emission, Engine& rng) {
    const FourVector& g = emission.momentum;
    sums_.resize(links_.size());
    double sum = 0;
    for (std::size_t i = 0; i < links_.size(); ++i) {
      const Link& dipole = links_[i];
      sums_[i] = sum += dipole.product / (product(dipole.a, g) * product(dipole.b, g));
    }
    const auto drawn = std::lower_bound(sums_.begin(), sums_.end() - 1, sum * uniform(rng));
    Link& chosen = links_[drawn - sums_.begin()];
    const std::size_t to = chosen.to;
    chosen = link(chosen.from, emission.anticolour);
    links_.push_back(link(emission.colour, to));
  }

  std::vector<FourVector> momenta_;
  std::vector<double> pts_;
  std::vector<Link> links_;
  std::vector<double> sums_;  // of the links' weights
};

}  // namespace lbt::detail
