#pragma once

#include <Pythia8/Pythia.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <lbt/io/event_record.hpp>
#include <lbt/pythia/card.hpp>
#include <lbt/pythia/detail/card_effects.hpp>
#include <lbt/pythia/detail/card_rules.hpp>
#include <lbt/pythia/detail/envelope.hpp>
#include <lbt/pythia/detail/instance.hpp>
#include <lbt/pythia/detail/pool.hpp>
#include <lbt/pythia/record.hpp>
#include <lbt/pythia/tally.hpp>

namespace lbt {
namespace detail {

struct CardFacts {
  std::vector<std::string> warnings{};
  std::map<std::string, std::string> settings{};
  double sqrt_s = 0;
  std::set<int> resonances{};  ///< those that decay
};

/// One thread's Pythia, which stops at partons.
class PartonGenerator {
 public:
  explicit PartonGenerator(const PythiaCard& card) : name_{card.name} {
    Pythia8::Pythia& pythia = instance_.pythia;
    ParticleNumbers particles = numbers_of(pythia.particleData);
    facts_.warnings = read_by_rules(instance_, card, source_rules);
    facts_.settings = effects_of_card(pythia, std::move(particles));
    instance_.set({"HadronLevel:all = off", "PhaseSpace:increaseMaximum = off"});
    pythia.addUserHooksPtr(envelope_);
    try {
      instance_.initialise(card);
    } catch (const FileError&) {
      if (instance_.complaints().find("no process switched on") == std::string::npos) throw;
      fail<FileError>(name_, ": line ", std::max<std::size_t>(card.lines.size(), 1),
                      ": the card ends with no process on; add one, such as 'HardQCD:all = on'");
    }
    facts_.sqrt_s = pythia.info.eCM();
    for (const auto& [code, particle] : pythia.particleData) {
      if (particle->isResonance() && particle->mayDecay() && particle->canDecay() &&
          pythia.settings.flag("ProcessLevel:resonanceDecays"))
        facts_.resonances.insert(code);
    }

    next();  // only then does Pythia list its processes
    const std::optional<double> maxima = envelope_->sum_of_maxima();
    if (!maxima || *maxima == 0) {
      fail<FileError>(name_, ": the cross section of these processes is no sum over events");
    }
    constexpr double pb_per_mb = 1e9;
    luminosity_per_trial_ = 1 / (*maxima * pb_per_mb);
  }

  PythiaTally generate(EventRecord& record, std::uint64_t bits) {
    const Pythia8::Pythia& pythia = instance_.pythia;
    instance_.seed(bits);
    const auto tried = pythia.info.nTried();
    const std::uint64_t failures = next();
    const auto trials = static_cast<std::uint64_t>(pythia.info.nTried() - tried);

    const auto beam = [&](int i) {
      return Beam{{pythia.event[i].id()}, momentum_of(pythia.event[i])};
    };
    record.partons = final_partons(pythia.event);
    record.weight = require_finite("Pythia's weight", pythia.info.weight());
    record.boson = detail::hard_boson(pythia.event);
    record.beams = std::array{beam(1), beam(2)};
    const Pythia8::Info& info = pythia.info;
    record.incoming = {{Flavour{info.id1pdf()}, Flavour{info.id2pdf()}},
                       {info.x1pdf(), info.x2pdf()},
                       info.QFac()};
    if (!is_possible(*record.incoming)) record.incoming.reset();  // as in a soft collision
    return {.events = 1,
            .failures = failures,
            .trials = trials,
            .weights = record.weight,
            .squared_weights = record.weight * record.weight,
            .luminosity = static_cast<double>(trials) * luminosity_per_trial_};
  }

  const CardFacts& facts() const { return facts_; }

 private:
  /// Returns the number of failures before the event.
  std::uint64_t next() {
    constexpr std::uint64_t most_failures = 100;
    envelope_->start_event();
    for (std::uint64_t failures = 0; failures < most_failures; ++failures) {
      if (instance_.pythia.next()) return failures;
    }
    fail<LimitExceeded>(name_, ": Pythia failed ", most_failures,
                        " times in a row: ", instance_.complaints());
  }

  PythiaInstance instance_;
  std::shared_ptr<PythiaEnvelope> envelope_ = std::make_shared<PythiaEnvelope>();
  std::string name_;
  CardFacts facts_;
  double luminosity_per_trial_ = 0;  // in 1/pb
};

}  // namespace detail

/// Pythia's showered partons, for a card. An event depends on the engine that it is drawn from, and
/// on no event before it. Copies and threads share a pool, with one Pythia for each thread at work.
class PythiaEvents {
 public:
  /// The card's seed, number of events, `HadronLevel:all` and printing are ignored. Throws
  /// FileError, with the line, for one that Pythia rejects, and for Les Houches files.
  explicit PythiaEvents(const PythiaCard& card)
      : pool_{std::make_shared<detail::Pool<detail::PartonGenerator>>(
            [card] { return std::make_unique<detail::PartonGenerator>(card); })},
        facts_{pool_->with_one([](const detail::PartonGenerator& one) { return one.facts(); })} {}

  /// Sets the record's partons, as `final_partons` gives them, its weight, beams, boson and
  /// incoming partons. Returns this event's part of the sums. Throws LimitExceeded if Pythia fails
  /// again and again.
  template <RandomEngine Engine>
  PythiaTally generate(EventRecord& record, Engine& engine) const {
    const std::uint64_t bits = detail::random_bits(engine);
    return pool_->with_one(
        [&](detail::PartonGenerator& generator) { return generator.generate(record, bits); });
  }

  /// The beams' energy in their centre of mass, in GeV.
  double sqrt_s() const { return facts_.sqrt_s; }

  /// What the card asks for in vain, each with its line.
  const std::vector<std::string>& warnings() const { return facts_.warnings; }

  /// The settings that the card changes, by their names in lower case, and the particles by their
  /// codes. Its order, spelling, seed and printing leave no trace.
  const std::map<std::string, std::string>& settings() const { return facts_.settings; }

  /// True for a resonance, such as Z, that no event holds because Pythia has let it decay.
  bool decays_at_once(Flavour flavour) const {
    return facts_.resonances.contains(std::abs(flavour.pdg));
  }

 private:
  std::shared_ptr<detail::Pool<detail::PartonGenerator>> pool_;
  detail::CardFacts facts_;
};

}  // namespace lbt
