// Consistency indicators: distinguishers on whole samples, which check each slot against a set.

#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <regula/core/rational.h>
#include <regula/core/regularity/boost.h>
#include <regula/functions/testing/internal/tester_table.h>

namespace regula::fn::internal {

using PointSet = std::vector<bool>;

// 1 on the samples in which every slot i has y = [x in sets[i]]; without labels, x in sets[i].
struct ConsistencyIndicator {
  SampleSpace space;
  std::vector<PointSet> sets;

  int operator()(size_t cell) const;
};

using IndicatorCandidate = regularity::Candidate<ConsistencyIndicator, Rational>;

// The indicator, over all choices of one threshold of f for each slot, with the largest absolute
// inner product with `residual`.
IndicatorCandidate BestThresholds(const TesterTable& residual, std::span<const Rational> f);

// Thresholds of f[i] in slot i, fixed one slot at a time by conditional expectation. Random
// thresholds give the weights of the f[i] on average, so the inner product is at least as large in
// size as the contraction of `residual` with those weights.
IndicatorCandidate RoundToThresholds(const TesterTable& residual,
                                     std::span<const std::vector<Rational>> f);

}  // namespace regula::fn::internal
