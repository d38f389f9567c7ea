#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include <lbt/core/parton.hpp>
#include <lbt/shower/resolution.hpp>

namespace lbt {

/// A tree is refused for more partons from one vertex. Its time and memory grow with their square.
inline constexpr std::size_t max_shower_partons = 5000;

/// A given parton, or the parent of two lines, as it would be with no plasma.
struct ShowerLine {
  Flavour flavour{};      ///< a parent's follows from its daughters'
  FourVector momentum{};  ///< a parent has its daughters' three-momentum, on its own mass shell
  double mass = 0;        ///< in GeV
  std::size_t place = 0;  ///< in the event. A parent has that of its harder daughter
  /// Their places in the tree, with that of larger transverse mass first.
  std::optional<std::array<std::size_t, 2>> daughters{};
  double branching_time = 0;  ///< a parent's proper time after the vertex, in fm
  bool has_parent = false;    ///< false for the root of a shower
};

/// The lines of an event's showers. Every parent comes after its daughters.
using ShowerTree = std::vector<ShowerLine>;

/// True for the gluons and the quarks up to bottom that have the weight 1 and the origin `jet`.
constexpr bool is_of_shower(const Parton& parton) {
  return is_light_parton(parton.flavour, 5) && parton.weight == 1 && parton.origin == Origin::jet;
}

namespace detail {

inline double transverse_mass(const FourVector& p, double mass) {
  return std::sqrt(p.px() * p.px() + p.py() * p.py() + mass * mass);
}

inline double mass_of(const Parton& parton) {
  if (is_light_parton(parton.flavour)) return 0;
  return std::sqrt(std::max(dot(parton.momentum, parton.momentum), 0.0));
}

/// Joins the partons of one vertex, latest pair first.
///
/// Each line keeps a heap of its pairs with the lines before it. A pair is thus looked at once, and
/// the time stays near the square of the partons however many share their best partner.
template <Resolution R>
class Joining {
 public:
  Joining(ShowerTree& tree, const R& resolution) : tree_{tree}, resolution_{resolution} {}

  void add(const ShowerLine& line) {
    Open made{tree_.size(), transverse_mass(line.momentum, line.mass)};
    tree_.push_back(line);
    if (made.mt == 0) return;  // along the beam, it has no angle to any other
    found_.clear();
    for (const Open& other : open_) consider(made, other);
    made.pairs = found_;
    std::make_heap(made.pairs.begin(), made.pairs.end());
    open_.push_back(std::move(made));
  }

  /// False if no pair is left.
  bool join_latest() {
    const Open* best = nullptr;
    for (Open& line : open_) {
      std::vector<Pair>& pairs = line.pairs;
      // A pair whose other line has been joined is dropped only when it would win.
      while (!pairs.empty() && (best == nullptr || best->pairs[0] < pairs[0])) {
        if (!tree_[pairs[0].other].has_parent) {
          best = &line;
        } else {
          std::pop_heap(pairs.begin(), pairs.end());
          pairs.pop_back();
        }
      }
    }
    if (best == nullptr) return false;
    const ShowerLine parent = parent_of(best->index, best->pairs[0].other, best->pairs[0].time);
    std::erase_if(open_, [&](const Open& line) { return tree_[line.index].has_parent; });
    add(parent);
    return true;
  }

 private:
  struct Pair {
    double time;
    std::size_t other;

    /// With no ties, so that every standard library finds the same tree.
    bool operator<(const Pair& b) const {
      return std::tie(time, other) < std::tie(b.time, b.other);
    }
  };

  /// A line that has no parent yet.
  struct Open {
    std::size_t index;
    double mt;
    std::vector<Pair> pairs{};
  };

  void consider(const Open& one, const Open& other) {
    const auto& [hard, soft] = one.mt > other.mt ? std::tie(one, other) : std::tie(other, one);
    const ShowerLine& a = tree_[hard.index];
    const ShowerLine& b = tree_[soft.index];
    const double product = std::max(2 * dot(a.momentum, b.momentum), 0.0);
    if (!(product <= hard.mt * soft.mt)) return;  // θ² > 1
    if (a.flavour != gluon && b.flavour != gluon && a.flavour != anti(b.flavour)) return;
    const double time =
        resolution_(PartonPair{a.flavour, b.flavour, hard.mt, soft.mt, product / hard.mt / soft.mt,
                               product + 2 * a.mass * b.mass});
    if (is_nan(time) || time < 0) fail("a pair of partons is resolved at the time ", time, " fm");
    found_.push_back({time, other.index});
  }

  ShowerLine parent_of(std::size_t first, std::size_t second, double time) {
    const auto mt = [&](std::size_t i) {
      return transverse_mass(tree_[i].momentum, tree_[i].mass);
    };
    if (!(mt(first) > mt(second))) std::swap(first, second);
    ShowerLine& a = tree_[first];
    ShowerLine& b = tree_[second];
    a.has_parent = b.has_parent = true;
    const ShowerLine& quark = a.flavour == gluon ? b : a;
    const bool is_gluon = a.flavour == anti(b.flavour);
    const double mass = is_gluon ? 0 : quark.mass;
    const FourVector p = a.momentum + b.momentum;
    return {is_gluon ? gluon : quark.flavour,
            on_shell(mass, p.px(), p.py(), p.pz()),
            mass,
            a.place,
            std::array{first, second},
            time};
  }

  ShowerTree& tree_;
  const R& resolution_;
  std::vector<Open> open_;
  std::vector<Pair> found_;
};

}  // namespace detail

/// The tree of the partons for which `is_of_shower` is true, from their final momenta alone.
///
/// Two that start at the same position may be joined if θ² ≤ 1: g g → g, q g → q, and q q̄ → g. The
/// pair that is resolved last is joined first, and its parent takes its place. Throws InvalidValue
/// for a bad parton, and LimitExceeded beyond `max_shower_partons`.
template <detail::ExpectResolution R = Formation>
ShowerTree shower_tree(const Event& event, const R& resolution = {}) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < event.size(); ++i) {
    detail::require_valid(event[i]);
    if (!is_of_shower(event[i])) continue;
    if (is_light_parton(event[i].flavour)) detail::require_on_shell(event[i].momentum, 0);
    places.push_back(i);
  }
  const auto by_vertex = [&](std::size_t i, std::size_t j) {
    const FourVector& a = event[i].position;
    const FourVector& b = event[j].position;
    return std::tuple{a.t(), a.x(), a.y(), a.z()} < std::tuple{b.t(), b.x(), b.y(), b.z()};
  };
  std::stable_sort(places.begin(), places.end(), by_vertex);

  ShowerTree tree;
  tree.reserve(2 * places.size());
  for (auto first = places.begin(); first != places.end();) {
    const std::span shower{first, std::upper_bound(first, places.end(), *first, by_vertex)};
    if (shower.size() > max_shower_partons) {
      detail::fail<LimitExceeded>(shower.size(), " partons start from one vertex, but a shower's ",
                                  "tree takes at most ", max_shower_partons);
    }
    detail::Joining joining{tree, resolution};
    for (const std::size_t i : shower) {
      joining.add({event[i].flavour, event[i].momentum, detail::mass_of(event[i]), i});
    }
    while (joining.join_latest()) continue;
    first += std::ssize(shower);
  }
  return tree;
}

}  // namespace lbt
