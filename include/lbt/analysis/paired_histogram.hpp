#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lbt/analysis/detail/moments.hpp>
#include <lbt/analysis/edges.hpp>
#include <lbt/analysis/mean.hpp>
#include <lbt/quench/stage.hpp>

namespace lbt {

/// What the content of a bin is divided by.
enum class Normalised : std::uint8_t {
  per_event,     ///< the events and the bin's width
  per_trigger,   ///< the triggers, such as jets or photons, and the bin's width
  to_unit_area,  ///< the content of all bins, and the bin's width
  per_entry,     ///< the bin's own entries, which gives the mean of their values
};

/// A distribution of signed entries in the same events before and after the medium, and its ratio.
///
/// Contents and norms of both stages vary together from event to event. Their covariance is kept,
/// and gives the errors to first order.
class PairedHistogram {
 public:
  /// Takes edges such as `{100, 200, 400}` or `linear_edges(20, 0, 1)`, and throws InvalidValue
  /// unless they rise. A bin holds its lower edge, and not its upper one.
  explicit PairedHistogram(Edges edges, Normalised normalised = Normalised::per_event)
      : edges_{std::move(edges)}, normalised_{normalised} {
    detail::require_rising(edges_);
    bins_.resize(edges_.size() - 1);
  }

  /// Adds weight × value at `x` to the current event. Entries outside the bins are dropped.
  /// `weight` is a particle's own or a jet's sign; the event's weight goes to `end_event`. `value`
  /// is what is summed or averaged, such as a pT. Throws InvalidValue unless both are finite.
  void fill(Stage stage, double x, double weight = 1, double value = 1) {
    const double entry = detail::require_finite("an entry's weight", weight) *
                         detail::require_finite("an entry's value", value);
    has_dropped_nan_ = has_dropped_nan_ || detail::is_nan(x);
    if (!(x >= edges_.front() && x < edges_.back())) return;
    Bin& bin =
        bins_[std::upper_bound(edges_.begin() + 1, edges_.end() - 1, x) - edges_.begin() - 1];
    bin.current[content_of(stage)] += entry;
    if (normalised_ == Normalised::per_entry) bin.current[norm_of(stage)] += weight;
    if (normalised_ == Normalised::to_unit_area) add_to_norms(stage, entry);
  }

  /// Counts a trigger of the current event, also one with no entries. Throws InvalidValue unless
  /// the histogram is normalised per trigger.
  void add_trigger(Stage stage, double weight = 1) {
    if (normalised_ != Normalised::per_trigger) {
      detail::fail("only a histogram that is normalised per trigger takes triggers");
    }
    add_to_norms(stage, detail::require_finite("a trigger's weight", weight));
  }

  /// Multiplies the entries and triggers that the current event has so far in one stage. Unlike an
  /// event's weight, this leaves the number of events as it is, as a roulette's weight must.
  void scale_entries(Stage stage, double factor) {
    detail::require_finite("a factor on the entries", factor);
    for (Bin& bin : bins_) {
      bin.current[content_of(stage)] *= factor;
      if (normalised_ != Normalised::per_event) bin.current[norm_of(stage)] *= factor;
    }
  }

  /// Closes the current event, also one with no entries. With nuclear parton densities, what was
  /// filled after the medium has a weight of its own. Both stages are per event before the medium.
  void end_event(double event_weight = 1, std::optional<double> weight_after = {}) {
    const double w = detail::require_finite("an event weight", event_weight);
    const double w_after = detail::require_finite("an event weight", weight_after.value_or(w));
    events_ += 1;
    for (Bin& bin : bins_) {
      bin.moments.add(std::exchange(bin.current, {1}), {w, w, w_after, w, w_after});
    }
  }

  /// Adds the other's closed events. Throws InvalidValue if the bins or the normalisations differ.
  PairedHistogram& operator+=(const PairedHistogram& other) {
    if (edges_ != other.edges_) detail::fail("spectra with different bins cannot be merged");
    if (normalised_ != other.normalised_) {
      detail::fail("spectra with different normalisations cannot be merged");
    }
    events_ += other.events_;
    for (std::size_t i = 0; i < size(); ++i) bins_[i].moments += other.bins_[i].moments;
    return *this;
  }

  /// As `Mean::scale_weights`.
  void scale_weights(double factor) {
    detail::require_finite("a factor on the weights", factor);
    for (Bin& bin : bins_) bin.moments.scale(factor, factor * factor);
  }

  /// As `Mean::weigh_as_slice`.
  void weigh_as_slice(double factor) {
    detail::require_finite("a slice's factor", factor);
    for (Bin& bin : bins_) {
      const double correction = detail::with_bessel(1, events_, bin.moments.product(one, one));
      bin.moments.centre();
      bin.moments.scale(factor, factor * factor * correction);
    }
  }

  const Edges& edges() const { return edges_; }      ///< Bin i is from edge i to edge i + 1.
  std::size_t size() const { return bins_.size(); }  ///< The number of bins, which count from 0.
  Normalised normalised() const { return normalised_; }  ///< What a bin is divided by.
  double events() const { return events_; }  ///< How many were closed, whatever their weights.
  /// True if `fill` was given a NaN for `x`, which lies in no bin.
  bool has_dropped_nan() const { return has_dropped_nan_; }

