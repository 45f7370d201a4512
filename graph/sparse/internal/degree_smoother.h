#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {

// The degree that a vertex could expect, given the one that it has: the posterior mean, under the
// mixture of Poisson laws that best fits the sample's degrees (Kiefer and Wolfowitz, 1956).
//
// Degrees that differ by chance come out alike, and a heavy tail comes out as it is. Sorting a
// random graph's vertices by their own degrees would show structure that is only luck.
class DegreeSmoother {
 public:
  explicit DegreeSmoother(std::span<const SampledRow> rows);

  double operator()(uint64_t degree) const;

 private:
  std::vector<double> smoothed_;  // By bin.
};

}  // namespace regula::internal
