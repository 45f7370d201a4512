// The supersimulator of a tester, grown lazily, for testers of functions and of distributions.
//
// The paper's growth family (thresholds of every structured sum of restrictions) cannot be listed.
// Each round finds one member instead: take a witness on which the tester and the simulator differ,
// simulate the witness against the restrictions of both, and threshold that simulator.

#pragma once

#include <functional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/functions/testing/internal/tester_table.h>
#include <regula/functions/testing/structured_symmetry.h>

namespace regula::fn::internal {

struct GapWitness {
  // A function into [0, 1] for each slot, or one for them all.
  std::vector<std::vector<Rational>> functions;
  // At least the largest difference in acceptance, and but for rounding at most the inner product
  // of the residual with the functions' weights, divided by mu^m.
  Rational gap;
};

// Takes the residual: (tester - simulator) / cells.
using WitnessSearch = std::function<GapWitness(const TesterTable& residual)>;

// `mu` is the density of the inputs among all symbols: 1/2 for labelled points.
absl::StatusOr<StructuredSymmetry> Extract(const SampleTester& tester, const TesterTable& table,
                                           const Rational& mu, const WitnessSearch& search,
                                           const ExtractOptions& options);

}  // namespace regula::fn::internal
