#pragma once

#include <Pythia8/Pythia.h>

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include <lbt/medium/collision.hpp>
#include <lbt/pythia/card.hpp>
#include <lbt/pythia/detail/card_rules.hpp>
#include <lbt/quench/nuclear_densities.hpp>

namespace lbt {

/// How the parton densities of a nucleus differ from a proton's.
enum class NuclearModel : std::uint8_t {
  isospin,  ///< Z free protons and A − Z free neutrons
  eps09,    ///< the same with the leading-order ratios of EPS09, arXiv:0902.4154
};

/// NuclearDensities from Pythia's classes. Copies and threads share one.
class PythiaNuclearDensities {
 public:
  /// The proton's densities are those that the card chooses for the hard process. Throws FileError
  /// if the nucleus's grid is missing, or if the card has nuclear densities of its own.
  PythiaNuclearDensities(NuclearModel model, const Nucleus& nucleus, const PythiaCard& card = {}) {
    const double protons = protons_in(nucleus);
    Pythia8::Pythia& pythia = shared_->instance.pythia;
    constexpr std::array rules{detail::CardRule{true, detail::has_nuclear_densities,
                                                "the card has nuclear parton densities of its own, "
                                                "which would count twice: remove PDF:useHardNPDF"}};
    detail::read_by_rules(shared_->instance, card, rules);
    constexpr int for_hard_process = 2;
    const bool is_apart = pythia.settings.flag("PDF:useHard");
    shared_->proton = pythia.getPDFPtr(Beam{}.flavour.pdg, is_apart ? for_hard_process : 1);
    if (!shared_->proton || !shared_->proton->isSetup()) {
      detail::fail<FileError>(card.name, ": Pythia cannot load the proton's parton densities");
    }
    shared_->nucleon =
        model == NuclearModel::eps09
            ? eps09(nucleus.nucleons)
            : std::make_shared<Pythia8::Isospin>(code_for(nucleus.nucleons), shared_->proton);
    shared_->nucleon->setMode(protons / nucleus.nucleons);
  }

  /// f_A/f_p at a scale in GeV. It is 1 for what is no quark or gluon, and where the proton has
  /// none of that flavour. Throws InvalidValue unless 0 < x ≤ 1 and the scale is positive.
  double operator()(Flavour flavour, double x, double scale) const {
    if (!detail::is_possible({{flavour, flavour}, {x, x}, scale})) {
      detail::fail("parton densities need a flavour, 0 < x <= 1 and a positive scale, but got ",
                   flavour, ", ", x, " and ", scale);
    }
    if (!is_light_parton(flavour, 5)) return 1;
    const std::lock_guard lock{shared_->mutex};
    const double in_proton = shared_->proton->xf(flavour.pdg, x, scale * scale);
    return in_proton > 0 ? shared_->nucleon->xf(flavour.pdg, x, scale * scale) / in_proton : 1;
  }

  /// What was taken in place of what was asked for.
  const std::vector<std::string>& warnings() const { return shared_->warnings; }

 private:
  struct Shared {
    detail::PythiaInstance instance;
    Pythia8::PDFPtr proton;
    std::shared_ptr<Pythia8::nPDF> nucleon;
    std::vector<std::string> warnings;
    std::mutex mutex;  // as Pythia keeps the last values
  };

  /// A nucleus's PDG code, but for its protons, which `setMode` gives.
  static int code_for(int nucleons) { return 1'000'010'000 + 10 * nucleons; }

  std::shared_ptr<Pythia8::nPDF> eps09(int nucleons) {
    Pythia8::Pythia& pythia = shared_->instance.pythia;
    const std::string folder = pythia.settings.word("xmlPath") + "../pdfdata/";
    const auto grid_of = [&](int a) {
      return std::filesystem::path{detail::text(folder, "EPS09LOR_", a)}.lexically_normal();
    };
    constexpr int gold = 197;
    if (nucleons == gold && !exists(grid_of(gold))) {
      nucleons = Nucleus{}.nucleons;
      shared_->warnings.push_back(
          "gold takes the EPS09 ratios of lead, with its own share of "
          "protons, as " +
          grid_of(gold).string() + " is missing");
    }
    if (!exists(grid_of(nucleons))) {
      detail::fail<FileError>(grid_of(nucleons).string(), ": this grid of EPS09 is missing, as ",
                              "Pythia ships only lead's: put it there, or take isospin alone");
    }
    return std::make_shared<Pythia8::EPS09>(code_for(nucleons), /*order=*/1, /*central set=*/1,
                                            folder, shared_->proton, &pythia.logger);
  }

  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
};

}  // namespace lbt
