// The least that a user writes for each concept. test_mistakes.py breaks one at a time.

#include <lbt/lbt.hpp>
#include <lbt/measure/analysis.hpp>
#include <lbt/shower/branching.hpp>

using lbt::FluidCell, lbt::Parton, lbt::RandomStream;

struct Squared {
  double operator()(lbt::Channel, lbt::Mandelstam) const { return 1; }
};

struct HeavySquared {
  double operator()(lbt::Channel, lbt::Mandelstam, double) const { return 1; }
};

struct Cut {
  double minimum_transfer() const { return 1; }
  double factor(lbt::Mandelstam) const { return 1; }
};

struct Partners {
  double occupation(lbt::Species, double x) const { return std::exp(-x); }
  double occupation_above(lbt::Species, double x) const { return std::exp(-x); }
};

struct Alpha {
  double alpha_s(double, double) const { return 0.3; }
  double max_alpha_s() const { return 0.3; }
};

struct Flat {
  explicit Flat(const lbt::ElasticModel&) {}
  double reduced_rate(auto, double) const { return 1; }
};

struct Idle {
  explicit Idle(const lbt::ElasticModel&) {}
  std::optional<lbt::Collision> operator()(lbt::Species, double, RandomStream&) const { return {}; }
};

struct Dark {
  double operator()(const lbt::Emitter&, double, double) const { return 0; }
};

struct Scatterer {
  const lbt::ElasticKernel<Alpha, Flat, Idle>& inner;

  double rate(const Parton& p, const FluidCell& c) const { return inner.rate(p, c); }
  double max_rate(lbt::Flavour f, double t) const { return inner.max_rate(f, t); }
  double debye_mass_squared(const Parton&, const FluidCell&) const { return 1; }
  auto scatter(const Parton& p, const FluidCell& c, RandomStream& rng) const {
    return inner.scatter(p, c, rng);
  }
  const auto& model() const { return inner.model(); }
  const auto& coupling() const { return inner.coupling(); }
  const auto& rates() const { return inner.rates(); }
};

struct Sink {
  double rate(const Parton&, const FluidCell&) const { return 1; }
  double rate_bound(const Parton&, const lbt::Exposure&) const { return 1; }
  auto interact(const Parton& p, const FluidCell&, RandomStream&) const {
    return lbt::Interaction::absorption(p);
  }
};

struct Plasma {
  FluidCell at(const lbt::FourVector&) const { return {0.3}; }
};

struct Stroll {
  lbt::Stop advance(Parton&, double, const auto&, const auto&, RandomStream&) const { return {}; }
};

struct Gas {
  double pressure(double t) const { return lbt::ConformalGas{}.pressure(t); }
  double entropy_density(double t) const { return lbt::ConformalGas{}.entropy_density(t); }
};

struct Strings {
  bool operator()(std::span<const lbt::ColourString>, lbt::Event&, RandomStream&) const {
    return false;
  }
};

struct AtOnce {
  double operator()(const lbt::PartonPair&) const { return 0; }
};

struct Dice {
  static constexpr unsigned min() { return 0; }
  static constexpr unsigned max() { return 5; }
  unsigned operator()() { return 4; }
};

void use_all(lbt::Event& event, RandomStream& rng, Dice& dice) {
  const lbt::ElasticModel model{
      .matrix_elements = Squared{}, .cutoff = Cut{}, .statistics = Partners{}};
  const lbt::ElasticKernel paper{Alpha{}};
  const lbt::ElasticKernel<Alpha, Flat, Idle> light{Alpha{}, model};
  const lbt::Transport plain{Scatterer{light}, Plasma{}, {}, Stroll{}};
  const lbt::HeavyQuarkKernel heavy{Scatterer{light}, {.matrix_elements = HeavySquared{}}};
  const lbt::RadiatingKernel radiating{paper, Dark{}};
  const lbt::KernelSum sum{paper, Sink{}};
  const lbt::Hadroniser hadroniser{Strings{}};
  lbt::ideal_medium({}, Gas{});
  const lbt::Analysis analysis{"mine", [](const lbt::FinalState&, lbt::PairedHistogram&) {},
                               lbt::Named{"x", lbt::PairedHistogram{{0, 1}}}};
  const lbt::Branching branching{plain, AtOnce{}};
  plain.evolve(event, 1, rng, [](const lbt::Observation&) {});
  lbt::Transport{paper, Plasma{}}.evolve(event, 1, dice);

  // A copy is no mistake, though the compiler tries the class as its own policy.
  static_assert(std::same_as<decltype(lbt::ElasticKernel{paper}) const, decltype(paper)>);
  static_assert(std::same_as<decltype(lbt::RadiatingKernel{radiating}) const, decltype(radiating)>);
  static_assert(std::same_as<decltype(lbt::Hadroniser{hadroniser}) const, decltype(hadroniser)>);
  static_assert(std::same_as<decltype(lbt::Branching{branching}) const, decltype(branching)>);
}
