#pragma once

#include <algorithm>
#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lbt/analysis/paired_histogram.hpp>

namespace lbt {

/// A PairedHistogram, or an observable that is one, with its name in the summary.
template <std::derived_from<PairedHistogram> H>
struct Named {
  std::string name;     ///< a word of letters, digits, `_`, `-` and `.`
  H histogram;          ///< with its bins and its normalisation
  std::string label{};  ///< of its x axis, such as "jet pT (GeV)"
};

/// Lets `Named{"pt", histogram}` find its type.
template <std::derived_from<PairedHistogram> H>
Named(std::string, H, std::string = {}) -> Named<H>;

namespace detail {

/// Names stand on command lines, in lists with commas, and in JSON.
inline void require_plain_name(std::string_view of, const std::string& name) {
  constexpr std::string_view allowed =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
  if (name.empty() || name[0] == '-' || name.find_first_not_of(allowed) != std::string::npos) {
    fail("the name of ", of, " must be a word of letters, digits, '_', '-' and '.', but is '", name,
         "'");
  }
}

}  // namespace detail

/// What an analysis has filled, in the order of the names. It holds nothing of the analysis's code,
/// so it can be added up anywhere: over events, threads, ranks or jobs.
class Histograms {
 public:
  /// Throws InvalidValue for two of one name.
  explicit Histograms(std::vector<Named<PairedHistogram>> histograms) {
    for (Named<PairedHistogram>& each : histograms) {
      detail::require_plain_name("a histogram", each.name);
      auto place = all_.begin();
      while (place != all_.end() && place->name < each.name) ++place;
      if (place != all_.end() && place->name == each.name) {
        detail::fail("two histograms are called '", each.name, "'");
      }
      all_.insert(place, std::move(each));
    }
  }

  /// @{
  /// For a loop over the Named histograms.
  auto begin() const { return all_.begin(); }
  auto end() const { return all_.end(); }
  /// @}

  /// The histogram of this name. Throws InvalidValue if there is none.
  const PairedHistogram& operator[](std::string_view name) const {
    for (const Named<PairedHistogram>& each : all_) {
      if (each.name == name) return each.histogram;
    }
    detail::fail("there is no histogram '", name, "'");
  }

  /// Throws InvalidValue, before it adds any, unless both have the same names, bins and norms.
  Histograms& operator+=(const Histograms& other) {
    for (const Named<PairedHistogram>& theirs : other) (*this)[theirs.name];
    for (const auto& [name, ours, label] : all_) {
      if (ours.edges() != other[name].edges() || ours.normalised() != other[name].normalised()) {
        detail::fail("the histograms '", name, "' differ in their bins or their normalisation");
      }
    }
    for (auto& [name, ours, label] : all_) ours += other[name];
    return *this;
  }

  /// As `Mean::scale_weights`.
  void scale_weights(double factor) {
    for (Named<PairedHistogram>& each : all_) each.histogram.scale_weights(factor);
  }
  /// As `Mean::weigh_as_slice`.
  void weigh_as_slice(double factor) {
    for (Named<PairedHistogram>& each : all_) each.histogram.weigh_as_slice(factor);
  }

  /// Visits the whole state, to store it or to send it. The order is part of the summary format.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    for (Named<PairedHistogram>& each : all_) each.histogram.for_each_number(visit);
  }

 private:
  std::vector<Named<PairedHistogram>> all_;
};

}  // namespace lbt
