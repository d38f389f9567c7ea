#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

#include <lbt/core/parton.hpp>
#include <lbt/hadrons/detail/colour_flow.hpp>
#include <lbt/hadrons/detail/mesons.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

namespace lbt {

/// A colour singlet: a quark or antidiquark, any number of gluons, and an antiquark or diquark.
using ColourString = std::vector<Parton>;

/// `fragment(strings, hadrons, rng)` appends the strings' hadrons to `hadrons`, or returns false.
///
/// It gives the partons the masses it needs, and conserves their summed three-momentum, which
/// strings may trade. It marks a hadron that stems from a bottom hadron as `Origin::bottom_decay`;
/// the caller sets other origins, and the weights. Threads call it at the same time.
///
/// It may also have `std::uint64_t decay(Event&, RandomStream&)`, which lets the particles decay
/// that no string has made, and returns how often that failed.
template <class F>
concept Fragmenter = requires(const F& fragment, std::span<const ColourString> strings,
                              Event& hadrons, RandomStream& rng) {
  { fragment(strings, hadrons, rng) } -> std::same_as<bool>;
};

/// The settings of a Hadroniser.
struct HadronOptions {
  /// In GeV. A light parton of the medium becomes one pion with the chance exp(−(pT/p₀)⁴).
  double p0 = 3;
  /// An event with more is refused. Time, and Pythia's memory, grow with the square.
  std::size_t max_string_partons = 2000;
};

/// What a Hadroniser makes of one event.
struct Hadronised {
  Event particles{};  ///< the hadrons, and what else is colourless; count each with its weight
  /// How often the fragmenter failed, so that each parton it was given became one meson. It is
  /// called once for the positive partons, and once for the negative ones. A failed decay, which
  /// leaves its particle as it was, counts too.
  std::uint64_t failures = 0;
};

/// A Hadroniser, or any function like it. Threads call it at the same time.
using AnyHadroniser = std::function<Hadronised(const Event&, RandomStream&)>;

namespace detail {

template <class F>
consteval bool explain_fragmenter() {
  static_assert(Fragmenter<F>,
                "a fragmenter needs `bool operator()(std::span<const ColourString>, Event& "
                "hadrons, RandomStream&) const`");
  return false;
}
template <class F>
concept ExpectFragmenter = Fragmenter<F> ||(!requires(F hadroniser, RandomStream& rng) {
  hadroniser(Event{}, rng);
} && explain_fragmenter<F>());

/// The light quark or antiquark of the medium that closes a string beside `neighbour`.
inline Parton closing_quark(const Parton& neighbour, int sign, RandomStream& rng) {
  constexpr double pt = 0.4;  // GeV
  const FourVector& p = neighbour.momentum;
  // Towards the beam the rapidity diverges, so the transverse mass counts as at least that pT.
  const double mt2 =
      std::max({(p.e() + p.pz()) * (p.e() - p.pz()), p.px() * p.px() + p.py() * p.py(), pt * pt});
  const double phi = 2 * std::numbers::pi * uniform(rng);
  return {
      .flavour = {sign * (uniform(rng) < 0.5 ? up : down).pdg},
      .origin = Origin::fragment,
      .momentum = on_shell(0, pt * std::cos(phi), pt * std::sin(phi), pt * p.pz() / std::sqrt(mt2)),
      .weight = neighbour.weight};
}

/// Joins partons of one weight. For each quark that this takes from the medium, `hadrons` gets a
/// pion of the opposite weight.
template <RandomEngine Engine>
std::vector<ColourString> join_strings(const Event& partons, Event& hadrons, Engine& rng) {
  std::vector<ColourString> strings;
  for (const std::vector<std::size_t>& places : ColourFlow{partons, rng}.strings()) {
    ColourString& string = strings.emplace_back();
    string.reserve(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (places[i] != ColourFlow<Engine>::open_end) {
        string.push_back(partons[places[i]]);
        continue;
      }
      Parton end = i == 0 ? closing_quark(partons[places[1]], 1, rng)
                          : closing_quark(partons[places[i - 1]], -1, rng);
      string.push_back(end);
      end.weight = -end.weight;
      end.origin = end.weight < 0 ? Origin::negative : Origin::recoil;
      hadrons.push_back(pion_for(end, rng));
    }
  }
  return strings;
}

/// Hands on what is colourless, makes the pions, and returns the positive and the negative partons
/// that are left for strings.
inline std::array<Event, 2> sort_for_strings(const Event& event, const HadronOptions& options,
                                             Event& hadrons, RandomStream& rng) {
  std::array<Event, 2> left;
  for (const Parton& parton : event) {
    require_valid(parton);
    const Colour colour = colour_of(parton.flavour);
    if (colour == Colour::singlet) {
      hadrons.push_back(parton);
      continue;
    }
    if (colour == Colour::exotic) {
      fail("the coloured particle ", parton.flavour, " cannot be hadronised: let it decay first");
    }
    if (std::abs(parton.weight) != 1) {
      fail("a parton of weight ", parton.weight, " cannot be hadronised: it must be 1 or -1");
    }
    if (is_light_parton(parton.flavour) && (parton.origin != Origin::jet || parton.weight < 0)) {
      const FourVector& p = parton.momentum;
      const double x2 = (p.px() * p.px() + p.py() * p.py()) / options.p0 / options.p0;
      // As exp(−x) ≥ 1 − x, a thermal parton seldom needs the exponential.
      if (const double u = uniform(rng); u < 1 - x2 * x2 || u < std::exp(-x2 * x2)) {
        hadrons.push_back(pion_for(parton, rng));
        continue;
      }
    }
    left[parton.weight < 0 ? 1 : 0].push_back(parton);
    if (left[0].size() + left[1].size() > options.max_string_partons) {
      fail<LimitExceeded>("the event passes the limit of ", options.max_string_partons,
                          " partons in strings: stop earlier, or use a cooler or an expanding "
                          "medium; raise p0 (--p0), so that more of the medium's partons become "
                          "pions, for which a table needs their origin; or raise the limit "
                          "(max_string_partons, --max-string-partons)");
    }
  }
  return left;
}

}  // namespace detail

/// Turns an event without a colour flow into hadrons of weight ±1; see docs/hadrons.md. Soft
/// partons of the medium become one pion each, and the others are joined into strings. Σ weight ×
/// three-momentum is conserved. Hadrons have no position. Threads may share one.
template <detail::ExpectFragmenter Fragment>
class Hadroniser {
 public:
  /// Around any Fragmenter, such as a PythiaFragmenter. Throws InvalidValue unless p₀ is positive.
  explicit Hadroniser(Fragment fragmenter, const HadronOptions& options = {})
      : fragment_{std::move(fragmenter)}, options_{options} {
    detail::require_positive("p0", options.p0);
  }

