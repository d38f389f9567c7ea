#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <lbt/analysis/edges.hpp>
#include <lbt/analysis/mean.hpp>
#include <lbt/jets/jet.hpp>

// R_AA. This header does not need FastJet.

namespace lbt {

/// The pT spectra of the same events before and after the medium, and their ratio R_AA.
class Suppression {
 public:
  /// A bin holds its lower edge, and not its upper one.
  explicit Suppression(Edges pt) : edges_{std::move(pt)} {
    detail::require_rising(edges_);
    bins_.resize(edges_.size() - 1);
  }

  /// Adds one event. Call it also for an event without jets.
  void add(const std::vector<Jet>& before, const std::vector<Jet>& after, double event_weight = 1) {
    add_counts(event_weight, [&](std::size_t bin) {
      return std::pair{count(before, bin), count(after, bin)};
    });
  }

  /// The same from bare pT values, such as those of heavy quarks.
  void add_pt(std::span<const double> before, std::span<const double> after,
              double event_weight = 1) {
    add_counts(event_weight, [&](std::size_t bin) {
      return std::pair{count(before, bin), count(after, bin)};
    });
  }

  Suppression& operator+=(const Suppression& other) {
    if (edges_ != other.edges_) detail::fail("spectra with different bins cannot be merged");
    events_ += other.events_;
    weight_ += other.weight_;
    weight2_ += other.weight2_;
    for (std::size_t i = 0; i < bins_.size(); ++i) {
      bins_[i].before += other.bins_[i].before;
      bins_[i].after += other.bins_[i].after;
      bins_[i].w2_product += other.bins_[i].w2_product;
    }
    return *this;
  }

  const Edges& edges() const { return edges_; }
  std::size_t size() const { return bins_.size(); }

  /// dN/dpT per event before the medium, in 1/GeV, as a weighted mean over events.
  Estimate vacuum(std::size_t bin) const { return density(bins_.at(bin).before, bin); }
  /// The same after the medium.
  Estimate medium(std::size_t bin) const { return density(bins_.at(bin).after, bin); }

  /// R = Σwa/Σwb, for a jets after and b before. Both come from the same events, so the error is
  /// √(Σw²(a − Rb)²)/Σwb. A bin that was empty before the medium has none.
  std::optional<Estimate> raa(std::size_t bin) const {
    const auto& [before, after, w2_product] = bins_.at(bin);
    if (before.wn == 0) return std::nullopt;
    const double ratio = after.wn / before.wn;
    return Estimate{
        ratio, error(after.w2n2 - 2 * ratio * w2_product + ratio * ratio * before.w2n2, before.wn)};
  }

  /// Visits the whole state, to store it or to send it. The order is part of the summary format.
  template <std::invocable<double&> Visitor>
  void for_each_number(Visitor&& visit) {
    for (double* number : {&events_, &weight_, &weight2_}) visit(*number);
    for (Bin& bin : bins_) {
      for (Sums* sums : {&bin.before, &bin.after}) {
        for (double* number : {&sums->wn, &sums->w2n, &sums->w2n2}) visit(*number);
      }
      visit(bin.w2_product);
    }
  }

 private:
  /// With n the jets of one event in the bin and w that event's weight: Σwn, Σw²n and Σw²n².
  struct Sums {
    double wn = 0;
    double w2n = 0;
    double w2n2 = 0;

    Sums& operator+=(const Sums& other) {
      wn += other.wn;
      w2n += other.w2n;
      w2n2 += other.w2n2;
      return *this;
    }
  };

  struct Bin {
    Sums before;
    Sums after;
    double w2_product = 0;
  };

  bool holds(std::size_t bin, double pt) const { return pt >= edges_[bin] && pt < edges_[bin + 1]; }

  double count(const std::vector<Jet>& jets, std::size_t bin) const {
    double sum = 0;
    for (const Jet& jet : jets) sum += holds(bin, jet.pt()) ? jet.sign : 0;
    return sum;
  }

  double count(std::span<const double> values, std::size_t bin) const {
    return static_cast<double>(
        std::count_if(values.begin(), values.end(), [&](double pt) { return holds(bin, pt); }));
  }

  template <std::invocable<std::size_t> Counts>
  void add_counts(double w, Counts counts) {
    weight_ += detail::require_finite("an event weight", w);
    weight2_ += w * w;
    events_ += 1;
    for (std::size_t i = 0; i < bins_.size(); ++i) {
      const auto [b, a] = counts(i);
      bins_[i].before += {w * b, w * w * b, w * w * b * b};
      bins_[i].after += {w * a, w * w * a, w * w * a * a};
      bins_[i].w2_product += w * w * a * b;
    }
  }

  /// With Bessel's correction. One event gives 0.
  double error(double squares, double denominator) const {
    if (events_ < 2) return 0;
    return std::sqrt(std::max(squares, 0.0) * events_ / (events_ - 1)) / std::abs(denominator);
  }

  Estimate density(const Sums& sums, std::size_t bin) const {
    if (weight_ == 0) return {};
    const double mean = sums.wn / weight_;
    const double squares = sums.w2n2 - 2 * mean * sums.w2n + mean * mean * weight2_;
    return 1 / (edges_[bin + 1] - edges_[bin]) * Estimate{mean, error(squares, weight_)};
  }

  Edges edges_;
  std::vector<Bin> bins_;
  double events_ = 0;
  double weight_ = 0;
  double weight2_ = 0;
};

}  // namespace lbt
