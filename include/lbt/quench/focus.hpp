#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include <lbt/core/event_record.hpp>

namespace lbt {

/// What a measurement hopes for in an event. It steers the time spent, and changes no mean.
struct Interest {
  /// A guess, from an event's partons, at its number of entries in each bin. It should be quick,
  /// and right within a factor of a few, up to a constant for each bin. Threads call it at once.
  std::function<std::vector<double>(const EventRecord&)> guess{};
  /// The entries are rare hadrons, so that it pays to hadronise one event several times.
  bool is_rare_hadron = false;
};

/// Spends the time on the events that carry the errors of some measurements; see docs/focus.md.
///
/// An event of weight w with the guess λ adds w²λ to the variance of a bin. With s² the mean, over
/// the bins, of that over its average in the events learnt from, the best effort grows as s.
class Focus {
 public:
  /// No event is kept with less than `least_chance`, which bounds the weight of a survivor. With 1,
  /// all are kept. Throws InvalidValue if there is no interest, or one has no guess.
  explicit Focus(std::vector<Interest> interests, double least_chance = 0.02)
      : interests_{std::move(interests)}, sums_(interests_.size()), least_chance_{least_chance} {
    if (!(least_chance > 0 && least_chance <= 1)) {
      detail::fail("the least chance must be above 0 and at most 1, but is ", least_chance);
    }
    const auto has_guess = [](const Interest& each) { return each.guess != nullptr; };
    if (interests_.empty() || !std::all_of(interests_.begin(), interests_.end(), has_guess)) {
      detail::fail("a Focus needs at least one interest, and a guess for each");
    }
  }

  /// Call it for about a thousand events like those of the run, before any other member. Until
  /// then, and in a bin that none of them could reach, every event with a guess above 0 is kept.
  void learn(const EventRecord& record) {
    for (std::size_t i = 0; i < interests_.size(); ++i) {
      const std::vector<double> entries = guess(i, record);
      sums_[i].resize(entries.size());
      for (std::size_t bin = 0; bin < entries.size(); ++bin)
        sums_[i][bin] += record.weight * record.weight * entries[bin];
    }
    events_ += 1;
  }

  /// The probability with which an event is to go through the medium.
  double chance(const EventRecord& record) const {
    // The divisors balance the cost of a new event against that of quenching this one. Repeated
    // hadronisation makes up for most of what rare hadrons lose.
    double best = least_chance_;
    for (std::size_t i = 0; i < interests_.size() && best < 1; ++i) {
      best = std::max(best,
                      share(i, record, record.weight) / (interests_[i].is_rare_hadron ? 3 : 1.3));
    }
    return std::min(best, 1.0);
  }

  /// How often to hadronise these partons, from 1 to 64, if they count with this weight.
  std::size_t hadronisations(const EventRecord& record, double weight) const {
    double best = 1;
    for (std::size_t i = 0; i < interests_.size(); ++i) {
      if (interests_[i].is_rare_hadron) best = std::max(best, 5 * share(i, record, weight));
    }
    return static_cast<std::size_t>(std::round(std::min(best, 64.0)));
  }

 private:
  std::vector<double> guess(std::size_t i, const EventRecord& record) const {
    std::vector<double> entries = interests_[i].guess(record);
    if (entries.empty() || (events_ > 0 && entries.size() != sums_[i].size())) {
      detail::fail("an interest must guess at the same bins in each event, but gave ",
                   entries.size());
    }
    for (const double each : entries) detail::require_non_negative("an interest's guess", each);
    return entries;
  }

  /// s, which is about 1 for a typical event.
  double share(std::size_t i, const EventRecord& record, double weight) const {
    constexpr double most = 1e6;
    const std::vector<double> entries = guess(i, record);
    double sum = 0;
    for (std::size_t bin = 0; bin < entries.size(); ++bin) {
      const double own = events_ * weight * weight * entries[bin];
      if (entries[bin] > 0)
        sum += events_ > 0 && own < most * sums_[i][bin] ? own / sums_[i][bin] : most;
    }
    return std::sqrt(sum / static_cast<double>(entries.size()));
  }

  std::vector<Interest> interests_;
  std::vector<std::vector<double>> sums_;  // Σw²λ, by interest and bin
  double events_ = 0;
  double least_chance_;
};

}  // namespace lbt
