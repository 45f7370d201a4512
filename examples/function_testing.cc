// Tests a function of 200 bits from a sample, and runs exact constructions on a small tester.
#include <iostream>

#include <regula/functions/testing/counter.h>
#include <regula/functions/testing/structured_symmetry.h>
#include <regula/functions/testing/symmetric_property.h>

namespace fn = regula::fn;
using regula::Rational;

// value() throws on an error, which is enough for an example.
int main() {
  const auto f = [](const fn::Point& x) { return x[7] != x[150]; };
  // A function on 2^200 points costs no more rows than one on 2^20.
  const size_t rows = fn::RowsToTest(1, 0.1, 0.05).value();
  const fn::Domain sample = fn::Draw(f, {.width = 200, .rows = rows}).value();
  const auto balanced = fn::PropertyNamed("balanced", {}).value();
  const auto verdict = fn::TestProperty(sample, balanced, {.proximity = 0.1}).value();
  std::cout << "balanced: " << (verdict.accept ? "accept" : "reject") << '\n';

  // Two samples test whether a function on 8 points is 1 everywhere.
  const fn::SampleTester tester{2, [](auto s) { return Rational(s[0].y && s[1].y ? 1 : 0); }};
  const auto all_ones = [](fn::Labeling labels) { return labels == 255; };
  const fn::Promise promise = fn::MakePromise(8, all_ones, Rational(5, 8)).value();
  const Rational error = fn::WorstError(tester, promise).value();  // 1/16.
  const auto symmetry = fn::ExtractSymmetry(tester, 8).value();
  const auto counter = fn::BuildCounter(tester, promise).value();
  std::cout << "error " << error << ", " << symmetry.parts << " parts, " << counter.votes.size()
            << " weighted functions\n";
}
