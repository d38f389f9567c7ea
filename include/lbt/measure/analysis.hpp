#pragma once

#include <algorithm>
#include <concepts>
#include <exception>
#include <functional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <lbt/measure/final_state.hpp>
#include <lbt/measure/histograms.hpp>
#include <lbt/quench/focus.hpp>

namespace lbt {
namespace detail {

template <class Function>
inline constexpr bool takes_references = false;
template <class Result, class State, class... Hs>
inline constexpr bool takes_references<std::function<Result(State, Hs...)>> =
    (std::is_lvalue_reference_v<Hs> && ...);

/// A function that takes a histogram by value would fill a copy.
template <class Fill, class... Hs>
concept Fills = sizeof...(Hs) > 0 && std::invocable<const Fill&, const FinalState&, Hs&...> &&
                (!requires(Fill fill) { std::function{fill}; } ||
                 takes_references<decltype(std::function{std::declval<Fill>()})>);

template <class Fill, class... Hs>
consteval bool explain_fill() {
  static_assert(Fills<Fill, Hs...>,
                "an analysis needs a function that is not mutable, and that takes a `const "
                "FinalState&` and then a reference to each Named histogram");
  return false;
}
template <class Fill, class... Hs>
concept ExpectFill = Fills<Fill, Hs...> || explain_fill<Fill, Hs...>();

}  // namespace detail

/// Named histograms, and a function that fills them from one stage of an event. It holds no sums,
/// so threads may share one.
class Analysis {
 public:
  /// `fill(state, histograms...)` is given a FinalState and the histograms in this order, and
  /// enters what it finds under `state.stage()`. That stage's weight is applied for it. Threads
  /// call it at the same time, so it keeps no state.
  template <std::copy_constructible Fill, std::derived_from<PairedHistogram>... Hs>
  requires detail::ExpectFill<Fill, Hs...> Analysis(std::string name, Fill fill,
                                                    Named<Hs>... histograms)
      : name_{std::move(name)}, fill_{[fill, histograms...](std::span<const FinalState> states) {
          return filled(fill, states, histograms...);
        }} {
    detail::require_plain_name("an analysis", name_);
    empty();  // which checks the histograms' names
  }

  const std::string& name() const { return name_; }  ///< As `--analysis` and the summary have it.

  /// The histograms with no event, to which those of events are added.
  Histograms empty() const { return Histograms{fill_({})}; }

  /// The histograms of one event, from both its stages, with its `focus_weight`. Several
  /// hadronisations of a stage count with their mean. Throws InvalidValue, with the analysis's
  /// name, if that throws or fills what is not a number.
  Histograms operator()(std::span<const FinalState> states) const try {
    if (states.empty()) detail::fail("it was given no stage");
    const QuenchedEvent& event = states.front().event();
    List histograms = fill_(event.focus_weight == 0 ? states.first(0) : states);
    for (auto& [name, histogram, label] : histograms) {
      if (histogram.events() != 0) detail::fail("it must leave `end_event` of '", name, "' alone");
      for (const Stage stage : {Stage::before, Stage::after})
        histogram.scale_entries(stage, event.focus_weight / copies_of(stage, states));
      histogram.end_event(weight_of(Stage::before, states), weight_of(Stage::after, states));
      // Squares below 1e200 can be added over any number of events.
      bool is_sound = !histogram.has_dropped_nan();
      histogram.for_each_number([&](double sum) {
        is_sound = is_sound && detail::is_finite(sum) && std::abs(sum) < 1e200;
      });
      if (!is_sound)
        detail::fail("'", name, "' was filled with a NaN, or beyond the range of numbers");
    }
    return Histograms{std::move(histograms)};
  } catch (const std::exception& error) {
    detail::fail("the analysis '", name_, "' failed: ", error.what());
  } catch (...) {
    detail::fail("the analysis '", name_, "' threw what is no std::exception");
  }

  /// The hadrons that it needs undecayed, with their antiparticles, such as {{421}} for D⁰.
  /// An AnalysisSet sees to that; otherwise give it to the fragmenter yourself.
  std::vector<Flavour> undecayed;
  /// The events that it needs, for a Focus; see `interest_in_jets` and `interest_in_hadrons`.
  Interest interest;

 private:
  using List = std::vector<Named<PairedHistogram>>;

  static double weight_of(Stage stage, std::span<const FinalState> states) {
    for (const FinalState& state : states) {
      if (state.stage() == stage) return state.event().record(stage).weight;
    }
    return states.front().event().before.weight;
  }

  static double copies_of(Stage stage, std::span<const FinalState> states) {
    const auto is_of_stage = [&](const FinalState& state) { return state.stage() == stage; };
    return std::max(1.0,
                    static_cast<double>(std::count_if(states.begin(), states.end(), is_of_stage)));
  }

  template <std::copy_constructible Fill, std::derived_from<PairedHistogram>... Hs>
  static List filled(const Fill& fill, std::span<const FinalState> states, Named<Hs>... copies) {
    for (const FinalState& state : states) fill(state, copies.histogram...);
    List list;
    (list.push_back({std::move(copies.name), std::move(copies.histogram), std::move(copies.label)}),
     ...);
    return list;
  }

  std::string name_;
  std::function<List(std::span<const FinalState>)> fill_;
};

}  // namespace lbt
