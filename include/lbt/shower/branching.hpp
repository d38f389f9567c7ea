#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <utility>
#include <vector>

#include <lbt/shower/tree.hpp>
#include <lbt/transport/detail/mistakes.hpp>
#include <lbt/transport/event_transport.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt {
namespace detail {

/// The softer daughter's momentum, after its parent has gone from that of the tree to `now`: its pT
/// is scaled as the parent's m_T was, and its rapidity and azimuth are shifted as the parent's
/// were.
inline FourVector following(const ShowerLine& daughter, const ShowerLine& parent, const Parton& now,
                            double mass) {
  const FourVector& p = daughter.momentum;
  const FourVector& from = parent.momentum;
  const FourVector& to = now.momentum;
  const double mt_from = transverse_mass(from, parent.mass);
  // The floor, in GeV, keeps the rapidity of a parent along the beam finite.
  const double mt_to = std::max(transverse_mass(to, mass_of(now)), 1e-12);
  const double y = std::asinh(p.pz() / transverse_mass(p, daughter.mass)) +
                   std::asinh(to.pz() / mt_to) - std::asinh(from.pz() / mt_from);
  const std::complex<double> pt =
      std::complex{p.px(), p.py()} * std::polar(mt_to / mt_from, to.phi() - from.phi());
  return on_shell(mass, pt.real(), pt.imag(),
                  std::sqrt(std::norm(pt) + mass * mass) * std::sinh(y));
}

/// The harder and the softer daughter of a line that has become `now`.
inline std::array<Parton, 2> branch(const ShowerLine& line, const ShowerLine& harder,
                                    const ShowerLine& softer, const Parton& now) {
  std::array daughters{now, now};
  auto& [hard, soft] = daughters;
  const bool is_as_in_tree = now.flavour == line.flavour;
  hard.flavour = is_as_in_tree ? harder.flavour : now.flavour;
  soft.flavour = is_as_in_tree ? softer.flavour : gluon;
  soft.formation_time = now.position.t();
  if (is_as_in_tree && now.momentum == line.momentum) {  // to the last bit
    hard.momentum = harder.momentum;
    soft.momentum = softer.momentum;
    return daughters;
  }
  soft.momentum = following(softer, line, now, is_as_in_tree ? softer.mass : 0);
  const FourVector rest = now.momentum - soft.momentum;
  hard.momentum =
      on_shell(is_as_in_tree ? harder.mass : mass_of(now), rest.px(), rest.py(), rest.pz());
  return daughters;
}

/// The lab time at which a line branches that starts as `parton`, but at most `until`.
inline double time_to_branch(const ShowerLine& line, const Parton& parton, double vertex_time,
                             double until) {
  const FourVector& p = parton.momentum;
  const double delay = line.branching_time * p.e() / transverse_mass(p, mass_of(parton));
  // No plasma lasts this long, in fm, and a flight to such a time might take many steps.
  const bool is_never = until == until_end && (line.branching_time > 100 || delay > 1e9);
  return is_never || !is_finite(delay) ? until : std::min(vertex_time + delay, until);
}

/// Takes the parents of a tree to their branchings. A line waits in the event, in the place of its
/// harder daughter, so the given partons end in their own places, and products are appended.
class TreeWalk {
 public:
  TreeWalk(const ShowerTree& tree, Event& event)
      : tree_{tree}, event_{event}, vertex_times_(event.size()), is_gone_(event.size()) {
    for (const ShowerLine& line : tree) {
      Parton& parton = event[line.place];
      parton.flavour = line.flavour;
      parton.momentum = line.momentum;
      vertex_times_[line.place] = parton.position.t();
      parton.formation_time = std::min(parton.formation_time, parton.position.t());
    }
  }

