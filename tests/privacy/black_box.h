// Estimates epsilon from outputs alone. A mechanism is run many times on two neighbouring inputs.
// Half of the runs choose the event that tells them apart best, and the other half bound the ratio
// of its probabilities from below. A private mechanism exceeds its epsilon here less than once in
// 10,000 tries. The same mechanism with half the noise, which is twice the epsilon, must be caught.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <vector>

#include <gtest/gtest.h>

#include <regula/core/rational.h>
#include <regula/tests/support/run.h>

namespace regula::test {

// One run on the first or the second input, reduced to a number that is larger on the second.
using Trial = std::function<double(const Rational& epsilon, bool second, uint64_t seed)>;

// An end of Wilson's interval at four standard errors, for the chance of reaching `threshold`.
inline double ChanceBound(const std::vector<double>& sorted, double threshold, int side) {
  const double hits = sorted.end() - std::ranges::lower_bound(sorted, threshold);
  const double runs = sorted.size();
  return (hits + 8 + side * 4 * std::sqrt(hits * (runs - hits) / runs + 4)) / (runs + 16);
}

inline double EpsilonShown(const Trial& trial, const Rational& epsilon, int runs) {
  std::array<std::vector<double>, 4> scores;  // First and second to choose, and then to measure.
  for (int i = 0; i < 4 * runs; ++i) scores[i % 4].push_back(trial(epsilon, i % 2 == 1, i));
  for (std::vector<double>& list : scores) std::ranges::sort(list);
  const auto ratio = [&](int half, double threshold) {
    return ChanceBound(scores[2 * half + 1], threshold, -1) /
           ChanceBound(scores[2 * half], threshold, 1);
  };
  return std::log(ratio(1, std::ranges::max(scores[1], {}, std::bind_front(ratio, 0))));
}

inline void ExpectPrivateButNotIfHalved(const Trial& trial, const Rational& epsilon,
                                        int runs = 1500) {
  const ScopedThreads one(1);
  EXPECT_LE(EpsilonShown(trial, epsilon, runs), epsilon.ToDouble());
  EXPECT_GT(EpsilonShown(trial, 2 * epsilon, runs), epsilon.ToDouble());
}

}  // namespace regula::test
