#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include <lbt/core/errors.hpp>

namespace lbt {

/// The rising edges of some bins.
using Edges = std::vector<double>;

/// The `bins` + 1 edges of bins of equal width: `linear_edges(4, 0, 2)` is {0, 0.5, 1, 1.5, 2}.
/// Throws InvalidValue unless `bins` is positive.
inline Edges linear_edges(int bins, double from, double to) {
  detail::require_positive("the number of bins", bins);
  Edges edges;
  for (int i = 0; i <= bins; ++i) {
    edges.push_back(std::lerp(from, to, static_cast<double>(i) / bins));
  }
  return edges;
}

/// As `linear_edges`, but even in the logarithm. Throws InvalidValue unless all three are positive.
inline Edges logarithmic_edges(int bins, double from, double to) {
  Edges edges = linear_edges(bins, std::log(detail::require_positive("a bin edge", from)),
                             std::log(detail::require_positive("a bin edge", to)));
  for (double& edge : edges) edge = std::exp(edge);
  edges.front() = from;  // to the last bit, so that an entry at `from` counts
  edges.back() = to;
  return edges;
}

namespace detail {

inline void require_rising(const Edges& edges) {
  for (const double edge : edges) require_finite("a bin edge", edge);
  if (edges.size() < 2) fail("bins need two edges or more, but have ", edges.size());
  const auto fall = std::adjacent_find(edges.begin(), edges.end(), std::greater_equal<>{});
  if (fall != edges.end()) fail("bin edges must rise, but ", fall[1], " follows ", fall[0]);
}

}  // namespace detail
}  // namespace lbt
