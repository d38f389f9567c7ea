#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <lbt/core/four_vector.hpp>
#include <lbt/core/units.hpp>

namespace lbt {

/// One particle in a generator's record of an event, final or not.
struct ShowerEntry {
  FourVector momentum{};                ///< in GeV
  std::optional<std::size_t> parent{};  ///< its place in the record
  bool is_timelike = false;             ///< made by the final-state shower: Pythia's status 51
};

namespace detail {

/// 2E z(1 − z)/k_T² in fm, with k_T against the summed momentum.
inline double branching_time(const FourVector& first, const FourVector& second) {
  constexpr double never = 1e9;  // for daughters that are exactly collinear
  const FourVector sum = first + second;
  const double sum2 = sum.spatial().squaredNorm();
  const double along = sum2 > 0 ? first.spatial().dot(sum.spatial()) / sum2 : 0;
  const double kt2 = (first.spatial() - along * sum.spatial()).squaredNorm();
  if (!(first.e() > 0 && second.e() > 0)) return 0;
  const double numerator = hbar_c * 2 * first.e() * second.e() / sum.e();
  return numerator < never * kt2 ? numerator / kt2 : never;
}

/// The two daughters of each branching.
inline std::vector<std::pair<std::size_t, std::size_t>> branchings_in(
    std::span<const ShowerEntry> record) {
  struct Family {
    std::size_t children = 0;
    std::size_t first = 0;
    std::size_t last = 0;
  };
  std::vector<Family> families(record.size());
  for (std::size_t i = 0; i < record.size(); ++i) {
    const auto& [momentum, parent, is_timelike] = record[i];
    if (!is_finite(momentum)) {
      fail("shower entry ", i, " must have a finite momentum, but has ", momentum);
    }
    if (!parent) continue;
    if (*parent >= record.size()) {
      fail("shower entry ", i, " has the parent ", *parent, ", which is not in the record");
    }
    Family& family = families[*parent];
    if (family.children++ == 0) family.first = i;
    family.last = i;
  }

  std::vector<std::pair<std::size_t, std::size_t>> branchings;
  for (const auto& [children, first, last] : families) {
    if (children == 2 && record[first].is_timelike && record[last].is_timelike) {
      branchings.emplace_back(first, last);
    }
  }
  return branchings;
}

}  // namespace detail

/// How many branchings shower_formation_times finds. With none, as in an antenna shower, which
/// turns two partons into three, all its times are zero.
inline std::size_t count_shower_branchings(std::span<const ShowerEntry> record) {
  return detail::branchings_in(record).size();
}

/// Each entry's formation time in fm, from the branchings in which its line was the softer
/// daughter.
///
/// A branching is a parent with exactly two children, both timelike. It lasts 2E z(1 − z)/k_T².
inline std::vector<double> shower_formation_times(std::span<const ShowerEntry> record) {
  std::vector<double> times(record.size());
  for (const auto& [first, last] : detail::branchings_in(record)) {
    const std::size_t softer =
        record[first].momentum.e() < record[last].momentum.e() ? first : last;
    times[softer] = detail::branching_time(record[first].momentum, record[last].momentum);
  }

  // A parent may stand after its children, so each line is followed up, and then summed down.
  std::vector<bool> is_summed(record.size());
  std::vector<std::size_t> line;
  for (std::size_t i = 0; i < record.size(); ++i) {
    std::optional<std::size_t> at = i;
    for (; at && !is_summed[*at]; at = record[*at].parent) {
      line.push_back(*at);
      if (line.size() > record.size()) detail::fail("shower entry ", *at, " is its own ancestor");
    }
    for (double sum = at ? times[*at] : 0; !line.empty(); line.pop_back()) {
      sum = times[line.back()] += sum;
      is_summed[line.back()] = true;
    }
  }
  return times;
}

}  // namespace lbt
