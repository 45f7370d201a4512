// The statistic of the `degree` method: edges totalled between soft strata of degree.
//
// One vertex could push any number of others across a hard threshold. So each vertex is shared
// between the two strata whose knots lie on either side of it, on a logarithmic scale. A vertex of
// degree s then moves by about 1/s of a stratum when it gains an edge, and carries s edges with it.
#pragma once

#include <cstdint>

#include <regula/privacy/internal/trusted/cell_sums.h>
#include <regula/privacy/internal/trusted/degree_cap.h>

namespace regula::internal {

// Each threshold lies 1/kThresholdDivisor below the one before. They stand in for the logarithm.
inline constexpr uint64_t kThresholdDivisor = 64;

// Stratum 0 has its knot at the cap. From there integer thresholds lead down, and every
// `thresholds`-th is a knot.
struct Strata {
  int count = 2;        // At least 2.
  int thresholds = 64;  // At least 1. The last knot must not be below a thousandth of an edge.
};

// Lemma 16: in edges, for neighbouring graphs of which at least one meets the cap.
Rational StrataSensitivity(const DegreeCap& cap, const Strata& strata);

// Lemma 16. Two passes over the edges.
CellTotals StrataTotals(const GraphShare& graph, const DegreeCap& cap, const Strata& strata);

// Lemmas 10, 16 and 2. Draws the cap, and spends `epsilon` on the totals of the strata that
// `strata_for` chooses for it.
absl::StatusOr<NoisyTotals> NoisyStrataTotals(
    const GraphShare& graph, const CapPlan& plan,
    absl::FunctionRef<Strata(const DegreeCap&)> strata_for, const Rational& epsilon,
    Curator& curator);

}  // namespace regula::internal