  template <EventTransport T, RandomEngine Engine, Observer O>
  void run(const T& transport, double until, Engine& rng, O& observer) {
    for (std::size_t i = tree_.size(); i-- > 0;) {
      const ShowerLine& line = tree_[i];
      if (!line.daughters) continue;
      const ShowerLine& harder = tree_[(*line.daughters)[0]];
      const ShowerLine& softer = tree_[(*line.daughters)[1]];
      if (is_gone_[harder.place] || !fly(line, transport, until, rng, observer)) {
        is_gone_[harder.place] = is_gone_[softer.place] = true;
        continue;
      }
      const auto [hard, soft] = branch(line, harder, softer, flying_[0]);
      event_[harder.place] = hard;
      event_[softer.place] = soft;
    }
    for (std::size_t i = is_gone_.size(); i-- > 0;) {
      if (is_gone_[i]) event_.erase(event_.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }

 private:
  /// Leaves the parent in `flying_[0]`, or returns false if it is the shower's no more.
  template <EventTransport T, RandomEngine Engine, Observer O>
  bool fly(const ShowerLine& line, const T& transport, double until, Engine& rng, O& observer) {
    flying_.assign(1, event_[line.place]);
    const double time = time_to_branch(line, flying_[0], vertex_times_[line.place], until);
    if (time <= flying_[0].position.t()) return true;
    bool is_absorbed = false;
    const auto tell = [&](const Observation& seen) {
      is_absorbed = is_absorbed || (seen.index == 0 && seen.outcome.leading.weight == 0);
      Observation told = seen;
      told.index = seen.index == 0 ? line.place : event_.size() + seen.index - 1;
      observer(std::as_const(told));
    };
    transport.evolve(flying_, time, rng, tell);
    const bool lives = !is_absorbed && !flying_.empty() && flying_[0].origin == Origin::jet;
    event_.insert(event_.end(), flying_.begin() + (lives ? 1 : 0), flying_.end());
    return lives;
  }

  const ShowerTree& tree_;
  Event& event_;
  std::vector<double> vertex_times_;  // by place, as is the next
  std::vector<bool> is_gone_;
  Event flying_;  // one parent, and then its products
};

}  // namespace detail

/// Lets showers branch inside the plasma: a parent crosses it as one parton until its daughters
/// are resolved, and they inherit what happened to it. See docs/branching.md. It is a transport
/// around any other, and threads may share one.
template <EventTransport T, detail::ExpectResolution R = Formation>
class Branching {
 public:
  /// `transport` carries the partons, and `resolution` says when a parent's daughters part.
  explicit Branching(T transport, R resolution = {})
      : transport_{std::move(transport)}, resolution_{std::move(resolution)} {}

  /// As `Transport::evolve`, for the tree that `shower_tree` gives. None of its partons waits for
  /// its own formation time, and they keep their order. All have branched by `until`, so call it
  /// once, and go on with the transport inside. To the observer, a parent has the index of its
  /// harder daughter. A parent that is absorbed takes its descendants with it, and later indices
  /// then fall. If it throws, the event stays as it was.
  template <detail::ExpectEngine Engine, detail::ExpectObserver O>
  std::size_t evolve(Event& event, double until, Engine& rng, O&& observer) const {
    detail::require_finite("the end time", until);
    const ShowerTree tree = shower_tree(event, resolution_);
    std::size_t collisions = 0;
    const auto count = [&](const Observation& seen) {
      ++collisions;
      observer(seen);
    };
    const Event given = event;
    try {
      detail::TreeWalk{tree, event}.run(transport_, until, rng, count);
      transport_.evolve(event, until, rng, count);
    } catch (...) {
      event = given;
      throw;
    }
    return collisions;
  }

  /// The same with no observer.
  template <detail::ExpectEngine Engine>
  std::size_t evolve(Event& event, double until, Engine& rng) const {
    return evolve(event, until, rng, [](const Observation&) {});
  }

  /// As `Transport::put_on_shell`, of the transport inside.
  double put_on_shell(Event& event) const { return detail::put_on_shell_of(transport_, event); }

  /// As `Transport::has_plasma_ahead`, if the transport inside has it.
  bool has_plasma_ahead(const Event& event) const requires requires(const T& inside) {
    inside.has_plasma_ahead(event);
  }
  { return transport_.has_plasma_ahead(event); }

 private:
  T transport_;
  R resolution_;
};

}  // namespace lbt
