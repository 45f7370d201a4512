#pragma once

#include <cmath>
#include <numeric>
#include <vector>

#include <gtest/gtest.h>

namespace regula::test {

// Pearson's test of counts against a law, given as weights. It raises a false alarm about once in
// a million seeds. Outcomes expected fewer than five times are pooled; impossible ones must not
// occur.
inline testing::AssertionResult FitsLaw(const std::vector<double>& counts,
                                        const std::vector<double>& weights) {
  const double scale = std::accumulate(counts.begin(), counts.end(), 0.0) /
                       std::accumulate(weights.begin(), weights.end(), 0.0);
  double statistic = 0;
  double freedom = -1;
  double rare_excess = 0;
  double rare_expected = 0;
  for (size_t i = 0; i < counts.size(); ++i) {
    const double expected = weights[i] * scale;
    if (expected == 0 && counts[i] > 0) return testing::AssertionFailure() << i << " is impossible";
    if (expected < 5) {
      rare_excess += counts[i] - expected;
      rare_expected += expected;
    } else {
      statistic += (counts[i] - expected) * (counts[i] - expected) / expected;
      ++freedom;
    }
  }
  statistic += rare_excess * rare_excess / std::max(rare_expected, 5.0);
  freedom += 1;
  // Wilson and Hilferty's approximation of the chi-squared quantile, at 4.75 deviations.
  const double variance = 2 / (9 * freedom);
  const double limit = freedom * std::pow(1 - variance + 4.75 * std::sqrt(variance), 3);
  if (statistic <= limit) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "chi-squared is " << statistic << ", past " << limit;
}

}  // namespace regula::test
