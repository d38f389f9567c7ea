#pragma once

#include <Pythia8/Pythia.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <lbt/hadrons/hadroniser.hpp>
#include <lbt/pythia/card.hpp>
#include <lbt/pythia/detail/decays.hpp>
#include <lbt/pythia/detail/pool.hpp>
#include <lbt/pythia/record.hpp>

namespace lbt {

/// Pythia's string fragmentation and decays. π⁰, and whatever lives longer than cτ = 10 mm, stays
/// undecayed, unless the card says otherwise. Copies and threads share a pool, with one Pythia for
/// each thread at work.
class PythiaFragmenter {
 public:
  /// Of the card, only the settings of fragmentation and decays matter. The `undecayed` and their
  /// antiparticles are left as they are. Throws FileError for a bad card, and InvalidValue for a
  /// code that Pythia does not know.
  explicit PythiaFragmenter(const PythiaCard& card = {}, const std::vector<Flavour>& undecayed = {})
      : pool_{std::make_shared<Pool>([card, undecayed] { return make(card, undecayed); })},
        unstable_{pool_->with_one(unstable_in)} {}

  /// Appends the strings' hadrons, as Fragmenter states. False if Pythia fails.
  bool operator()(std::span<const ColourString> strings, Event& hadrons, RandomStream& rng) const {
    return pool_->with_one([&](detail::PythiaInstance& instance) {
      Pythia8::Pythia& pythia = instance.pythia;
      instance.seed(rng());
      return enter(strings, pythia) && pythia.forceHadronLevel(/*findJunctions=*/false) &&
             collect(pythia.event, hadrons);
    });
  }

  /// Replaces each colourless particle that the card lets decay with its products, of its weight.
  /// Z, W and other resonances stay. Returns the number of decays that failed.
  std::uint64_t decay(Event& particles, RandomStream& rng) const {
    std::uint64_t failures = 0;
    Event products;
    const auto decays = [&](const Parton& particle) {
      if (!std::binary_search(unstable_.begin(), unstable_.end(), std::abs(particle.flavour.pdg)))
        return false;
      return pool_->with_one([&](detail::PythiaInstance& instance) {
        Pythia8::Pythia& pythia = instance.pythia;
        instance.seed(rng());
        enter_alone(particle, detail::helicity_of(particle, particles), pythia);
        Event made;
        const bool is_done =
            pythia.forceHadronLevel(/*findJunctions=*/false) && collect(pythia.event, made);
        failures += is_done ? 0 : 1;
        if (!is_done || made.size() < 2) return false;  // it may outlive the card's limits
        for (Parton& product : made) {
          product.weight = particle.weight;
          if (particle.origin == Origin::bottom_decay) product.origin = particle.origin;
          products.push_back(product);
        }
        return true;
      });
    };
    std::vector<std::size_t> gone;
    for (std::size_t i = 0; i < particles.size(); ++i) {
      if (decays(particles[i])) gone.push_back(i);
    }
    for (std::size_t n = gone.size(); n-- > 0;)
      particles.erase(particles.begin() + static_cast<std::ptrdiff_t>(gone[n]));
    particles.insert(particles.end(), products.begin(), products.end());
    return failures;
  }

 private:
  using Pool = detail::Pool<detail::PythiaInstance>;

  static std::unique_ptr<detail::PythiaInstance> make(const PythiaCard& card,
                                                      const std::vector<Flavour>& undecayed) {
    auto instance = std::make_unique<detail::PythiaInstance>();
    Pythia8::ParticleData& particles = instance->pythia.particleData;
    detail::read_by_rules(*instance, card, detail::fragmenter_rules);
    detail::keep_long_lived(*instance);
    detail::add_octet_onia(instance->pythia);
    instance->set({"ProcessLevel:all = off", "ProcessLevel:resonanceDecays = off",
                   "Beams:frameType = 1", "Beams:idA = 2212", "Beams:idB = 2212",
                   "HeavyIon:mode = 1", "PartonShowers:model = 1", "HadronLevel:all = on",
                   "HadronLevel:Hadronize = on", "Check:event = off"});
    for (const Flavour flavour : undecayed) {
      if (!particles.isParticle(flavour.pdg) && !particles.isParticle(-flavour.pdg)) {
        detail::fail("Pythia knows no particle with the code ", flavour);
      }
      if (particles.colType(std::abs(flavour.pdg)) == 0) {
        particles.mayDecay(std::abs(flavour.pdg), false);
      }
    }
    instance->initialise(card);
    return instance;
  }

