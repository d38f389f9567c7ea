#include "summary.hpp"

#include <cmath>
#include <iomanip>
#include <ostream>

#include "messages.hpp"

namespace programs {
namespace {

/// All that was taken from one input file.
struct Sample {
  std::string name;
  double events = 0;
  std::uint64_t reached = 0;
  std::array<double, 2> cross_section{};
};

std::map<std::string, Sample> samples_in(const Summary& summary) {
  std::map<std::string, Sample> samples;
  for (const Source& source : summary.sources) {
    Sample& sample = samples[source.identity()];
    sample.name = source.input;
    sample.events += static_cast<double>(source.count);
    if (source.cross_section[0] == 0 || source.first_in_file + source.count < sample.reached) {
      continue;
    }
    sample.reached = source.first_in_file + source.count;
    sample.cross_section = source.cross_section;
  }
  return samples;
}

std::string with_error(const lbt::Estimate& value, int digits, int width) {
  return message(std::setprecision(digits), std::setw(width), value.mean, " +- ",
                 std::setprecision(digits / 2), value.error);
}

void print_spectrum(const lbt::Suppression& spectrum, std::ostream& out) {
  const auto row = [&](const std::string& bin, const std::string& vacuum, const std::string& medium,
                       const std::string& raa) {
    out << std::left << std::setw(15) << bin + ' ' << std::setw(24) << vacuum + ' ' << std::setw(24)
        << medium + ' ' << raa << '\n';
  };
  out << '\n';
  row("jet pT (GeV)", "vacuum (1/GeV)", "medium (1/GeV)", "R_AA");
  for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
    const std::optional<lbt::Estimate> raa = spectrum.raa(bin);
    row(message(spectrum.edges()[bin], " to ", spectrum.edges()[bin + 1]),
        with_error(spectrum.vacuum(bin), 4, 0), with_error(spectrum.medium(bin), 4, 0),
        raa ? with_error(*raa, 4, 0) : "none");
  }
}

/// Files of one process agree; slices of pT-hat do not, and their events must not count alike.
void report_unlike_samples(const Summary& summary) {
  const std::map<std::string, Sample> samples = samples_in(summary);
  for (const auto& [identity, sample] : samples) {
    const Sample& first = samples.begin()->second;
    const auto [a, a_error] = first.cross_section;
    const auto [b, b_error] = sample.cross_section;
    if (a == 0 || b == 0 || std::abs(a - b) < 0.1 * std::abs(a) + 5 * (a_error + b_error)) continue;
    warn(first.name, " has a cross section of ", a, " pb and ", sample.name, " of ", b,
         " pb, but their events count by their event weights alone");
    return;
  }
}

}  // namespace

std::uint64_t Summary::events() const {
  std::uint64_t sum = 0;
  for (const Source& source : sources) sum += source.count;
  return sum;
}

std::array<double, 2> Summary::cross_section() const {
  std::array<double, 2> mean{};
  for (const auto& [identity, sample] : samples_in(*this)) {
    if (sample.cross_section[0] == 0) return {};
    const double share = sample.events / static_cast<double>(events());
    mean = {mean[0] + share * sample.cross_section[0],
            std::hypot(mean[1], share * sample.cross_section[1])};
  }
  return mean;
}

bool Summary::has(const std::string& setting) const {
  const auto found = settings.find(setting);
  return found != settings.end() && found->second != Setting{} && found->second != Setting{false};
}

bool Summary::measures(Quantity quantity) const {
  if (quantity == jet_energy_loss_without_negatives && has("jet_bins")) {
    return has("without_negatives");
  }
  return quantity < leading_jet_pt || has("jets");
}

bool Summary::conserves_momentum() const {
  const Setting& response = settings.at("response");
  return response == Setting{std::string{"recoils"}} || response == Setting{std::string{"full"}};
}

void print_table(const Summary& summary, std::ostream& out) {
  const auto row = [&](std::string_view key) -> std::ostream& {
    return out << std::left << std::setw(35) << key << std::right << std::setw(12);
  };
  const Totals& totals = summary.totals;
  row("events") << summary.events() << '\n';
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
    row("cross_section") << value << " +- " << error << " pb\n";
  }
  if (totals.spectrum) print_spectrum(*totals.spectrum, out);
}

void report_doubts(const Summary& summary) {
  const Totals& totals = summary.totals;
  const char* const where = summary.has("max_rapidity") ? " within --max-rapidity" : "";
  if (totals.means[partons].sum_of_weights() == 0) {
    warn("the event weights add up to 0, so no mean is defined");
  }
  if (totals.means[leading_pt2].events() == 0) {
    warn("no event has a parton of positive weight that scatters", where);
  } else if (summary.has("jets") && totals.means[leading_jet_pt].events() == 0) {
    warn("no event has a jet", where);
  }
  if (totals.stopped_early > 0) {
    warn(totals.stopped_early, " of ", summary.events(),
         " events stopped with plasma still ahead, and so lack scatterings: use --time end");
  }
  for (std::size_t bin = 0; totals.spectrum && bin < totals.spectrum->size(); ++bin) {
    const auto [mean, error] = totals.spectrum->vacuum(bin);
    if (!totals.spectrum->raa(bin) || (summary.events() >= 10 && error < 0.3 * std::abs(mean)))
      continue;
    warn("the bin from ", totals.spectrum->edges()[bin],
         " GeV has few jets, so its R_AA and its error say little");
  }
  report_unlike_samples(summary);
}

}  // namespace programs
