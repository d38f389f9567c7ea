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

void print_spectrum(const std::string& heading, const lbt::Suppression& spectrum,
                    std::ostream& out) {
  const auto row = [&](const std::string& bin, const std::string& vacuum, const std::string& medium,
                       const std::string& raa) {
    out << std::left << std::setw(static_cast<int>(heading.size()) + 3) << bin + ' '
        << std::setw(24) << vacuum + ' ' << std::setw(24) << medium + ' ' << raa << '\n';
  };
  out << '\n';
  row(heading, "vacuum (1/GeV)", "medium (1/GeV)", "R_AA");
  for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
    const std::optional<lbt::Estimate> raa = spectrum.raa(bin);
    row(message(spectrum.edges()[bin], " to ", spectrum.edges()[bin + 1]),
        with_error(spectrum.vacuum(bin), 4, 0), with_error(spectrum.medium(bin), 4, 0),
        raa ? with_error(*raa, 4, 0) : "none");
  }
}

}  // namespace

void print_table(const Summary& summary, std::ostream& out) {
  const auto row = [&](std::string_view key) -> std::ostream& {
    return out << std::left << std::setw(35) << key << std::right << std::setw(12);
  };
  const Totals totals = summary.totals();
  row("events") << summary.events() << '\n';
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
  for (std::size_t i = 0; i < quantity_count; ++i) {
    if (!summary.measures(Quantity{i}) || (i == emissions && !summary.has("radiation"))) continue;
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
  if (const auto [value, error] = summary.cross_section(); value != 0) {
    row("cross_section") << value;
    if (error > 0) out << " +- " << error;
    out << " pb\n";
  }
  if (totals.jet_spectrum) print_spectrum("jet pT (GeV)", *totals.jet_spectrum, out);
  if (totals.particle_spectrum) print_spectrum("particle pT (GeV)", *totals.particle_spectrum, out);
}

}  // namespace programs
