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
  if (!is_weighed()) return parts.at(0).totals;
  std::map<std::uint64_t, double> per_weight_of_media;
  for (const Part& part : parts) per_weight_of_media[part.slice] += weight_of_media(part);
  for (const auto& [number, slice] : sources_by_slice()) {
    per_weight_of_media[number] =
        (has("slices") ? known_cross_section(slice) : 1) / per_weight_of_media[number];
  }
  std::optional<Totals> sum;
  for (const Part& part : parts) {
    const double total = per_weight_of_media[part.slice] * weight_of_media(part);
    if (!(total / part.totals.sum_of_weights() > 0 && part.totals.sum_of_weights() != 0)) {
      fail("the event weights of ", part.sources.at(0).name(), " add up to ",
           part.totals.sum_of_weights(), ", which cannot be scaled to ", total);
    }
    Totals weighed = part.totals;
    weighed.weigh_to(total);
    if (sum) {
      *sum += weighed;
    } else {
      sum = weighed;
    }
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
