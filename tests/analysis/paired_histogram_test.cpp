#include <array>
#include <limits>

#include <lbt/analysis/paired_histogram.hpp>
#include <lbt/jets/suppression.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

#include "support/checks.hpp"
#include "support/pulls.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

template <class Sums>
std::vector<double> numbers_of(Sums sums) {
  std::vector<double> numbers;
  sums.for_each_number([&](double number) { numbers.push_back(number); });
  return numbers;
}

/// What is read back from a file.
template <class Sums>
Sums restored(const Sums& sums, Sums empty) {
  const std::vector<double> numbers = numbers_of(sums);
  std::size_t next = 0;
  empty.for_each_number([&](double& number) { number = numbers.at(next++); });
  return empty;
}

}  // namespace

TEST_CASE("a paired histogram by hand, in each normalisation") {
  const auto filled = [](Normalised normalised) {
    PairedHistogram first{{0, 2, 3}, normalised};
    PairedHistogram second = first;
    first.fill(Stage::before, 1, 1, 4);
    first.fill(Stage::before, 2, 1, 6);
    first.fill(Stage::before, 3, 1, 100);
    first.fill(Stage::after, 0, 3, 5);
    first.fill(Stage::after, 1, -1, 3);
    first.fill(Stage::after, 2.5, 1, 2);
    if (normalised == Normalised::per_trigger) {
      first.add_trigger(Stage::before, 4);
      first.add_trigger(Stage::after);
      second.add_trigger(Stage::after);
    }
    first.end_event(2);
    second.fill(Stage::before, 1, 1, 1);
    second.end_event(1);
    first += second;
    return restored(first, PairedHistogram{{0, 2, 3}, normalised});
  };
  // The first bin holds 9 before and 24 after, and the second 12 and 4.
  for (const auto& [normalised, before, after] :
       {std::tuple{Normalised::per_event, 9.0 / 3 / 2, 24.0 / 3 / 2},
        std::tuple{Normalised::per_trigger, 9.0 / 8 / 2, 24.0 / 3 / 2},
        std::tuple{Normalised::to_unit_area, 9.0 / 21 / 2, 24.0 / 28 / 2},
        std::tuple{Normalised::per_entry, 9.0 / 3, 24.0 / 4}}) {
    const PairedHistogram histogram = filled(normalised);
    CHECK(histogram.value(Stage::before, 0).mean == near(before, 1e-14));
    CHECK(histogram.value(Stage::after, 0).mean == near(after, 1e-14));
    CHECK(histogram.ratio(0).value().mean == near(after / before, 1e-14));
    CHECK(histogram.total(Stage::before, 0).mean == near(9.0 / 2, 1e-14));
    CHECK(histogram.total(Stage::before, 0).error == near(std::sqrt(64.0 + 1) / 2, 1e-14));
    CHECK(histogram.difference(0).mean == near(after - before, 1e-14));
  }
  // The two events' differences are 8 and −1, about a mean of 5.
  CHECK(filled(Normalised::per_event).difference(0).error ==
        near(std::sqrt(2 * (36.0 + 36)) / 3 / 2, 1e-14));
}

TEST_CASE("a paired histogram refuses what it cannot hold, and gives no NaN when empty") {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  PairedHistogram histogram{{0, 1}, Normalised::to_unit_area};
  CHECK_ERROR("weight", histogram.fill(Stage::after, 0.5, nan));
  CHECK_ERROR("value", histogram.fill(Stage::after, 0.5, 1, nan));
  CHECK_ERROR("event weight", histogram.end_event(nan));
  CHECK_ERROR("factor", histogram.weigh_as_slice(nan));
  CHECK_ERROR("per trigger", histogram.add_trigger(Stage::after));
  CHECK_ERROR("different normalisations", histogram += PairedHistogram{{0, 1}});
  histogram.fill(Stage::before, 0.5);
  histogram.fill(Stage::after, nan);
  histogram.end_event();
  histogram.end_event();
  CHECK(histogram.value(Stage::after, 0).mean == 0);
  CHECK(histogram.value(Stage::after, 0).error == 0);
  CHECK(!histogram.ratio(0));
}

