#include <cmath>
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

void report_thin_bins(const lbt::Suppression& spectrum, const char* entries, double events) {
  for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
    const auto [mean, error] = spectrum.vacuum(bin);
    if (!spectrum.raa(bin) || (events >= 10 && error < 0.3 * std::abs(mean))) continue;
    warn("the bin from ", spectrum.edges()[bin], " GeV has few ", entries,
         ", so its R_AA and its error say little");
  }
}

void report_failures(const Summary& summary, const Totals& totals) {
  std::uint64_t given_up = 0;
  for (const Source& source : summary.sources()) {
    if (source.tally) given_up += source.tally->failures;
  }
  if (given_up > 0) warn("Pythia gave up ", given_up, " events, which were drawn again");
  if (totals.failed_fragmentations > 0) {
    warn("Pythia failed ", totals.failed_fragmentations,
         " times to fragment an event's strings, whose partons became pions");
  }
}

/// Files of one process agree in their cross sections, and slices of pT-hat do not.
void report_doubtful_slices(const Summary& summary) {
  std::vector<std::pair<std::string, lbt::CrossSection>> earlier;
  for (const auto& [number, slice] : summary.sources_by_slice()) {
    if (const std::string unlike = unlike_samples(slice); !unlike.empty()) {
      warn(unlike, ", but their events count by their event weights alone: if they are slices, ",
           "use --slices");
    }
    const lbt::CrossSection own = mean_cross_section(slice);
    for (const auto& [name, other] : earlier) {
      if (std::abs(own.value - other.value) > 0.1 * std::abs(own.value)) continue;
      warn(name, " and ", slice.front().name(), " have like cross sections, which --slices adds: ",
           "if they are jobs of one slice, merge them first");
      break;
    }
    earlier.emplace_back(slice.front().name(), own);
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

void report_doubts(const Summary& summary) {
  const Totals totals = summary.totals();
  const char* const where = summary.has("max_rapidity") ? " within --max-rapidity" : "";
  if (totals.sum_of_weights() == 0) warn("the event weights add up to 0, so no mean is defined");
  if (totals.means[leading_pt2].events() == 0) {
    warn("no event has a parton of positive weight that scatters", where);
  } else if (summary.measures(leading_jet_pt) && totals.means[leading_jet_pt].events() == 0) {
    warn("no event has a jet", where);
  }
  if (summary.centrality && !summary.centrality->has_plasma) {
    warn("this class has no plasma, so the events pass unchanged, and R_AA is 1");
  }
  if (totals.stopped_early > 0) {
    warn(totals.stopped_early, " of ", summary.events(),
         " events stopped with plasma still ahead, and so lack scatterings: use --time end");
  }
  if (totals.vertices_moved > 0) {
    warn(totals.vertices_moved, " of ", summary.events(),
         " events have a vertex of their own, to which --draw-vertex added another");
  }
  if (totals.jet_spectrum) report_thin_bins(*totals.jet_spectrum, "jets", totals.events());
  if (totals.particle_spectrum) {
    report_thin_bins(*totals.particle_spectrum, "particles", totals.events());
  }
  for (const Part& part : summary.parts) {
    if (summary.parts.size() == 1 || part.totals.events() > 1) continue;
    warn("a slice or medium has one event, whose error is unknown, and missing from the errors");
    break;
  }
  report_failures(summary, totals);
  report_doubtful_slices(summary);
}

}  // namespace programs
