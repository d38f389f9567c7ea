#pragma once

#include <algorithm>
#include <boost/histogram/axis/variable.hpp>
#include <boost/histogram/histogram.hpp>
#include <boost/histogram/storage_adaptor.hpp>
#include <boost/histogram/weight.hpp>
#include <cmath>
#include <concepts>
#include <tuple>
#include <vector>

#include <lbt/analysis/edges.hpp>
#include <lbt/analysis/mean.hpp>

namespace lbt {

namespace detail {

/// With x the content of a bin in one event and w that event's weight: Σwx, Σw²x and Σw²x².
struct EventBin {
  double current = 0;
  double wx = 0;
  double w2x = 0;
  double w2x2 = 0;

  void operator()(const boost::histogram::weight_type<double>& weight) { current += weight.value; }
  void operator()() { current += 1; }
  EventBin& operator+=(const EventBin& other) {
    wx += other.wx;
    w2x += other.w2x;
    w2x2 += other.w2x2;
    return *this;
  }
  friend bool operator==(const EventBin&, const EventBin&) = default;
};

using EdgeAxis = boost::histogram::axis::variable<double, boost::histogram::axis::null_type,
                                                  boost::histogram::axis::option::none_t>;

inline EdgeAxis make_axis(const Edges& edges) {
  require_rising(edges);
  return EdgeAxis(edges.begin(), edges.end());  // braces would make a list of two edges
}

}  // namespace detail

/// The mean per event of signed entries, in one or two dimensions. Entries outside are dropped.
///
/// The positive and negative entries of an event are correlated, so they are summed first, and the
/// errors come from the variation between events.
template <std::size_t Rank>
requires(Rank == 1 || Rank == 2) class EventHistogram {
 public:
  /// The edges of each axis. Throws InvalidValue unless they rise.
  template <std::same_as<Edges>... Each>
  requires(sizeof...(Each) == Rank) explicit EventHistogram(const Each&... edges)
      : edges_{edges...}, bins_{Axes{detail::make_axis(edges)...}, Storage{}} {}

  /// Adds an entry to the current event: `fill(weight, x)` or `fill(weight, x, y)`. The weight
  /// comes first, unlike in a PairedHistogram. Throws InvalidValue unless it is finite.
  template <std::convertible_to<double>... Coordinates>
  requires(sizeof...(Coordinates) == Rank) void fill(double weight, Coordinates... at) {
    detail::require_finite("an entry's weight", weight);
    bins_(static_cast<double>(at)..., boost::histogram::weight_type<double>{weight});
  }

  /// Closes the current event, also one with no entries.
  void end_event(double event_weight = 1) {
    events_ += 1;
    weight_ += detail::require_finite("an event weight", event_weight);
    weight2_ += event_weight * event_weight;
    for (detail::EventBin& bin : bins_) {
      const double wx = event_weight * bin.current;
      bin = {0, bin.wx + wx, bin.w2x + event_weight * wx, bin.w2x2 + wx * wx};
    }
  }

  /// Adds the other's closed events. Throws InvalidValue if the bins differ.
  EventHistogram& operator+=(const EventHistogram& other) {
    if (edges_ != other.edges_) detail::fail("histograms with different bins cannot be merged");
    bins_ += other.bins_;
    events_ += other.events_;
    weight_ += other.weight_;
    weight2_ += other.weight2_;
    return *this;
  }

  /// The edges of axis 0 or 1.
  const Edges& edges(std::size_t axis = 0) const { return edges_.at(axis); }
  /// The number of its bins.
  std::size_t size(std::size_t axis = 0) const { return edges(axis).size() - 1; }

  /// The mean content of a bin per event. It takes the bin's number on each axis, from 0.
  template <std::integral... Indices>
  requires(sizeof...(Indices) == Rank) Estimate content(Indices... bin)
  const {
    const detail::EventBin& sums = bins_.at(static_cast<int>(bin)...);
    if (weight_ == 0) return {};
    const double mean = sums.wx / weight_;
    if (events_ < 2) return {mean, 0};
    const double squares = std::max(sums.w2x2 - 2 * mean * sums.w2x + mean * mean * weight2_, 0.0);
    return {mean, std::sqrt(squares * events_ / (events_ - 1)) / std::abs(weight_)};
  }

  /// The same, divided by the bin's width.
  Estimate density(std::size_t bin) const requires(Rank == 1) {
    return 1 / (edges().at(bin + 1) - edges().at(bin)) * content(bin);
  }

  /// Visits the whole state, to store it or to send it.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    for (double* number : {&events_, &weight_, &weight2_}) visit(*number);
    for (detail::EventBin& bin : bins_) {
      for (double* number : {&bin.wx, &bin.w2x, &bin.w2x2}) visit(*number);
    }
  }

 private:
  using Axes = std::conditional_t<Rank == 1, std::tuple<detail::EdgeAxis>,
                                  std::tuple<detail::EdgeAxis, detail::EdgeAxis>>;
  using Storage = boost::histogram::dense_storage<detail::EventBin>;

  std::array<Edges, Rank> edges_;
  boost::histogram::histogram<Axes, Storage> bins_;
  double events_ = 0;
  double weight_ = 0;
  double weight2_ = 0;
};

}  // namespace lbt
