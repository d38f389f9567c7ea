#pragma once

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <concepts>
#include <string>
#include <vector>

#include "figure.hpp"

// The four processes of Figs. 3 to 6, and Eq. (9) in the bins of a histogram.

namespace figures {

inline constexpr double process_temperature = 0.2;

struct Process {
  std::string panel;
  lbt::Flavour incident;
  std::vector<lbt::Channel> channels;
  lbt::Product shown;  ///< in Figs. 3 and 4

  /// A kernel with these channels alone, made by handing it a matrix element of our own.
  lbt::ElasticKernel<lbt::FixedCoupling> kernel() const {
    const auto restricted = [open = channels](lbt::Channel channel, lbt::Mandelstam invariants) {
      return std::count(open.begin(), open.end(), channel) > 0
                 ? lbt::LeadingOrder{}(channel, invariants)
                 : 0;
    };
    return lbt::ElasticKernel{lbt::FixedCoupling{0.3}, {.matrix_elements = restricted}};
  }
};

inline std::vector<Process> processes() {
  using enum lbt::Channel;
  return {{"g b -> g b", lbt::gluon, {gg_gg, gq_gq}, lbt::Product::c},
          {"g g -> q qbar", lbt::gluon, {gg_qqbar}, lbt::Product::c},
          {"q qbar -> g g", lbt::up, {qqbar_gg}, lbt::Product::c},
          {"q b -> q b", lbt::up, {qg_qg, qqp_qqp}, lbt::Product::d}};
}

/// Adds the mean of `density` over each bin. The event loop spreads the bins over threads.
template <std::invocable<double> Density>
void add_bin_means(const Series& series, const lbt::Edges& edges, const Density& density) {
  const std::size_t bins = edges.size() - 1;
  const std::vector<double> integrals =
      lbt::run_events({.events = bins}, std::vector<double>(bins),
                      [&](std::vector<double>& result, lbt::RandomStream&, std::uint64_t bin) {
                        result[bin] = boost::math::quadrature::gauss<double, 4>::integrate(
                            density, edges[bin], edges[bin + 1]);
                      });
  for (std::size_t bin = 0; bin < bins; ++bin) {
    series.add(bin_of(edges, bin), {integrals[bin] / bin_of(edges, bin).width});
  }
}

}  // namespace figures
