// A function of m examples, written out in full: a tester, its simulator, or their difference.
// An acceptance probability is then a multilinear form, with one vector of weights for each slot.

#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <absl/status/statusor.h>
#include <gmpxx.h>

#include <regula/core/rational.h>
#include <regula/functions/testing/sample_tester.h>

namespace regula::fn::internal {

inline constexpr size_t kMaxTesterCells = 65'536;

// A slot holds the symbol x * labels + y. A cell is a number in base symbols(), slot 0 lowest.
struct SampleSpace {
  size_t points = 0;
  size_t labels = 2;  // 1 for testers of distributions, whose samples have no labels.
  int samples = 0;

  size_t symbols() const { return points * labels; }
  size_t Stride(int slot) const;
  size_t cells() const { return Stride(samples); }
  std::vector<Example> Sample(size_t cell) const;
  size_t Cell(std::span<const Example> sample) const;

  // The weight of each symbol when x has weight scale[x] and is labelled 1 with probability f[x].
  // Without labels, f[x] is the probability that x counts at all.
  std::vector<Rational> Weights(std::span<const Rational> f,
                                std::span<const Rational> scale = {}) const;
};

struct TesterTable {
  SampleSpace space;
  std::vector<Rational> values;
};

absl::StatusOr<TesterTable> TabulateTester(const SampleTester& tester, size_t points,
                                           size_t labels = 2);

// Reads its answers from the table. A point outside the domain gives the undefined value.
SampleTester TesterOf(TesterTable table);

// Sums one slot out against the weights of its symbols. Later slots move down by one.
TesterTable Contract(const TesterTable& table, int slot, std::span<const Rational> weights);

// Sums every slot out against the same weights.
Rational Expectation(const TesterTable& table, std::span<const Rational> weights);

// For each Boolean function f, the sum of the cells whose labels all agree with f.
struct LabelingSums {
  std::vector<mpz_class> numerators;
  mpz_class denominator;

  Rational operator[](Labeling f) const { return {numerators[f], denominator}; }
};

// Takes O(2^m cells + points 2^points) additions, since each sum is a polynomial of degree m in the
// values of f. Needs labels, and at most 16 points.
LabelingSums SumOverLabelings(const TesterTable& table);

// The acceptance probability of every Boolean function, under the uniform distribution.
LabelingSums AcceptanceOfLabelings(const TesterTable& table);

}  // namespace regula::fn::internal
