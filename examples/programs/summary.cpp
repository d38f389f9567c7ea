#include "summary.hpp"

#include <cmath>

#include "messages.hpp"

namespace programs {
namespace {

double weight_of_media(const Part& part) {
  double sum = 0;
  for (const MediumFile& medium : part.media) sum += medium.weight;
  return part.media.empty() ? 1 : sum;
}

void add_to(std::optional<Totals>& sum, const Totals& more) {
  if (sum) {
    *sum += more;
  } else {
    sum = more;
  }
}

/// As if each event had drawn its medium. Dividing by a job's own Σw instead would bias small jobs.
Totals pooled(const std::vector<const Part*>& parts) {
  if (parts.size() == 1) return parts[0]->totals;
  double events = 0;
  double weight = 0;
  for (const Part* part : parts) {
    events += part->totals.events();
    weight += weight_of_media(*part);
  }
  if (!(weight > 0)) fail("the media have no weight, as their first frames are cold");
  std::optional<Totals> sum;
  for (const Part* part : parts) {
    Totals scaled = part->totals;
    const double factor = weight_of_media(*part) / weight * events / scaled.events();
    scaled.for_each_weighted([&](auto& sums) { sums.scale_weights(factor); });
    add_to(sum, scaled);
  }
  return sum.value();
}

double known_cross_section(const std::vector<Source>& slice) {
  for (const auto& [key, sample] : samples_in(slice)) {
    if (sample.cross_section.value != 0) continue;
    fail("--slices needs the cross section of ", sample.name.empty() ? "each job" : sample.name,
         ", which it does not give");
  }
  return mean_cross_section(slice).value;
}

}  // namespace

std::vector<Source> Summary::sources() const {
  std::vector<Source> all;
  for (const Part& part : parts) all.insert(all.end(), part.sources.begin(), part.sources.end());
  return all;
}

std::map<std::uint64_t, std::vector<Source>> Summary::sources_by_slice() const {
  std::map<std::uint64_t, std::vector<Source>> slices;
  for (const Part& part : parts) {
    std::vector<Source>& slice = slices[part.slice];
    slice.insert(slice.end(), part.sources.begin(), part.sources.end());
  }
  return slices;
}

lbt::CrossSection Summary::cross_section() const {
  lbt::CrossSection sum;
  bool has_error = true;
  for (const auto& [number, slice] : sources_by_slice()) {
    const auto [value, error] = mean_cross_section(slice);
    if (value == 0) return {};
    sum = {sum.value + value, std::hypot(sum.error, error)};
    has_error = has_error && error > 0;
  }
  return {sum.value, has_error ? sum.error : 0};
}

Totals Summary::totals() const {
  std::map<std::uint64_t, std::vector<const Part*>> slices;
  for (const Part& part : parts) slices[part.slice].push_back(&part);
  std::optional<Totals> sum;
  for (const auto& [number, sources] : sources_by_slice()) {
    Totals slice = pooled(slices.at(number));
    if (has("slices")) {
      const double factor = known_cross_section(sources) / slice.sum_of_weights();
      if (!(factor > 0 && std::isfinite(factor))) {
        fail("the event weights of ", sources.at(0).name(), " add up to ", slice.sum_of_weights(),
             ", which cannot be scaled to its cross section");
      }
      auto sampled = slice.means;  // whose Σw a roulette leaves noisy
      for (lbt::Mean& mean : sampled) mean.scale_weights(factor);
      slice.for_each_weighted([&](auto& sums) { sums.weigh_as_slice(factor); });
      if (has("focus")) slice.means = sampled;
    }
    add_to(sum, slice);
  }
  return sum.value();
}

bool Summary::has(const std::string& setting) const {
  const auto found = settings.find(setting);
  return found != settings.end() && found->second != Setting{} && found->second != Setting{false};
}

bool Summary::measures(Quantity quantity) const {
  if (quantity < leading_jet_pt) return true;
  if (!has("jets") || has("spectra_only")) return false;
  return quantity != jet_energy_loss_without_negatives || !has("jet_bins") ||
         has("without_negatives");
}

bool Summary::conserves_momentum() const {
  const Setting& response = settings.at("response");
  return response == Setting{std::string{"recoils"}} || response == Setting{std::string{"full"}};
}

}  // namespace programs