  /// Σ event weight × content over the bin's width, with Poisson's error, so that events with no
  /// entries need not be added. Over the sample's luminosity, it is a differential cross section.
  Estimate total(Stage stage, std::size_t bin) const {
    const Sums& sums = bins_.at(bin).moments;
    const Number content = content_of(stage);
    return 1 / (edges_[bin + 1] - edges_[bin]) *
           Estimate{sums.sum(content), std::sqrt(std::max(sums.product(content, content), 0.0))};
  }

  /// The normalised content of a bin. It is 0 ± 0 while the norm is 0.
  Estimate value(Stage stage, std::size_t bin) const {
    const Quotient q = quotient(stage, bin);
    return 1 / width(bin) *
           Estimate{q.mean, spread(bins_[bin].moments, q.gradient) / std::abs(q.norm)};
  }

  /// The `value` after the medium, minus that before.
  Estimate difference(std::size_t bin) const {
    const Quotient a = quotient(Stage::after, bin);
    const Quotient b = quotient(Stage::before, bin);
    Sums::Numbers gradient{};
    for (std::size_t i = 0; i < numbers; ++i)
      gradient[i] = a.gradient[i] / a.norm - b.gradient[i] / b.norm;
    return 1 / width(bin) * Estimate{a.mean - b.mean, spread(bins_[bin].moments, gradient)};
  }

  /// After over before. There is none if the bin was empty before, or if a stage's own norm is 0.
  std::optional<Estimate> ratio(std::size_t bin) const {
    const Sums& sums = bins_.at(bin).moments;
    if (sums.sum(before) == 0) return std::nullopt;
    const double of_contents = sums.sum(after) / sums.sum(before);
    Sums::Numbers gradient{};
    gradient[after] = 1;
    gradient[before] = -of_contents;
    double of_norms = 1;
    if (normalised_ != Normalised::per_event) {
      if (sums.sum(norm_before) == 0 || sums.sum(norm_after) == 0) return std::nullopt;
      of_norms = sums.sum(norm_before) / sums.sum(norm_after);
      gradient[norm_before] = sums.sum(after) / sums.sum(norm_before);
      gradient[norm_after] = -sums.sum(after) / sums.sum(norm_after);
    }
    return of_norms * Estimate{of_contents, spread(sums, gradient) / std::abs(sums.sum(before))};
  }

  /// Visits the whole state, to store it or to send it. The order is part of the summary format.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    Sums& first = bins_.front().moments;
    for (double* number : {&events_, &first.sum(one), &first.product(one, one)}) visit(*number);
    for (Bin& bin : bins_) {
      Sums& sums = bin.moments;
      sums.sum(one) = first.sum(one);
      sums.product(one, one) = first.product(one, one);
      const std::size_t last = normalised_ == Normalised::per_event ? after : norm_after;
      for (std::size_t i = before; i <= last; ++i) {
        for (double* number : {&sums.sum(i), &sums.product(i, one), &sums.product(i, i)}) {
          visit(*number);
        }
        for (std::size_t j = before; j < i; ++j) visit(sums.product(i, j));
      }
    }
  }

 private:
  /// The numbers that an event gives for each bin.
  enum Number : std::uint8_t { one, before, after, norm_before, norm_after, numbers };
  using Sums = detail::Moments<numbers>;

  struct Bin {
    Sums::Numbers current{1};
    Sums moments{};
  };

  /// A content over its norm.
  struct Quotient {
    double mean = 0;
    double norm = 1;
    Sums::Numbers gradient{};  ///< by the sums, times the norm
  };

  static Number content_of(Stage stage) { return stage == Stage::before ? before : after; }

  Number norm_of(Stage stage) const {
    if (normalised_ == Normalised::per_event) return one;
    return stage == Stage::before ? norm_before : norm_after;
  }

  void add_to_norms(Stage stage, double weight) {
    for (Bin& bin : bins_) bin.current[norm_of(stage)] += weight;
  }

  Quotient quotient(Stage stage, std::size_t bin) const {
    const Sums& sums = bins_.at(bin).moments;
    const double norm = sums.sum(norm_of(stage));
    if (norm == 0) return {};
    Quotient q{sums.sum(content_of(stage)) / norm, norm};
    q.gradient[content_of(stage)] = 1;
    q.gradient[norm_of(stage)] = -q.mean;
    return q;
  }

  double width(std::size_t bin) const {
    return normalised_ == Normalised::per_entry ? 1 : edges_[bin + 1] - edges_[bin];
  }

  double spread(const Sums& sums, const Sums::Numbers& gradient) const {
    return std::sqrt(detail::with_bessel(sums.squares(gradient), events_, sums.product(one, one)));
  }

  Edges edges_;
  Normalised normalised_;
  std::vector<Bin> bins_;
  double events_ = 0;
  bool has_dropped_nan_ = false;
};

}  // namespace lbt