  /// Their codes, rising.
  static std::vector<int> unstable_in(detail::PythiaInstance& instance) {
    std::vector<int> codes;
    for (const auto& [code, kind] : instance.pythia.particleData) {
      if (kind->mayDecay() && kind->canDecay() && kind->colType() == 0 && !kind->isResonance())
        codes.push_back(code);
    }
    return codes;
  }

  /// It keeps its own mass if that is within its width, and else takes Pythia's.
  static void enter_alone(const Parton& particle, double helicity, Pythia8::Pythia& pythia) {
    constexpr int outgoing = 23;
    const Pythia8::ParticleData& table = pythia.particleData;
    const int code = particle.flavour.pdg;
    const FourVector& given = particle.momentum;
    double mass = std::sqrt(std::max(dot(given, given), 0.0));
    if (!(mass > table.mMin(code) && mass < table.mMax(code))) mass = table.m0(code);
    const FourVector p = detail::on_shell(mass, given.px(), given.py(), given.pz());
    pythia.event.reset();
    pythia.event.append(code, outgoing, 0, 0, p.px(), p.py(), p.pz(), p.e(), mass);
    pythia.event.back().tau(table.tau0(code) * pythia.rndm.exp());
    if (std::abs(code) == 15) pythia.event.back().pol(helicity);
  }

  /// Gives the partons Pythia's masses, at fixed three-momentum.
  static bool enter(std::span<const ColourString> strings, Pythia8::Pythia& pythia) {
    constexpr int outgoing = 23;
    Pythia8::Event& record = pythia.event;
    record.reset();
    for (const ColourString& string : strings) {
      int anticolour = 0;
      for (const Parton& parton : string) {
        if (!pythia.particleData.isParticle(parton.flavour.pdg)) return false;
        const int colour = &parton == &string.back() ? 0 : record.nextColTag();
        const double mass = pythia.particleData.m0(parton.flavour.pdg);
        const FourVector& given = parton.momentum;
        const FourVector p = detail::on_shell(mass, given.px(), given.py(), given.pz());
        record.append(parton.flavour.pdg, outgoing, colour, anticolour, p.px(), p.py(), p.pz(),
                      p.e(), mass);
        anticolour = colour;
      }
    }
    return true;
  }

  /// False if a hadron is not fit for use.
  static bool collect(const Pythia8::Event& record, Event& hadrons) {
    std::vector<bool> from_bottom(record.size());
    for (int i = 1; i < record.size(); ++i) {
      const Pythia8::Particle& particle = record[i];
      const int mother = particle.mother1();
      from_bottom[i] = from_bottom[mother] || has_bottom({record[mother].id()});
      if (!particle.isFinal()) continue;
      const FourVector p = detail::momentum_of(particle);
      if (!detail::is_finite(p) || !(p.e() > 0) || particle.col() + particle.acol() != 0) {
        return false;
      }
      const Flavour flavour{particle.id()};
      // An undecayed B from a B* is still the bottom hadron itself, not its product.
      const bool is_product = from_bottom[i] && !has_bottom(flavour);
      hadrons.push_back({flavour, is_product ? Origin::bottom_decay : Origin::fragment, p});
    }
    return true;
  }

  static bool has_bottom(Flavour flavour) {
    const detail::PdgDigits digits{flavour};
    return is_hadron(flavour) && (digits.q1 == bottom.pdg || digits.q2 == bottom.pdg);
  }

  std::shared_ptr<Pool> pool_;
  std::vector<int> unstable_;
};

}  // namespace lbt
