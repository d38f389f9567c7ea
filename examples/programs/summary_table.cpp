#include <iomanip>
#include <ostream>

#include "messages.hpp"
#include "summary.hpp"

namespace programs {
namespace {

std::string with_error(const lbt::Estimate& value, int digits, int width) {
  return message(std::setprecision(digits), std::setw(width), value.mean, " +- ",
                 std::setprecision(digits / 2), value.error);
}

void print_histogram(const std::string& heading, const std::string& unit, const char* ratio,
                     const lbt::PairedHistogram& histogram, std::ostream& out) {
  std::vector<std::string> bins;
  std::size_t width = heading.size() + 3;
  for (std::size_t bin = 0; bin < histogram.size(); ++bin) {
    bins.push_back(
        message(std::setprecision(6), histogram.edges()[bin], " to ", histogram.edges()[bin + 1]));
    width = std::max(width, bins.back().size() + 2);
  }
  const auto row = [&](const std::string& bin, const std::string& vacuum, const std::string& medium,
                       const std::string& change) {
    out << std::left << std::setw(static_cast<int>(width)) << bin << std::setw(24) << vacuum + ' '
        << std::setw(24) << medium + ' ' << change << '\n';
  };
  const bool subtracts = wants_difference(histogram);
  row(heading, "vacuum" + unit, "medium" + unit, subtracts ? "difference" : ratio);
  for (std::size_t bin = 0; bin < histogram.size(); ++bin) {
    const auto change = subtracts ? histogram.difference(bin) : histogram.ratio(bin);
    row(bins[bin], with_error(histogram.value(lbt::Stage::before, bin), 4, 0),
        with_error(histogram.value(lbt::Stage::after, bin), 4, 0),
        change ? with_error(*change, 4, 0) : "none");
  }
}

}  // namespace

void print_table(const Summary& summary, std::ostream& out) {
  const auto row = [&](std::string_view key) -> std::ostream& {
    return out << std::left << std::setw(35) << key << std::right << std::setw(12);
  };
  const Totals totals = summary.totals();
  row("events") << summary.events() << '\n';
  if (summary.has("focus"))
    row("quenched_events") << static_cast<std::uint64_t>(totals.quenched_events()) << '\n';
  if (summary.has("slices")) row("slices") << summary.sources_by_slice().size() << '\n';
  if (const std::optional<ClassOfCollisions>& centrality = summary.centrality) {
    row("impact_parameter") << message(std::fixed, std::setprecision(2),
                                       centrality->min_impact_parameter, " to ",
                                       centrality->max_impact_parameter)
                            << " fm\n";
    row("mean_binary_collisions") << message(std::setprecision(4),
                                             centrality->mean_binary_collisions)
                                  << '\n';
  }
  // With --focus, a few soft survivors carry these means, and their errors are not to be trusted.
  for (std::size_t i = 0; i < quantity_count && !summary.has("focus"); ++i) {
    const bool radiates = summary.has("radiation") || totals.means[emissions].estimate().mean != 0;
    if (!summary.measures(Quantity{i}) || (i == emissions && !radiates)) continue;
    const auto [key, unit] = quantity_labels[i];
    row(key) << with_error(totals.means[i].estimate(), 6, 12) << (unit.empty() ? "" : " ") << unit
             << '\n';
  }
  if (summary.conserves_momentum()) {
    row("max_momentum_imbalance") << totals.max_imbalance << " GeV\n";
  }
  if (totals.energy_removed != 0) {
    row("energy_removed_on_shell") << totals.energy_removed << " GeV in all\n";
  }
  if (totals.passed_through != 0) {
    row("passed_through") << static_cast<std::uint64_t>(totals.passed_through)
                          << " particles in all\n";
  }
  const auto print_if_known = [&](std::string_view key, const lbt::CrossSection& sigma) {
    if (sigma.value == 0) return;
    row(key) << sigma.value;
    if (sigma.error > 0) out << " +- " << sigma.error;
    out << " pb\n";
  };
  print_if_known("cross_section", summary.cross_section());
  if (summary.has("nuclear_densities")) {
    row("nuclear_factor") << with_error(totals.nuclear_factor.estimate(), 6, 12) << '\n';
    print_if_known("nuclear_cross_section", totals.after_the_medium(summary.cross_section()));
  }
  for (const auto& [heading, spectrum] : {std::pair{"jet pT (GeV)", totals.jet_spectrum},
                                          {"particle pT (GeV)", totals.particle_spectrum}}) {
    if (spectrum) print_histogram(heading, " (1/GeV)", "R_AA", *spectrum, out << '\n');
  }
  for (const auto& [analysis, histograms] : totals.analyses) {
    for (const auto& [name, histogram, label] : histograms) {
      out << '\n' << analysis << '/' << name << (label.empty() ? "" : ": ") << label << '\n';
      print_histogram("the edges of a bin", "", "ratio", histogram, out);
    }
  }
}

}  // namespace programs
