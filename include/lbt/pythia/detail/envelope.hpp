#pragma once

#include <Pythia8/Pythia.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lbt/core/errors.hpp>

namespace lbt::detail {

/// Pythia draws each process under the maximum of its cross section. So a trial stands for a
/// luminosity of one over the sum of the maxima, which only a hook gets to see.
class PythiaEnvelope : public Pythia8::UserHooks {
 public:
  bool canModifySigma() override { return true; }

  double multiplySigmaBy(const Pythia8::SigmaProcess* process, const Pythia8::PhaseSpace* space,
                         bool in_event) override {
    constexpr std::uint64_t most_trials = 10'000'000;  // Pythia itself would try for ever
    if (!in_event) {
      const Process seen{process->code(), space};
      if (std::find(hard_.rbegin(), hard_.rend(), seen) == hard_.rend()) hard_.push_back(seen);
    } else if (++trials_ > most_trials) {
      fail<LimitExceeded>("Pythia found no event in ", most_trials,
                          " trials: loosen the card's cuts or its bias");
    }
    return 1;
  }

  void start_event() { trials_ = 0; }

  /// The sum in mb over the processes, after the first event. Nothing if one of them is unknown.
  std::optional<double> sum_of_maxima() {
    double sum = 0;
    for (const int code : infoPtr->codesHard()) {
      double maximum = soft_cross_section(code);
      for (const auto& [own_code, space] : hard_) {
        if (own_code == code) maximum += space->sigmaMax();
      }
      if (!(maximum > 0)) return std::nullopt;
      sum += maximum;
    }
    return sum;
  }

 private:
  using Process = std::pair<int, const Pythia8::PhaseSpace*>;

  /// Every trial of SoftQCD is accepted, and no hook is asked.
  double soft_cross_section(int code) {
    switch (code) {
      case 101:
        return sigmaTotPtr->sigmaND();
      case 102:
        return sigmaTotPtr->sigmaEl();
      case 103:
        return sigmaTotPtr->sigmaXB();
      case 104:
        return sigmaTotPtr->sigmaAX();
      case 105:
        return sigmaTotPtr->sigmaXX();
      case 106:
        return sigmaTotPtr->sigmaAXB();
      default:
        return 0;
    }
  }

  std::vector<Process> hard_;
  std::uint64_t trials_ = 0;
};

}  // namespace lbt::detail