TEST_CASE("R_AA of signed particles, and its numbers in the order of the summary format") {
  using Particle = Suppression::Particle;
  Suppression spectra{{1, 2}};
  spectra.add_particles(std::array{Particle{1.5, 5}, Particle{2, 1}},
                        std::array{Particle{1, 4}, Particle{1.9, -1}}, 2);
  CHECK(spectra.raa(0).value().mean == near(0.6, 1e-14));
  CHECK(numbers_of(spectra) == std::vector<double>{1, 2, 4, 10, 20, 100, 6, 12, 36, 60});
}

TEST_CASE("slices add to the whole, with the error of a stratified sample") {
  // dσ/dpT = 2/pT³ from 1 up, in three slices of few and unequal events, drawn as pT⁻² with
  // weights. Half the jets lose a fifth of their pT. Taken as one sample, the errors come out far
  // too large.
  constexpr std::array<double, 4> limits{1, 1.5, 3, 1e9};
  constexpr std::array events{400, 900, 200};
  const double vacuum = (std::pow(1.25, -2) - std::pow(4, -2)) / 2.75;
  Pulls mean_pulls;
  Pulls vacuum_pulls;
  Pulls raa_pulls;
  for (int repeat = 0; repeat < 1000; ++repeat) {
    auto rng = event_stream(2, repeat);
    Mean mean;
    Suppression spectra{{1.25, 4}};
    for (std::size_t slice = 0; slice < events.size(); ++slice) {
      const double low = 1 / limits[slice + 1];
      const double high = 1 / limits[slice];
      Mean slice_mean;
      Suppression slice_spectra{spectra.edges()};
      for (int n = 0; n < events[slice]; ++n) {
        const double pt = 1 / std::lerp(low, high, uniform(rng));
        slice_mean.add(1 / pt, 7 / pt);
        slice_spectra.add_pt(std::array{pt}, std::array{uniform(rng) < 0.5 ? 0.8 * pt : pt},
                             7 / pt);
      }
      const double factor = (high * high - low * low) / slice_mean.sum_of_weights();
      slice_mean.weigh_as_slice(factor);
      slice_spectra.weigh_as_slice(factor);
      mean += restored(slice_mean, {});
      spectra += restored(slice_spectra, Suppression{spectra.edges()});
    }
    REQUIRE(mean.sum_of_weights() == near(1, 1e-12));
    mean_pulls.add(mean.estimate(), 2.0 / 3);
    vacuum_pulls.add(spectra.vacuum(0), vacuum);
    raa_pulls.add(spectra.raa(0).value(), 0.5 + 0.5 * 0.64);

    const double error = spectra.vacuum(0).error;
    spectra.weigh_as_slice(3);
    REQUIRE(spectra.vacuum(0).error == near(error, 1e-12));
  }
  for (const Pulls& pulls : {mean_pulls, vacuum_pulls, raa_pulls}) pulls.check();
}

TEST_CASE("an event may have another weight after the medium, in values and in errors") {
  for (const Normalised normalised : {Normalised::per_event, Normalised::per_entry}) {
    std::array<Pulls, 3> pulls;
    for (int repeat = 0; repeat < 400; ++repeat) {
      auto rng = event_stream(8, repeat);
      PairedHistogram histogram{{0, 1}, normalised};
      for (int n = 0; n < 1000; ++n) {
        const double x = uniform(rng);
        const double weight = 0.5 + uniform(rng);
        for (const Stage stage : {Stage::before, Stage::after}) histogram.fill(stage, 0.5, 1, x);
        histogram.end_event(weight, 3 * x * weight);
      }
      const double after = normalised == Normalised::per_event ? 1 : 2.0 / 3;  // ⟨3x²⟩, over ⟨3x⟩
      pulls[0].add(histogram.value(Stage::before, 0), 0.5);
      pulls[1].add(histogram.value(Stage::after, 0), after);
      pulls[2].add(histogram.ratio(0).value(), 2 * after);
    }
    for (const Pulls& each : pulls) each.check();
  }
  Suppression spectra{{0, 10}};
  const std::array pt{5.0};
  spectra.add_pt(pt, pt, 0, 3);
  spectra.add_pt(pt, pt, 2);
  CHECK_ERROR("event weight", spectra.add_pt(pt, pt, 1, std::numeric_limits<double>::infinity()));
  CHECK(spectra.raa(0).value().mean == 2.5);
}
