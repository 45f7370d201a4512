// The two simulation lemmas. A tester cannot tell a function from a simulator that fools its
// restrictions, and a function cannot tell a tester from a simulator that fools its consistency
// indicators.

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/functions/testing/sample_tester.h>

namespace regula::fn {

struct OracleOptions {
  Rational delta = Rational(1, 100);
  // Fool T(.., (x, 1), ..) - T(.., (x, 0), ..) and not the restrictions, which halves the bound.
  bool differences = false;
  std::vector<Rational> mass = {};  // Uniform if empty.
};

struct SimulatedOracle {
  std::vector<Rational> values;  // The probability of the label 1 at each point.
  int64_t terms = 0;
  Rational advantage;  // Of the best restriction: at most delta.
  Rational gap;        // How far the tester's acceptance moved.
  Rational bound;      // On the gap: 2 * samples * advantage, or half that with differences.
};

// Simulates f, a table of values in [0, 1], starting from 1/2. Tabulates the tester.
absl::StatusOr<SimulatedOracle> SimulateOracle(const SampleTester& tester,
                                               std::span<const Rational> f,
                                               const OracleOptions& options = {});

struct SampledOracleOptions {
  double delta = 0.05;
  int rows = 2000;        // The points on which correlations are measured; at most 2^24.
  int restrictions = 32;  // Drawn afresh in each round.
  int max_rounds = 200;
  EstimateOptions check = {};  // Its seed also seeds the search.
};

struct SampledOracle {
  std::function<double(PointId)> value;
  int64_t terms = 0;
  Acceptance real;     // Of f.
  Acceptance modeled;  // Of the simulator, on fresh samples.
};

// The same on a domain of any size. The search is a heuristic: it draws restrictions as the hybrid
// argument meets them, with real labels before the open slot and modelled ones after it. So nothing
// bounds the gap in advance, and it is measured instead.
absl::StatusOr<SampledOracle> SimulateOracleFromSamples(const SampleTester& tester, uint64_t points,
                                                        const std::function<bool(PointId)>& f,
                                                        const SampledOracleOptions& options = {});

struct SimulatedTester {
  SampleTester tester;
  int64_t terms = 0;
  Rational advantage;  // Of the best consistency indicator, with uniform labels: at most gamma.
  Rational gap;        // The most that the acceptance of one of the functions moved.
  Rational bound;      // On the gap: 2^samples * advantage.
};

// Simulates the tester, starting from 1/2, against the consistency indicators of `functions`:
// tables on at most 16 points with values in [0, 1]. Tabulates the tester.
absl::StatusOr<SimulatedTester> SimulateTester(const SampleTester& tester,
                                               std::span<const std::vector<Rational>> functions,
                                               const Rational& gamma,
                                               std::span<const Rational> mass = {});

}  // namespace regula::fn
