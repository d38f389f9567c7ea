#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>

#include <lbt/core/detail/exposure.hpp>

namespace lbt::detail {

/// Turns an Exposure into a RateBound, for one kind of parton. A rate of scattering goes as
/// T p·u/E, and one of emission as its square, each times a function of p·u/T. Those functions are
/// bounded here by staircases that only rise, with four steps an octave.
class RateBounds {
 public:
  /// Of p·u/T, at the largest α_s, and smooth in its logarithm.
  using Function = std::function<double(double)>;

  struct Step {
    float constant = 0;
    float slope = 0;
  };

  /// `f` is looked at finely up to 2^`fine`, and has nearly levelled off there.
  void bound_constant(const Function& f, int fine, bool fixed_coupling) {
    fill(&Step::constant, f, fine, fixed_coupling);
  }
  void bound_slope(const Function& f, bool fixed_coupling) {
    fill(&Step::slope, f, last_octave, fixed_coupling);
  }

  /// The step is read from the bits of the number.
  Step at(float hardest) const {
    const std::int32_t step =
        (std::bit_cast<std::int32_t>(hardest) >> 21) - 4 * (127 + first_octave);
    return steps_[std::clamp(step, 0, size)];
  }

  RateBound operator()(const Exposure& exposure) const {
    const Step step = at(static_cast<float>(std::min(exposure.hardest, 1e30)));
    return {exposure.hottest * step.constant, exposure.hottest * exposure.hottest * step.slope};
  }

  Step highest() const { return steps_.back(); }

 private:
  static constexpr int first_octave = -3;
  static constexpr int last_octave = 15;
  static constexpr std::int32_t size = 4 * (last_octave - first_octave);

  static double edge(int step) { return std::ldexp(1 + step % 4 / 4.0, first_octave + step / 4); }

  void fill(float Step::*field, const Function& f, int fine, bool fixed_coupling) {
    std::array<double, size + 2> values{};
    double highest = 0;
    for (int octave = -12; octave <= first_octave; octave += 3) {
      highest = std::max(highest, f(std::ldexp(1.0, octave)));
    }
    const int fine_steps = 4 * (fine - first_octave);
    for (int step = 0; step < fine_steps; ++step) {
      values[step] = 1.01 * (highest = std::max(highest, f(edge(step + 1))));
    }
    for (int octave = fine + 1; octave <= 48; octave += octave < 16 ? 1 : 8) {
      highest = std::max(highest, f(std::ldexp(1.0, octave)));
    }
    std::fill(values.begin() + fine_steps, values.end(), 1.05 * highest);

    // A coupling that is r times below its largest value multiplies κ by r, and divides a rate by
    // at least r. So a higher step counts too, but for less.
    double above = values.back();
    for (int step = size; step >= 0; --step) {
      if (!fixed_coupling)
        above = std::max(values[step + 1], above * edge(step + 1) / edge(step + 2));
      steps_[step].*field = static_cast<float>(fixed_coupling ? values[step] : above);
    }
  }

  std::array<Step, size + 1> steps_{};
};

/// Of a parton that never scatters.
inline constexpr RateBounds no_rate{};

}  // namespace lbt::detail
