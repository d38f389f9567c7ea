#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>

#include <lbt/core/detail/lanes.hpp>
#include <lbt/radiation/interaction.hpp>
#include <lbt/transport/freezing.hpp>
#include <lbt/transport/propagator.hpp>

namespace lbt::detail {

/// The partons of an event that are under way. They are independent, so each step is taken for all
/// of them, and the processor overlaps their table look-ups. There is no queue: a cursor moves
/// through the event, to which the products are appended.
template <EitherKernel K>
class Batch {
 public:
  using Outcome = std::conditional_t<InelasticKernel<K>, Interaction, Scattering>;

  explicit Batch(Event& event) : event_{event} {}

  /// Takes up further partons, those for which `admit(parton)` is true. False when all are done.
  template <std::predicate<Parton&> Admit>
  bool refill(Admit admit) {
    for (; next_ < event_.size() && size_ < block_size; ++next_) {
      if (admit(event_[next_])) indices_[size_++] = next_;
    }
    return size_ > 0;
  }

  /// Takes each parton to its next stop, and drops those that have reached the end time.
  template <Medium M, Propagator<Freezing<K>, M> P, RandomEngine Engine>
  void fly(const P& propagator, double until, const Freezing<K>& rates, const M& medium,
           Engine& rng) {
    std::array<Parton*, block_size> pointers;
    for (std::size_t i = 0; i < size_; ++i) pointers[i] = &event_[indices_[i]];
    const std::span<Parton* const> partons{pointers.data(), size_};
    const std::span<Stop> stops = stops_.first(size_);
    if constexpr (Promising<P, Promise::batches>) {
      propagator.advance(partons, until, rates, medium, stops, rng);
    } else {
      for (std::size_t i = 0; i < size_; ++i) {
        const double end = end_time(*partons[i], until, medium);
        stops[i] = propagator.advance(*partons[i], end, rates, medium, rng);
      }
    }
    const std::span<FluidCell> cells = cells_.first(size_);
    const std::size_t before = std::exchange(size_, 0);
    for (std::size_t i = 0; i < before; ++i) {  // with no branch to mispredict
      indices_[size_] = indices_[i];
      cells[size_] = stops_[i].cell;
      counts_[size_] = stops_[i].scatterings;
      size_ += stops_[i] ? 1 : 0;
    }
  }

  /// Draws the collisions that are due, and calls `apply(index, incident, cell, outcome)` for each.
  /// That updates the event, and returns false if the parton at `index` is gone.
  template <RandomEngine Engine,
            std::predicate<std::size_t, const Parton&, const FluidCell&, const Outcome&> Apply>
  void collide(const K& kernel, const Freezing<K>& rates, Engine& rng, Apply apply) {
    for (std::size_t i = 0; Parton & parton : partons_.first(size_)) parton = event_[indices_[i++]];
    draw(kernel, 0, size_, rng);
    const std::size_t before = std::exchange(size_, 0);
    for (std::size_t i = 0; i < before; ++i) {
      const std::size_t index = indices_[i];
      std::optional<Outcome>& outcome = outcomes_[i];
      bool lives = true;
      // A stepped propagator may ask for several at one stop.
      for (int left = counts_[i];;) {
        vetoes_ = outcome ? 0 : vetoes_ + 1;
        if (vetoes_ == max_steps) reject_vetoes(partons_[i]);
        if (outcome) lives = apply(index, partons_[i], cells_[i], *outcome);
        if (--left == 0 || !lives || (outcome && voids_count(kernel, i, *outcome))) break;
        partons_[i] = event_[index];
        if (rates.is_frozen(partons_[i], cells_[i])) break;
        draw(kernel, i, 1, rng);
      }
      indices_[size_] = index;
      size_ += lives ? 1 : 0;
    }
  }

 private:
  /// A stop's collisions were counted with the clock that an emission resets. An added process
  /// voids the rest only if its new clock changes the rate, or the parton cannot collide any more.
  bool voids_count([[maybe_unused]] const K& kernel, [[maybe_unused]] std::size_t i,
                   [[maybe_unused]] const Outcome& outcome) {
    if constexpr (InelasticKernel<K>) {
      if (outcome.process == 0 && outcome.channel != Channel::none)
        return outcome.radiated.has_value();
      Parton reset = partons_[i];
      reset.formation_time = outcome.leading.formation_time;
      return reset.formation_time > reset.position.t() ||
             kernel.rate(reset, cells_[i]) != kernel.rate(partons_[i], cells_[i]) ||
             kernel.rate(outcome.leading, cells_[i]) == 0;
    }
    return false;
  }

  [[noreturn]] static void reject_vetoes(const Parton& parton) {
    fail<LimitExceeded>(max_steps, " collisions in a row came to nothing, the last at t = ",
                        parton.position.t(), " fm: is a formation time of ", parton.formation_time,
                        " fm meant? The radiation clock runs from it");
  }

  template <RandomEngine Engine>
  void draw(const K& kernel, std::size_t first, std::size_t count, Engine& rng) {
    draw_all(kernel, partons_.first(first + count).subspan(first),
             cells_.first(first + count).subspan(first),
             outcomes_.first(first + count).subspan(first), rng);
  }

  Event& event_;
  std::size_t next_ = 0;
  std::size_t size_ = 0;
  int vetoes_ = 0;  // in a row
  std::array<std::size_t, block_size> indices_;
  Block<Stop> stops_;
  std::array<int, block_size> counts_;
  Block<Parton> partons_;
  Block<FluidCell> cells_;
  Block<std::optional<Outcome>> outcomes_;
};

}  // namespace lbt::detail