  /// Throws InvalidValue for a coloured particle whose weight is not ±1, or that no string can
  /// hold, such as top; and LimitExceeded for too many partons in strings.
  template <RandomEngine Engine>
  Hadronised operator()(const Event& event, Engine& engine) const {
    const std::uint64_t seed = detail::random_bits(engine);
    RandomStream rng{seed, 0};
    Hadronised result;
    Event& hadrons = result.particles;
    hadrons.reserve(event.size() + 256);
    const std::array for_strings = detail::sort_for_strings(event, options_, hadrons, rng);
    // With numbers of their own, the event's own particles decay alike before and after the medium.
    if constexpr (requires { result.failures += fragment_.decay(hadrons, rng); }) {
      RandomStream for_decays{seed, 1};
      result.failures += fragment_.decay(hadrons, for_decays);
    }
    for (const Event& partons : for_strings) {
      if (partons.empty()) continue;
      const std::vector<ColourString> strings = detail::join_strings(partons, hadrons, rng);
      const std::size_t first = hadrons.size();
      if (!fragment_(std::span{strings}, hadrons, rng)) {
        ++result.failures;
        hadrons.resize(first);
        for (const ColourString& string : strings) {
          for (const Parton& parton : string) {
            hadrons.push_back(detail::lightest_meson_for(parton, rng));
          }
        }
      }
      for (Parton& hadron : std::span{hadrons}.subspan(first)) {
        hadron.weight = partons.front().weight;
        if (!is_fragment(hadron.origin)) hadron.origin = Origin::fragment;
      }
    }
    return result;
  }

 private:
  Fragment fragment_;
  HadronOptions options_;
};

}  // namespace lbt
