// Testers as values: a rule that sees m labelled points and accepts or rejects.
//
//   // Accepts when two samples have the same label.
//   const SampleTester agree{2, [](auto s) { return Rational(s[0].y == s[1].y); }};
//   ExactAcceptance(agree, ValuesOf(0b0111, 4));  // 5/8

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>

namespace regula::fn {

// A domain is the points 0, ..., points - 1.
using PointId = uint64_t;

struct Example {
  PointId x = 0;
  bool y = false;
};

struct SampleTester {
  int samples = 0;  // At most 2^20.
  // The probability of accepting these examples, over the tester's own coins: 0 or 1 if it has
  // none.
  std::function<Rational(std::span<const Example>)> accept;
};

// A Boolean function on at most 16 points: bit x is its value at x.
using Labeling = uint32_t;

// The values of f at the first `points` points.
std::vector<Rational> ValuesOf(Labeling f, int points);

// The probability of accepting when each x is drawn from `mass` (uniform if empty) and labelled 1
// with probability f[x]. Refuses if more than 10^7 samples have positive probability.
absl::StatusOr<Rational> ExactAcceptance(const SampleTester& tester, std::span<const Rational> f,
                                         std::span<const Rational> mass = {});

struct EstimateOptions {
  int64_t trials = 10'000;
  double failure = 0.05;  // The probability that the interval misses.
  std::optional<uint64_t> seed = std::nullopt;
};

struct Acceptance {
  double estimate = 0;
  double lower = 0;
  double upper = 1;
};

// The same probability for uniform x, with a Hoeffding interval, in time that does not depend on
// the size of the domain.
absl::StatusOr<Acceptance> EstimateAcceptance(const SampleTester& tester, uint64_t points,
                                              const std::function<double(PointId)>& f,
                                              const EstimateOptions& options = {});

// Runs an odd number of copies, at most 1,001, on separate samples and takes their majority.
absl::StatusOr<SampleTester> Majority(const SampleTester& tester, int copies);

// The fewest copies whose majority takes an error below 1/2 down to `target`.
absl::StatusOr<int> CopiesToReach(const Rational& error, const Rational& target);

// What a tester for a property must get right. It may say anything about the other functions.
struct Promise {
  int points = 0;
  std::vector<Labeling> good;  // The property P.
  std::vector<Labeling> far;   // Differ from all of P on more than `proximity` of the points.
};

absl::StatusOr<Promise> MakePromise(int points, const std::function<bool(Labeling)>& property,
                                    const Rational& proximity);

// The largest probability of a wrong verdict under the promise. A valid tester has at most 1/3.
// Like every construction that tabulates a tester, this needs (2 * points)^samples <= 65,536.
absl::StatusOr<Rational> WorstError(const SampleTester& tester, const Promise& promise);

}  // namespace regula::fn
