// Consistency counters: testers that only add up the weights of the listed functions that agree
// with the whole sample, and accept if the sum is positive. A tie rejects.
//
// Boosting picks the same function many times, and the counts matter: with each function counted
// once, a valid counter can become an invalid one.

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/core/regularity/boost.h>
#include <regula/functions/testing/sample_tester.h>

namespace regula::fn {

struct ConsistencyCounter {
  struct Vote {
    std::function<bool(PointId)> function;
    int64_t weight = 0;  // Never zero.
  };

  int samples = 0;
  std::vector<Vote> votes;
  int64_t steps = 0;  // Of the boosting run.
};

SampleTester AsTester(ConsistencyCounter counter);

struct CounterOptions {
  std::optional<Rational> gamma = std::nullopt;         // 1 / (13 * 2^samples) if unset.
  regularity::Step step = regularity::Step::kMultiple;  // Or kFixed.
};

// The counter errs on a function with probability at most 2 (e + 2^samples gamma), where e is the
// tester's error on it. So it is valid if e <= 1/12, which Majority can arrange. It often is at
// larger e too: WorstError tells. Takes at most 16 points, and tabulates the tester.
absl::StatusOr<ConsistencyCounter> BuildCounter(const SampleTester& tester, int points,
                                                const CounterOptions& options = {});

// The same guarantee for the functions of the promise, with positive weights only on good functions
// and negative weights only on far ones.
absl::StatusOr<ConsistencyCounter> BuildCounter(const SampleTester& tester, const Promise& promise,
                                                const CounterOptions& options = {});

struct SampledCounter {
  ConsistencyCounter counter;
  // Above the counter's error on every listed function, except with probability options.failure.
  // Nothing is claimed for other functions.
  double error = 1;
};

// A counter over given functions on a domain of any size, boosted on options.trials samples and
// checked on as many fresh ones. Needs trials * (the number of functions) <= 2^24.
absl::StatusOr<SampledCounter> BuildCounterFromSamples(
    const SampleTester& tester, uint64_t points, std::span<const std::function<bool(PointId)>> good,
    std::span<const std::function<bool(PointId)>> far, const EstimateOptions& options = {});

}  // namespace regula::fn
