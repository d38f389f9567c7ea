#pragma once

#include <Pythia8/Pythia.h>

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include <lbt/hadrons/hadroniser.hpp>
#include <lbt/pythia/card.hpp>
#include <lbt/pythia/detail/instance.hpp>
#include <lbt/pythia/detail/pool.hpp>
#include <lbt/pythia/record.hpp>

namespace lbt {

/// Pythia's string fragmentation and decays. π⁰, and whatever lives longer than cτ = 10 mm, stays
/// undecayed. Copies and threads share a pool, with one Pythia for each thread at work.
class PythiaFragmenter {
 public:
  /// Of the card, only the settings of fragmentation and decays matter. The `undecayed` and their
  /// antiparticles are left as they are. Throws FileError for a bad card, and InvalidValue for a
  /// code that Pythia does not know.
  explicit PythiaFragmenter(const PythiaCard& card = {}, const std::vector<Flavour>& undecayed = {})
      : pool_{std::make_shared<Pool>([card, undecayed] { return make(card, undecayed); })} {}

  bool operator()(std::span<const ColourString> strings, Event& hadrons, RandomStream& rng) const {
    return pool_->with_one([&](detail::PythiaInstance& instance) {
      Pythia8::Pythia& pythia = instance.pythia;
      instance.seed(rng());
      return enter(strings, pythia) && pythia.forceHadronLevel(/*findJunctions=*/false) &&
             collect(pythia.event, hadrons);
    });
  }

 private:
  using Pool = detail::Pool<detail::PythiaInstance>;

  static std::unique_ptr<detail::PythiaInstance> make(const PythiaCard& card,
                                                      const std::vector<Flavour>& undecayed) {
    auto instance = std::make_unique<detail::PythiaInstance>();
    Pythia8::ParticleData& particles = instance->pythia.particleData;
    instance->set({"ParticleDecays:limitTau0 = on", "ParticleDecays:tau0Max = 10"});
    particles.mayDecay(111, false);
    instance->read(card);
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
};

}  // namespace lbt
